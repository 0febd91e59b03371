import { dirname } from 'node:path';
import { HTTPException } from 'hono/http-exception';
import { compileProject } from '#shared/compile/compile.ts';
import { sceneOf } from '#shared/compile/container-scene.ts';
import { startPageOf } from '#shared/compile/screen.ts';
import type { ExamplePicture } from '#shared/host/api.ts';
import { designView } from '#shared/runtime/stage/design-view.ts';
import { openUsableProject } from '../files/usable-project.ts';
import { pageAsPng } from '../screen/picture.ts';
import { examplePath } from './core/examples.ts';

/** The start page of a bundled example, as the canvas shows it. */
export async function examplePicture(name: string): Promise<ExamplePicture> {
  const path = examplePath(name);
  const compiled = path === undefined ? undefined : compileProject((await openUsableProject(path)).project);
  const start = compiled && startPageOf(compiled.scope.structure);
  if (!path || !compiled || !start) throw new HTTPException(404, { message: `There is no example named ${name}.` });
  const png = await pageAsPng(designView(sceneOf(compiled, start), compiled, ''), dirname(path));
  return { url: `data:image/png;base64,${png.toString('base64')}`, pages: compiled.pages.length, ...compiled.screen };
}
