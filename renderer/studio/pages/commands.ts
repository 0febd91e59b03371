import {
  ArrowDown,
  ArrowUp,
  Component,
  CopyPlus,
  House,
  ListTree,
  type LucideIcon,
  Monitor,
  PencilLine,
  TextCursorInput,
  Trash2,
} from 'lucide-react';
import { create } from 'zustand';
import type { Target } from '#shared/analysis/targets.ts';
import { isInitPage, startPageOf } from '#shared/compile/screen.ts';
import type { Container } from '#shared/compile/structure.ts';
import { addContainer, deleteContainer, duplicateContainer, moveContainer } from '#shared/edit/containers.ts';
import type { RowId } from '#shared/project/document.ts';
import { counted } from '#shared/text/counted.ts';
import type { Command } from '../commands/command.ts';
import { isEditing } from '../commands/run.ts';
import { ask } from '../state/messages.ts';
import { activeContainer, useStudio } from '../state/studio.ts';
import { transact } from '../state/transactions.ts';
import { showUsages, startRename } from '../usages/actions.ts';
import { showPanel } from '../workbench/layout.ts';
import { titleOf } from './container-look.ts';
import { referrersOf } from './referrers.ts';

const MAX_LISTED_REFERRERS = 50;

/** The page or definition whose name is being typed in the list. */
export const useRenaming = create<{ readonly id?: RowId }>(() => ({}));

const active = (): Container | undefined => activeContainer(useStudio.getState());

function startRenaming(): void {
  showPanel('pages');
  useRenaming.setState({ id: useStudio.getState().containerId });
}

async function add(kind: 'page' | 'group'): Promise<void> {
  if (await transact(`Add ${kind}`, (project) => addContainer(project, kind))) startRenaming();
}

async function remove(container: Container): Promise<void> {
  const { structure } = useStudio.getState().compiled.scope;
  const referrers = isLastPage(container) ? [] : referrersOf(structure, container);
  if (referrers.length > 0) {
    const more = referrers.length - MAX_LISTED_REFERRERS;
    const answer = await ask({
      title: `Delete ${titleOf(container)}?`,
      message: `It is still used in ${counted(referrers.length, 'place')}, which will show in Problems.`,
      details: [...referrers.slice(0, MAX_LISTED_REFERRERS), ...(more > 0 ? [`and ${more} more`] : [])],
      choices: [{ id: 'delete', label: 'Delete', danger: true }],
    });
    if (answer !== 'delete') return;
  }
  await transact(`Delete ${titleOf(container)}`, (project) => deleteContainer(project, container.head.row.id));
}

/** Deleting it is refused, so there is nothing to ask first. */
function isLastPage(container: Container): boolean {
  const { pages } = useStudio.getState().compiled;
  return pages.length === 1 && pages[0]?.root.rowId === container.head.row.id;
}

function onActive(
  verb: string,
  command: Omit<Command, 'label' | 'run'>,
  run: (container: Container) => unknown,
): Command {
  return {
    enabled: () => isEditing() && active() !== undefined,
    ...command,
    get label() {
      return `${verb} ${active()?.kind ?? 'page'}`;
    },
    run() {
      const container = active();
      return container && run(container);
    },
  };
}

function onActiveName(command: Omit<Command, 'run'>, run: (target: Target) => void): Command {
  const target = (): Target | undefined => {
    const container = active();
    if (!container?.name || container.kind === 'scrollist' || isInitPage(container)) return undefined;
    return { kind: container.kind, name: container.name };
  };
  return {
    ...command,
    enabled: () => target() !== undefined && (command.enabled?.() ?? true),
    run() {
      const named = target();
      if (named) run(named);
    },
  };
}

/** In the list they are about the page or group, whatever is selected in it. */
export const NAME_COMMANDS: readonly Command[] = [
  onActiveName({ id: 'page.usages', label: 'Find usages', icon: ListTree, keys: ['Shift+F12'] }, showUsages),
  onActiveName(
    {
      id: 'page.renameEverywhere',
      label: 'Rename everywhere…',
      icon: TextCursorInput,
      keys: ['Shift+F2'],
      enabled: isEditing,
    },
    startRename,
  ),
];

export const ADD_PAGE: Command = {
  id: 'page.add',
  label: 'New page',
  icon: Monitor,
  enabled: isEditing,
  run: () => add('page'),
};
export const ADD_GROUP: Command = {
  id: 'group.add',
  label: 'New group',
  icon: Component,
  enabled: isEditing,
  run: () => add('group'),
};
export const RENAME = onActive('Rename', { id: 'page.rename', icon: PencilLine, keys: ['F2'] }, startRenaming);
export const DELETE = onActive('Delete', { id: 'page.delete', icon: Trash2 }, remove);
export const DUPLICATE = onActive(
  'Duplicate',
  {
    id: 'page.duplicate',
    icon: CopyPlus,
    enabled() {
      const container = active();
      return isEditing() && container !== undefined && !isInitPage(container);
    },
  },
  (container) =>
    transact(`Duplicate ${titleOf(container)}`, (project) => duplicateContainer(project, container.head.row.id)),
);

/** The pages, or the definitions, among which it has its place. */
export function peersOf({ kind }: Container): Container[] {
  const { containers } = useStudio.getState().compiled.scope.structure;
  return containers.filter((other) => (other.kind === 'page') === (kind === 'page'));
}

/** To before the peer at this place, or past the last to the end. */
export function moveTo(container: Container, place: number): void {
  const peers = peersOf(container);
  const [beside, side] = place < peers.length ? [peers[place], 'before' as const] : [peers.at(-1), 'after' as const];
  if (beside)
    void transact(`Move ${titleOf(container)}`, (project) =>
      moveContainer(project, container.head.row.id, beside.head.row.id, side),
    );
}

function mover(
  id: string,
  label: string,
  icon: LucideIcon,
  placeFor: (container: Container) => number | undefined,
): Command {
  const place = (): number | undefined => {
    const container = active();
    return container && placeFor(container);
  };
  return {
    id,
    label,
    icon,
    enabled: () => isEditing() && place() !== undefined,
    run: () => moveTo(active() as Container, place() ?? 0),
  };
}

export const MAKE_START = mover('page.makeStart', 'Make it the start page', House, (container) => {
  const start = startPageOf(useStudio.getState().compiled.scope.structure);
  return start && container.kind === 'page' && container !== start && !isInitPage(container)
    ? peersOf(container).indexOf(start)
    : undefined;
});
export const MOVE_UP = mover('page.moveUp', 'Move up in the list', ArrowUp, (container) => {
  const place = peersOf(container).indexOf(container);
  return place > 0 ? place - 1 : undefined;
});
export const MOVE_DOWN = mover('page.moveDown', 'Move down in the list', ArrowDown, (container) => {
  const peers = peersOf(container);
  return container === peers.at(-1) ? undefined : peers.indexOf(container) + 2;
});
