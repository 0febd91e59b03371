import {
  ArrowDown,
  ArrowUp,
  Component,
  CopyPlus,
  House,
  List,
  ListTree,
  type LucideIcon,
  Monitor,
  PencilLine,
  TextCursorInput,
  Trash2,
} from 'lucide-react';
import { KIND_LABELS, type Target } from '#shared/analysis/targets.ts';
import { isInitPage, startPageOf } from '#shared/compile/screen.ts';
import type { Container } from '#shared/compile/structure.ts';
import { addContainer, deleteContainer, duplicateContainer, moveContainer } from '#shared/edit/pages/containers.ts';
import type { RowId } from '#shared/project/document.ts';
import { counted } from '#shared/text/counted.ts';
import type { Command } from '../../core/commands/command.ts';
import { isEditing } from '../../core/commands/run.ts';
import { ask } from '../../core/host/messages.ts';
import { titleOf } from '../../core/project/container-look.ts';
import type { Session } from '../../core/project/session.ts';
import { defineStore } from '../../core/project/session.ts';
import { activeContainer } from '../../core/project/studio-state.ts';
import { transact } from '../../core/project/transactions.ts';
import { showPanel } from '../../core/workbench/layout.ts';
import { showUsages, startRename } from '../usages/actions.ts';
import { referrersOf } from './referrers.ts';

const MAX_LISTED_REFERRERS = 50;

/** The page or definition whose name is being typed in the list. */
export const useRenaming = defineStore<{ readonly id?: RowId }>(() => ({}));

const active = (session: Session): Container | undefined => activeContainer(session.state);

function startRenaming(session: Session): void {
  showPanel(session, 'pages');
  useRenaming.of(session).setState({ id: session.state.containerId });
}

async function add(session: Session, kind: Container['kind']): Promise<void> {
  if (!(await transact(session, `Add ${KIND_LABELS[kind]}`, (project) => addContainer(project, kind)))) return;
  session.setState({ documentId: undefined });
  startRenaming(session);
}

async function remove(session: Session, container: Container): Promise<void> {
  const { structure } = session.state.compiled.scope;
  const referrers = isLastPage(session, container) ? [] : referrersOf(session, structure, container);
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
  await transact(session, `Delete ${titleOf(container)}`, (project) => deleteContainer(project, container.head.row.id));
}

/** Deleting it is refused, so there is nothing to ask first. */
function isLastPage(session: Session, container: Container): boolean {
  const { pages } = session.state.compiled;
  return pages.length === 1 && pages[0]?.root.rowId === container.head.row.id;
}

function onActive(
  verb: string,
  command: Omit<Command, 'label' | 'run'>,
  run: (session: Session, container: Container) => unknown,
): Command {
  return {
    enabled: (session) => isEditing(session) && active(session) !== undefined,
    ...command,
    label: `${verb} page`,
    labelNow(session) {
      return `${verb} ${KIND_LABELS[active(session)?.kind ?? 'page']}`;
    },
    run(session) {
      const container = active(session);
      return container && run(session, container);
    },
  };
}

function onActiveName(command: Omit<Command, 'run'>, run: (session: Session, target: Target) => void): Command {
  const target = (session: Session): Target | undefined => {
    const container = active(session);
    if (!container?.name || isInitPage(container)) return undefined;
    return { kind: container.kind, name: container.name };
  };
  return {
    ...command,
    enabled: (session) => target(session) !== undefined && (command.enabled?.(session) ?? true),
    run(session) {
      const named = target(session);
      if (named) run(session, named);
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
    (_session, target) => startRename(target),
  ),
];

export const ADD_PAGE: Command = {
  id: 'page.add',
  label: 'New page',
  icon: Monitor,
  enabled: isEditing,
  run: (session) => add(session, 'page'),
};
export const ADD_GROUP: Command = {
  id: 'group.add',
  label: 'New group',
  icon: Component,
  enabled: isEditing,
  run: (session) => add(session, 'group'),
};
export const ADD_LIST: Command = {
  id: 'list.add',
  label: 'New scroll list',
  icon: List,
  enabled: isEditing,
  run: (session) => add(session, 'scrollist'),
};
export const RENAME = onActive('Rename', { id: 'page.rename', icon: PencilLine, keys: ['F2'] }, startRenaming);
export const DELETE = onActive('Delete', { id: 'page.delete', icon: Trash2 }, remove);
export const DUPLICATE = onActive(
  'Duplicate',
  {
    id: 'page.duplicate',
    icon: CopyPlus,
    enabled(session) {
      const container = active(session);
      return isEditing(session) && container !== undefined && !isInitPage(container);
    },
  },
  (session, container) =>
    transact(session, `Duplicate ${titleOf(container)}`, (project) =>
      duplicateContainer(project, container.head.row.id),
    ),
);

/** The pages, or the definitions, among which it has its place. */
export function peersOf(session: Session, { kind }: Container): Container[] {
  const { containers } = session.state.compiled.scope.structure;
  return containers.filter((other) => (other.kind === 'page') === (kind === 'page'));
}

/** To before the peer at this place, or past the last to the end. */
export function moveTo(session: Session, container: Container, place: number): void {
  const peers = peersOf(session, container);
  const [beside, side] = place < peers.length ? [peers[place], 'before' as const] : [peers.at(-1), 'after' as const];
  if (beside)
    void transact(session, `Move ${titleOf(container)}`, (project) =>
      moveContainer(project, container.head.row.id, beside.head.row.id, side),
    );
}

function mover(
  id: string,
  label: string,
  icon: LucideIcon,
  placeFor: (session: Session, container: Container) => number | undefined,
): Command {
  const place = (session: Session): number | undefined => {
    const container = active(session);
    return container && placeFor(session, container);
  };
  return {
    id,
    label,
    icon,
    enabled: (session) => isEditing(session) && place(session) !== undefined,
    run: (session) => moveTo(session, active(session) as Container, place(session) ?? 0),
  };
}

export const MAKE_START = mover('page.makeStart', 'Make it the start page', House, (session, container) => {
  const start = startPageOf(session.state.compiled.scope.structure);
  return start && container.kind === 'page' && container !== start && !isInitPage(container)
    ? peersOf(session, container).indexOf(start)
    : undefined;
});
export const MOVE_UP = mover('page.moveUp', 'Move up in the list', ArrowUp, (session, container) => {
  const place = peersOf(session, container).indexOf(container);
  return place > 0 ? place - 1 : undefined;
});
export const MOVE_DOWN = mover('page.moveDown', 'Move down in the list', ArrowDown, (session, container) => {
  const peers = peersOf(session, container);
  return container === peers.at(-1) ? undefined : peers.indexOf(container) + 2;
});
