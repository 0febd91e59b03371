import { Hono } from 'hono';
import type { Project } from '#shared/project/document.ts';
import { imageResponse } from '../images.ts';
import { builtPage, fileHeaders } from '../pages.ts';
import { playerDocument } from './player-document.ts';

/** The player's page, its project and the project's images. */
export function playerRoutes(project: Project, projectFolder: string, pageFolder: string): Hono {
  const document = JSON.stringify(playerDocument(project));
  return new Hono()
    .get('/project.json', (context) =>
      context.body(document, 200, fileHeaders('application/json', "default-src 'none'")),
    )
    .get('/files/:path{.+}', ({ req }) => imageResponse(projectFolder, req.param('path')))
    .get('*', builtPage(pageFolder));
}
