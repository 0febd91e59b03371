// A PLC's structures, dropped onto a page or a group.

import type { VariableNode } from '#shared/analysis/variable-tree.ts';
import { containerOf } from '#shared/compile/container-scene.ts';
import type { Edit } from '#shared/edit/core/edit.ts';
import { appendObjects } from '#shared/edit/core/objects.ts';
import { matchMembers, sameMembers } from '#shared/edit/devices/match-members.ts';
import { withoutSimulatedMembers } from '#shared/edit/devices/simulated-members.ts';
import { bindInstance, groupsFor, placeStructures } from '#shared/edit/structures/structures.ts';
import { GROUP_TYPE, templateOf } from '#shared/objects/registry.ts';
import { ORIGIN, type Point } from '#shared/paint/geometry.ts';
import type { Project, RowId } from '#shared/project/document.ts';
import { EditRefused } from '#shared/project/edit-refused.ts';
import type { Shown } from '#shared/runtime/stage/appearance.ts';
import { counted } from '#shared/text/counted.ts';
import { ask, notify } from '../../core/host/messages.ts';
import type { Session } from '../../core/project/session.ts';
import { showContainer } from '../../core/project/studio.ts';
import { transact } from '../../core/project/transactions.ts';
import { showDialog } from '../../core/workbench/dialogs.ts';
import { messageOf } from '../../ui/message-of.ts';
import { boardOf, idOf } from '../board/board.ts';
import { canvasElement } from '../board/canvas-element.ts';
import { labelFor, rowOf, unlocked } from '../board/edits.ts';
import { freeSpot } from '../board/placing.ts';
import { dropTargetAt } from '../canvas/tools/hit.ts';
import { ghostOfEdit } from './adding.ts';
import type { Cargo } from './dragging.ts';
import { MembersDialog } from './members-dialog.tsx';

const GAP = 16;
const MAX_CHOICES = 4;

/** Structures, with the edit that gives them to a project that does not have them yet. */
export interface Structures {
  readonly nodes: readonly VariableNode[];
  declare?(project: Project): Project;
}

/** The first instance stands for all, since the others wrap at the page's edge. */
function ghostOf(session: Session, [first]: readonly VariableNode[], group?: string): Shown | undefined {
  const { compiled } = session.state;
  const { project } = compiled;
  return ghostOfEdit(session, compiled, (id) => {
    try {
      if (first) return placeStructures(project, id, [first], ORIGIN, group ?? groupsFor(project, id, first)[0]);
    } catch (error) {
      if (!(error instanceof EditRefused)) throw error;
    }
    return appendObjects(project, id, [
      { cells: { ...templateOf('Signal'), X: '0', Y: '0', Text: '', Format: 'Border=Standard' } },
    ]);
  });
}

/** Without a place they go where there is room, and without a group into the one that suits them best. */
export async function addStructures(
  session: Session,
  { nodes, declare }: Structures,
  at?: Point,
  wanted?: string,
): Promise<void> {
  const [board, [first]] = [boardOf(session), nodes];
  if (!first) return notify('info', 'There is no structure in it.');
  if (!board) return;
  const suited = wanted ? [wanted] : groupsFor(session.state.history.project, board.id, first);
  let [group] = suited;
  if (suited.length > 1) {
    group = await ask({
      title: 'Which group?',
      message: `These suit ${first.path} equally well. For another, drop it onto that group.`,
      choices: suited.slice(0, MAX_CHOICES).map((name) => ({ id: name, label: name })),
    });
    if (group === undefined || session.isDisposed) return;
  }
  const size = ghostOf(session, nodes, group)?.box ?? board.frame;
  const width = Math.min(board.frame.width - 2 * GAP, nodes.length * (size.width + GAP) - GAP);
  const start = at ?? freeSpot(board, { width, height: size.height }, board.frame, GAP / 2);
  await transact(session, `Place ${counted(nodes.length, 'structure')}`, (project) =>
    placeStructures(declare?.(project) ?? project, board.id, nodes, start, group),
  );
  canvasElement.current?.focus();
}

async function dropOnInstance(session: Session, structures: Structures, target: Shown): Promise<void> {
  const [only, ...others] = structures.nodes;
  const { x, y, height } = target.box;
  const row = rowOf(session, target);
  const group = row && session.state.compiled.scope.groups.placedBy(row)?.name;
  if (!only || others.length > 0) return addStructures(session, structures, { x, y: y + height + GAP }, group);
  if (unlocked(session, [target]).length === 0) return;
  const bind = (edit: (project: Project) => Edit): Promise<boolean> =>
    transact(session, labelFor('Bind', [target]), (project) =>
      withoutSimulatedMembers(session.state.compiled, idOf(target), edit(structures.declare?.(project) ?? project)),
    );
  const same = sameMembers(session.state.history.project, idOf(target), only);
  if (Object.values(same).every(Boolean))
    return void (await bind((project) => bindInstance(project, idOf(target), only)));
  showDialog(({ onClose }) => (
    <MembersDialog
      group={group ?? ''}
      structure={only}
      start={same}
      onBind={(choice) => bind((project) => matchMembers(project, idOf(target), only, choice))}
      onClose={onClose}
    />
  ));
}

function dropOnEntry(session: Session, structures: Structures, id: RowId): Promise<void> {
  const container = containerOf(session.state.compiled, id);
  if (container?.kind === 'page') showContainer(session, id);
  return addStructures(session, structures, undefined, container?.kind === 'group' ? container.name : undefined);
}

/** `find` runs at the drop, since it may have to ask a PLC. `known` are for the picture under the pointer. */
export function structureCargo(
  session: Session,
  known: readonly VariableNode[],
  find: () => Promise<Structures>,
  carry: Cargo['carry'],
): Cargo {
  const withFound = (use: (structures: Structures) => Promise<void>): void => {
    const { containerId } = session.state;
    find().then(
      (found) => {
        if (session.isDisposed) return undefined;
        return session.state.containerId === containerId
          ? use(found)
          : notify('info', 'Another page was opened meanwhile, so nothing was placed.');
      },
      (error: unknown) => notify('error', messageOf(error)),
    );
  };
  return {
    ghost: () => ghostOf(session, known),
    targetAt(point) {
      const target = dropTargetAt(session, point);
      return target?.node.type === GROUP_TYPE ? target : undefined;
    },
    carry,
    drop: (at, target) =>
      withFound((found) => (target ? dropOnInstance(session, found, target) : addStructures(session, found, at))),
    dropOnEntry: (id) => withFound((found) => dropOnEntry(session, found, id)),
  };
}
