import { dirname } from 'node:path';
import { Hono } from 'hono';
import type { Project } from '#shared/project/document.ts';
import { fileResponse } from '../images.ts';
import { builtPage, fileHeaders } from '../pages.ts';
import { playerDocument } from './player-document.ts';

/** The player's page, its project and the project's images and text files. */
export function playerRoutes(project: Project, projectFile: string, pageFolder: string): Hono {
  const document = JSON.stringify(playerDocument(project));
  return new Hono()
    .get('/project.json', (context) =>
      context.body(document, 200, fileHeaders('application/json', "default-src 'none'")),
    )
    .get('/files/:path{.+}', ({ req }) =>
      fileResponse({ folder: dirname(projectFile), projectFile }, req.param('path')),
    )
    .get('*', builtPage(pageFolder));
}
