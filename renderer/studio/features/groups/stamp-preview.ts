import { type CompiledProject, compileProject } from '#shared/compile/compile.ts';
import { sceneOf } from '#shared/compile/container-scene.ts';
import { containerIn } from '#shared/edit/core/edit.ts';
import { type Stamp, stampInstances } from '#shared/edit/groups/stamp.ts';
import type { RowId } from '#shared/project/document.ts';
import { EditRefused } from '#shared/project/edit-refused.ts';
import type { Shown } from '#shared/runtime/stage/appearance.ts';
import { designView } from '#shared/runtime/stage/design-view.ts';
import { type BadCell, troublesomeCells, unwritableCells } from './stamp-table.ts';

export interface StampPreview {
  /** The container with the new instances, or as it is when they cannot be made. */
  readonly shown: Shown;
  readonly badCells: readonly BadCell[];
  readonly refusal?: string;
  /** How many of them reach beyond the container. */
  readonly outside: number;
}

export function previewOf(compiled: CompiledProject, containerId: RowId, stamp: Stamp): StampPreview {
  const show = (project: CompiledProject): Shown =>
    designView(sceneOf(project, containerIn(project.scope.structure, containerId)), project);
  const badCells = unwritableCells(stamp.rows, stamp.targets);
  if (badCells.length > 0) return { shown: show(compiled), badCells, outside: 0 };
  try {
    const { project, created = [] } = stampInstances(compiled.project, containerId, stamp);
    const stamped = compileProject(project, compiled);
    const shown = show(stamped);
    const outside = shown.children
      .slice(shown.children.length - created.length)
      .filter(
        ({ box: { x, y, width, height } }) =>
          Math.min(x, y, shown.box.width - x - width, shown.box.height - y - height) < 0,
      );
    return { shown, badCells: troublesomeCells(stamped, created, stamp.rows, stamp.targets), outside: outside.length };
  } catch (error) {
    if (!(error instanceof EditRefused)) throw error;
    return { shown: show(compiled), badCells: [], refusal: error.message, outside: 0 };
  }
}
