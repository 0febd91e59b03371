import { beginCompiling, type CompiledProject } from '#shared/compile/compile.ts';
import { sceneOf } from '#shared/compile/container-scene.ts';
import { factsSoFar } from '#shared/compile/facts.ts';
import { startPageOf } from '#shared/compile/screen.ts';
import { formulaEffects } from '#shared/edit/core/formulas.ts';
import { setCells } from '#shared/edit/core/objects.ts';
import { designView } from '#shared/runtime/stage/design-view.ts';

/**
 * Code takes several times as long when it first runs, and some indexes are made on first use. So an edit that moves
 * nothing is made and thrown away, which spares the user's first one that wait.
 */
export function rehearseEdit(compiled: CompiledProject): void {
  const { project, scope } = compiled;
  const object = startPageOf(scope.structure)?.members.find(({ cells }) => /^\d+$/.test(cells.X));
  if (!object) return;
  const edited = setCells(project, new Map([[object.row.id, { X: `0${object.cells.X}` }]])).project;
  formulaEffects(project, project, edited);
  const next = beginCompiling(edited, compiled);
  const page = startPageOf(next.scope.structure);
  if (page) designView(sceneOf(next, page), factsSoFar(next));
}
