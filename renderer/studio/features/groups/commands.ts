import { Braces, Group, LayoutGrid, LogOut, PencilRuler, PictureInPicture2, Ungroup } from 'lucide-react';
import { createElement } from 'react';
import { sharingOf } from '#shared/compile/sharing.ts';
import { type Container, isInstance, type ObjectRow, placesList } from '#shared/compile/structure.ts';
import { wouldContainItself } from '#shared/edit/core/create.ts';
import { makeFaceplate } from '#shared/edit/faceplates/make-faceplate.ts';
import { detachInstances } from '#shared/edit/groups/detach.ts';
import type { Command } from '../../core/commands/command.ts';
import { notify } from '../../core/host/messages.ts';
import type { Session } from '../../core/project/session.ts';
import { showContainer } from '../../core/project/studio.ts';
import { activeContainer } from '../../core/project/studio-state.ts';
import { transact } from '../../core/project/transactions.ts';
import { showDialog } from '../../core/workbench/dialogs.ts';
import { isCanvasShown } from '../../core/workbench/documents.ts';
import { openDefinition } from '../board/open-definition.ts';
import { AddParameterDialog } from './add-parameter-dialog.tsx';
import { leaveInstance } from './in-place.ts';
import { MakeGroupDialog } from './make-group-dialog.tsx';

function designed(session: Session): Container | undefined {
  return isCanvasShown(session.state) ? activeContainer(session.state) : undefined;
}

/** The selected instances and scroll lists. */
function selectedHolders(session: Session): ObjectRow[] {
  const { compiled, selection } = session.state;
  const selected = new Set(selection);
  return (
    designed(session)?.members.filter((one) => selected.has(one.row.id) && compiled.scope.groups.definitionOf(one)) ??
    []
  );
}

function selectedInstances(session: Session): ObjectRow[] {
  return selectedHolders(session).filter(isInstance);
}

function groupSelection(session: Session): void {
  const [container, ids] = [designed(session), session.state.selection];
  if (container) showDialog(({ onClose }) => createElement(MakeGroupDialog, { container, ids, onClose }));
}

async function detachSelection(session: Session): Promise<void> {
  const [container, instances] = [designed(session), selectedInstances(session)];
  if (!container) return;
  const label = `Detach ${instances.length === 1 ? instances[0]?.name : `${instances.length} instances`}`;
  const ids = instances.map(({ row }) => row.id);
  await transact(session, label, (project) => detachInstances(project, container.head.row.id, ids));
}

/** That of the selected instances, or else the definition that is open. */
function groupInHand(session: Session): Container | undefined {
  const { groups } = session.state.compiled.scope;
  const [placed, ...others] = new Set(selectedInstances(session).map((one) => groups.placedBy(one)));
  const open = designed(session);
  return others.length > 0 ? undefined : (placed ?? (open?.kind === 'group' ? open : undefined));
}

function faceplateOf(session: Session): Container | undefined {
  const group = groupInHand(session);
  return group && sharingOf(session.state.compiled.scope.structure).withFaceplates(group)[1];
}

async function goToFaceplate(session: Session): Promise<void> {
  const [group, known] = [groupInHand(session), faceplateOf(session)];
  if (known) showContainer(session, known.head.row.id);
  else if (group)
    await transact(session, `Make a faceplate for ${group.name}`, (project) =>
      makeFaceplate(project, group.head.row.id),
    );
}

export function addParameter(session: Session): void {
  const definition = activeContainer(session.state);
  if (definition) showDialog(({ onClose }) => createElement(AddParameterDialog, { definition, onClose }));
}

async function stampOut(session: Session): Promise<void> {
  const [list, other] = selectedHolders(session);
  // With a scroll list selected, that is what the table fills.
  if (list && !other && placesList(list)) openDefinition(session, list.row.id);
  const container = designed(session);
  const { structure, groups } = session.state.compiled.scope;
  if (!container) return;
  const placeable = groups.all.filter(({ name }) => !wouldContainItself(structure, container, name));
  const [first, ...others] = new Set([
    ...selectedInstances(session).flatMap((one) => groups.placedBy(one) ?? []),
    ...placeable,
  ]);
  if (!first) {
    notify('info', `No group can go into ${container.name} yet. Select objects and choose Make group.`);
    return;
  }
  const { StampDialog } = await import('./stamp-dialog.tsx');
  showDialog(({ onClose }) => createElement(StampDialog, { container, groups: [first, ...others], onClose }));
}

/** The menu bar's Stamp out offers any group. In a context menu it would seem to be about the clicked object. */
export function groupCommandsForSelection(session: Session): Command[] {
  return GROUP_COMMANDS.filter(({ run }) => run !== stampOut || selectedHolders(session).length > 0);
}

export const GROUP_COMMANDS: readonly Command[] = [
  {
    id: 'group.make',
    label: 'Make group…',
    icon: Group,
    keys: ['Mod+G'],
    enabled: (session) => designed(session) !== undefined && session.state.selection.length > 0,
    run: groupSelection,
  },
  {
    id: 'group.detach',
    label: 'Detach instance',
    icon: Ungroup,
    keys: ['Mod+Shift+G'],
    enabled: (session) => selectedInstances(session).length > 0,
    run: detachSelection,
  },
  {
    id: 'group.enter',
    label: 'Edit group in place',
    labelNow: (session) => `Edit ${selectedHolders(session).some(placesList) ? 'scroll list' : 'group'} in place`,
    icon: PencilRuler,
    enabled: (session) => selectedHolders(session).length === 1,
    run: (session) => openDefinition(session, selectedHolders(session)[0]?.row.id ?? ''),
  },
  {
    id: 'group.faceplate',
    label: 'Make a faceplate',
    labelNow: (session) => (faceplateOf(session) ? 'Edit the faceplate' : 'Make a faceplate'),
    icon: PictureInPicture2,
    enabled: (session) => groupInHand(session) !== undefined,
    run: goToFaceplate,
  },
  {
    id: 'group.leave',
    label: 'Leave the group',
    icon: LogOut,
    keys: ['Escape'],
    enabled: (session) => designed(session) !== undefined && session.state.entered.length > 0,
    run: leaveInstance,
  },
  {
    id: 'group.addParameter',
    label: 'Add parameter…',
    icon: Braces,
    enabled: (session) => designed(session)?.kind === 'group',
    run: addParameter,
  },
  {
    id: 'group.stamp',
    label: 'Stamp out instances…',
    icon: LayoutGrid,
    enabled: (session) => designed(session) !== undefined,
    run: stampOut,
  },
];
