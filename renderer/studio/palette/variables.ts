import { compileProject } from '#shared/compile/compile.ts';
import { containerOf, sceneOf } from '#shared/compile/container-scene.ts';
import type { ProjectVariable } from '#shared/compile/variables.ts';
import { addDisplay, bindVariable } from '#shared/edit/binding.ts';
import { group } from '#shared/objects/group/group.ts';
import type { Point } from '#shared/paint/geometry.ts';
import type { Shown } from '#shared/runtime/appearance.ts';
import { designView } from '#shared/runtime/design-view.ts';
import { extentOf, idOf } from '../canvas/board.ts';
import { canvasElement } from '../canvas/canvas-element.ts';
import { labelFor, unlocked } from '../canvas/edits.ts';
import { dropTargetAt } from '../canvas/tools/hit.ts';
import { withinDefinition } from '../groups/stands-for.ts';
import { useStudio } from '../state/studio.ts';
import { transact } from '../state/transactions.ts';
import { addAt, addInView } from './adding.ts';
import type { Cargo } from './dragging.ts';
import type { Entry } from './entries.ts';

function displayOf(variable: ProjectVariable): Pick<Entry, 'name' | 'add'> {
  return {
    name: variable.name,
    add: (project, containerId, at) =>
      withinDefinition(() => addDisplay(useStudio.getState().compiled, containerId, variable, at))(project),
  };
}

/** The objects that the variable would get, as one picture. */
function ghostOf(variable: ProjectVariable): Shown | undefined {
  const { compiled, containerId = '' } = useStudio.getState();
  if (!containerOf(compiled, containerId)) return undefined;
  const { project, created } = addDisplay(compiled, containerId, variable, { x: 0, y: 0 });
  const tried = compileProject(project, compiled);
  const container = containerOf(tried, containerId);
  if (!container) return undefined;
  const root = sceneOf(tried, container);
  const children = root.children.filter(({ rowId }) => created?.includes(rowId));
  const shown = designView({ ...root, children }, tried);
  const box = extentOf(shown.children);
  const look = { ...shown.look, backcolor: 'transparent', border: 'none', text: '' };
  return box && { ...shown, node: { ...shown.node, type: group }, look, box, mark: undefined };
}

export function bindTo(objects: readonly Shown[], variable: ProjectVariable): void {
  const ids = unlocked(objects).map(idOf);
  if (ids.length > 0)
    void transact(
      labelFor('Bind', objects),
      withinDefinition((project) => ({ ...bindVariable(project, ids, variable), created: ids })),
    );
}

export function addVariableInView(variable: ProjectVariable): void {
  const ghost = ghostOf(variable);
  if (ghost) addInView(displayOf(variable), ghost.box);
}

export function variableCargo(variable: ProjectVariable, carry: (at: Point | undefined) => void): Cargo {
  return {
    ghost: () => ghostOf(variable),
    targetAt: dropTargetAt,
    carry,
    drop(at, target) {
      canvasElement.current?.focus();
      if (target) bindTo([target], variable);
      else addAt(displayOf(variable), at);
    },
  };
}
