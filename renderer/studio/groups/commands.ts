import { Braces, Group, LayoutGrid, LogOut, PencilRuler, Ungroup } from 'lucide-react';
import { createElement } from 'react';
import type { Container, ObjectRow } from '#shared/compile/structure.ts';
import { wouldContainItself } from '#shared/edit/create.ts';
import { detachInstances } from '#shared/edit/groups/detach.ts';
import { openDefinition } from '../canvas/open-definition.ts';
import type { Command } from '../commands/command.ts';
import { showDialog } from '../documents/dialogs.ts';
import { isCanvasShown } from '../documents/documents.ts';
import { notify } from '../state/messages.ts';
import { activeContainer, useStudio } from '../state/studio.ts';
import { transact } from '../state/transactions.ts';
import { AddParameterDialog } from './add-parameter-dialog.tsx';
import { leaveInstance } from './in-place.ts';
import { MakeGroupDialog } from './make-group-dialog.tsx';

function designed(): Container | undefined {
  return isCanvasShown() ? activeContainer(useStudio.getState()) : undefined;
}

function selectedInstances(): ObjectRow[] {
  const { compiled, selection } = useStudio.getState();
  const selected = new Set(selection);
  return designed()?.members.filter((one) => selected.has(one.row.id) && compiled.scope.groups.placedBy(one)) ?? [];
}

function groupSelection(): void {
  const [container, ids] = [designed(), useStudio.getState().selection];
  if (container) showDialog(({ onClose }) => createElement(MakeGroupDialog, { container, ids, onClose }));
}

async function detachSelection(): Promise<void> {
  const [container, instances] = [designed(), selectedInstances()];
  if (!container) return;
  const label = `Detach ${instances.length === 1 ? instances[0]?.name : `${instances.length} instances`}`;
  const ids = instances.map(({ row }) => row.id);
  await transact(label, (project) => detachInstances(project, container.head.row.id, ids));
}

export function addParameter(): void {
  const definition = activeContainer(useStudio.getState());
  if (definition) showDialog(({ onClose }) => createElement(AddParameterDialog, { definition, onClose }));
}

async function stampOut(): Promise<void> {
  const container = designed();
  const { structure, groups } = useStudio.getState().compiled.scope;
  if (!container) return;
  const placeable = groups.all.filter(({ name }) => !wouldContainItself(structure, container, name));
  const [first, ...others] = new Set([
    ...selectedInstances().flatMap((one) => groups.placedBy(one) ?? []),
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
export function groupCommandsForSelection(): Command[] {
  return GROUP_COMMANDS.filter(({ run }) => run !== stampOut || selectedInstances().length > 0);
}

export const GROUP_COMMANDS: readonly Command[] = [
  {
    id: 'group.make',
    label: 'Make group…',
    icon: Group,
    keys: ['Mod+G'],
    enabled: () => designed() !== undefined && useStudio.getState().selection.length > 0,
    run: groupSelection,
  },
  {
    id: 'group.detach',
    label: 'Detach instance',
    icon: Ungroup,
    keys: ['Mod+Shift+G'],
    enabled: () => selectedInstances().length > 0,
    run: detachSelection,
  },
  {
    id: 'group.enter',
    label: 'Edit group in place',
    icon: PencilRuler,
    enabled: () => selectedInstances().length === 1,
    run: () => openDefinition(selectedInstances()[0]?.row.id ?? ''),
  },
  {
    id: 'group.leave',
    label: 'Leave the group',
    icon: LogOut,
    keys: ['Escape'],
    enabled: () => designed() !== undefined && useStudio.getState().entered.length > 0,
    run: leaveInstance,
  },
  {
    id: 'group.addParameter',
    label: 'Add parameter…',
    icon: Braces,
    enabled: () => designed()?.kind === 'group',
    run: addParameter,
  },
  {
    id: 'group.stamp',
    label: 'Stamp out instances…',
    icon: LayoutGrid,
    enabled: () => designed() !== undefined,
    run: stampOut,
  },
];
