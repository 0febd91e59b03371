import { ListTree, Replace, Search, TextCursorInput } from 'lucide-react';
import type { Command } from '../../core/commands/command.ts';
import { isEditing } from '../../core/commands/run.ts';
import { notify } from '../../core/host/messages.ts';
import type { Session } from '../../core/project/session.ts';
import { showTargets, startFind, startRename, withSelectedTargets } from './actions.ts';
import { useUsages } from './usages-state.ts';

async function renameSelected(session: Session): Promise<void> {
  const { target, view } = useUsages.of(session).getState();
  const isInPanel = view === 'usages' && document.activeElement?.closest('.usages');
  if (target && isInPanel) return startRename(target);
  await withSelectedTargets(session, ([first, ...others]) => {
    if (first) startRename(first, others);
    else notify('info', 'The selection names no variable, page, group, sheet or colour.');
  });
}

/** They act on the selection, so its context menu has them too. */
export const USAGE_COMMANDS: readonly Command[] = [
  {
    id: 'usages.show',
    label: 'Find usages',
    icon: ListTree,
    keys: ['Shift+F12'],
    run: (session) => withSelectedTargets(session, (targets) => showTargets(session, targets)),
  },
  {
    id: 'usages.rename',
    label: 'Rename everywhere…',
    icon: TextCursorInput,
    keys: ['Shift+F2'],
    enabled: isEditing,
    run: renameSelected,
  },
];

export const FIND_COMMANDS: readonly Command[] = [
  {
    id: 'find.show',
    label: 'Find',
    icon: Search,
    keys: ['Mod+F'],
    whileTyping: true,
    run: (session) => startFind(session, 'find'),
  },
  {
    id: 'find.replace',
    label: 'Replace',
    icon: Replace,
    keys: ['Mod+H'],
    whileTyping: true,
    enabled: isEditing,
    run: (session) => startFind(session, 'replace'),
  },
];
