import { compileProject } from '#shared/compile/compile.ts';
import { containerOf, sceneOf } from '#shared/compile/container-scene.ts';
import type { ProjectVariable } from '#shared/compile/variables.ts';
import { addDisplay, bindVariable } from '#shared/edit/binding.ts';
import { GROUP_TYPE } from '#shared/objects/registry.ts';
import type { Point } from '#shared/paint/geometry.ts';
import type { Shown } from '#shared/runtime/stage/appearance.ts';
import { designView } from '#shared/runtime/stage/design-view.ts';
import type { Session } from '../../core/project/session.ts';
import { transact } from '../../core/project/transactions.ts';
import { extentOf, idOf } from '../board/board.ts';
import { canvasElement } from '../board/canvas-element.ts';
import { labelFor, unlocked } from '../board/edits.ts';
import { dropTargetAt } from '../canvas/tools/hit.ts';
import { withinDefinition } from '../property-model/stands-for.ts';
import { addAt, addInView } from './adding.ts';
import type { Cargo } from './dragging.ts';
import type { PaletteEntry } from './entries.ts';

function displayOf(session: Session, variable: ProjectVariable): Pick<PaletteEntry, 'name' | 'add'> {
  return {
    name: variable.name,
    add: (project, containerId, at) =>
      withinDefinition(session, () => addDisplay(session.state.compiled, containerId, variable, at))(project),
  };
}

/** The objects that the variable would get, as one picture. */
function ghostOf(session: Session, variable: ProjectVariable): Shown | undefined {
  const { compiled, containerId = '' } = session.state;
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
  return box && { ...shown, node: { ...shown.node, type: GROUP_TYPE }, look, box, mark: undefined };
}

export function bindTo(session: Session, objects: readonly Shown[], variable: ProjectVariable): void {
  const ids = unlocked(session, objects).map(idOf);
  if (ids.length > 0)
    void transact(
      session,
      labelFor('Bind', objects),
      withinDefinition(session, (project) => ({ ...bindVariable(project, ids, variable), created: ids })),
    );
}

export function addVariableInView(session: Session, variable: ProjectVariable): void {
  const ghost = ghostOf(session, variable);
  if (ghost) addInView(session, displayOf(session, variable), ghost.box);
}

export function variableCargo(
  session: Session,
  variable: ProjectVariable,
  carry: (at: Point | undefined) => void,
): Cargo {
  return {
    ghost: () => ghostOf(session, variable),
    targetAt: (point) => dropTargetAt(session, point),
    carry,
    drop(at, target) {
      canvasElement.current?.focus();
      if (target) bindTo(session, [target], variable);
      else addAt(session, displayOf(session, variable), at);
    },
  };
}
