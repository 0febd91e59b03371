import { dirname } from 'node:path';
import { Hono } from 'hono';
import { type CompiledProject, serverScriptFiles } from '#shared/compile/compile.ts';
import { fileResponse } from '../http/file-response.ts';
import { builtPage, fileHeaders } from '../http/pages.ts';
import { playerDocument } from './player-document.ts';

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
  // At once, so that the compiled project need not stay in memory. A failure is the answer to whoever asks.
  const json = playerDocument(compiled).then(({ document }) => JSON.stringify({ ...document, revision }));
  json.catch(() => undefined);
  return new Hono()
    .get('/project.json', async (context) =>
      context.body(await json, 200, fileHeaders('application/json', "default-src 'none'")),
    )
    .get('/files/:path{.+}', ({ req }) =>
      fileResponse({ folder: dirname(projectFile), projectFile, withheld }, req.param('path')),
    )
    .get('*', builtPage(pageFolder));
}
