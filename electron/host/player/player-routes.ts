import { dirname } from 'node:path';
import { Hono } from 'hono';
import { compileProject, serverScriptFiles } from '#shared/compile/compile.ts';
import type { Project } from '#shared/project/document.ts';
import { fileResponse } from '../images.ts';
import { builtPage, fileHeaders } from '../pages.ts';
import { playerDocument } from './player-document.ts';

/** The player's page, its project and the project's images, text files and display scripts. */
export function playerRoutes(project: Project, projectFile: string, pageFolder: string): Hono {
  const compiled = compileProject(project);
  const withheld = serverScriptFiles(compiled);
  let json: Promise<string> | undefined;
  return new Hono()
    .get('/project.json', async (context) => {
      json ??= playerDocument(compiled).then(({ document }) => JSON.stringify(document));
      return context.body(await json, 200, fileHeaders('application/json', "default-src 'none'"));
    })
    .get('/files/:path{.+}', ({ req }) =>
      fileResponse({ folder: dirname(projectFile), projectFile, withheld }, req.param('path')),
    )
    .get('*', builtPage(pageFolder));
}
