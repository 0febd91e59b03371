import { beginCompiling, type CompiledProject } from '#shared/compile/compile.ts';
import { sceneOf } from '#shared/compile/container-scene.ts';
import { factsSoFar } from '#shared/compile/facts.ts';
import { startPageOf } from '#shared/compile/screen.ts';
import { formulaEffects } from '#shared/edit/core/formulas.ts';
import { setCells } from '#shared/edit/core/objects.ts';
import { CanvasPainter } from '#shared/paint/canvas-painter.ts';
import type { Steps } from '#shared/project/steps.ts';
import { designView } from '#shared/runtime/stage/design-view.ts';
import { paintShown } from '#shared/runtime/stage/paint-shown.ts';
import { ImageStore } from '../../../player/surface/image-store.ts';

/** Enough to run the code of the usual types, and to load their fonts. */
const PAINTED_OBJECTS = 100;

/**
 * Code takes several times as long when it first runs, and some indexes are made on first use. Doing that in tasks of
 * their own keeps it out of the first frame and the user's first edit.
 */
export function* rehearsing(compiled: CompiledProject): Steps<void> {
  try {
    rehearsePainting(compiled);
    yield 0.5;
    rehearseEdit(compiled);
    yield 1;
  } catch {
    // That must not keep the project from opening. It is reported where it fails in earnest.
  }
}

function rehearsePainting(compiled: CompiledProject): void {
  const [root, context] = [compiled.pages[0]?.root, document.createElement('canvas').getContext('2d')];
  if (!root || !context) return;
  const shown = designView({ ...root, children: root.children.slice(0, PAINTED_OBJECTS) }, compiled);
  paintShown(new CanvasPainter(context, new ImageStore(undefined).source), shown);
}

/** It moves nothing, and is thrown away. */
function rehearseEdit(compiled: CompiledProject): void {
  const { project, scope } = compiled;
  const object = startPageOf(scope.structure)?.members.find(({ cells }) => /^\d+$/.test(cells.X));
  if (!object) return;
  const edited = setCells(project, new Map([[object.row.id, { X: `0${object.cells.X}` }]])).project;
  formulaEffects(project, project, edited);
  const next = beginCompiling(edited, compiled);
  const page = startPageOf(next.scope.structure);
  if (page) designView(sceneOf(next, page), factsSoFar(next));
}
