import { dirname } from 'node:path';
import { Hono } from 'hono';
import { type CompiledProject, serverScriptFiles } from '#shared/compile/compile.ts';
import type { Project } from '#shared/project/document.ts';
import { fileResponse } from '../http/file-response.ts';
import { builtPage, fileHeaders } from '../http/pages.ts';
import { neededCells } from './needed-cells.ts';
import { documentOf } from './player-document.ts';

/**
 * The player's page, its project and the project's images, text files and display scripts. An open panel reloads when it finds
 * another project or `revision`.
 */
export function playerRoutes(
  compiled: CompiledProject,
  projectFile: string,
  pageFolder: string,
  revision?: string,
): Hono {
  const withheld = serverScriptFiles(compiled);
  // Only these cells stay in memory, until the first panel asks. Compiling them would hold the start up.
  let source: Project | Promise<string> = neededCells(compiled);
  const json = (): Promise<string> => {
    if ('sheets' in source)
      source = documentOf(source).then(({ document }) => JSON.stringify({ ...document, revision }));
    return source;
  };
  return new Hono()
    .get('/project.json', async (context) =>
      context.body(await json(), 200, fileHeaders('application/json', "default-src 'none'")),
    )
    .get('/files/:path{.+}', ({ req }) =>
      fileResponse({ folder: dirname(projectFile), projectFile, withheld }, req.param('path')),
    )
    .get('*', builtPage(pageFolder));
}
