import { ListTree, Replace, Search, TextCursorInput } from 'lucide-react';
import type { Command } from '../commands/command.ts';
import { isEditing } from '../commands/run.ts';
import { notify } from '../state/messages.ts';
import { selectedTargets, showTargets, startFind, startRename } from './actions.ts';
import { useUsages } from './usages-state.ts';

function renameSelected(): void {
  const { target, view } = useUsages.getState();
  const isInPanel = view === 'usages' && document.activeElement?.closest('.usages');
  const [first, ...others] = target && isInPanel ? [target] : selectedTargets();
  if (first) startRename(first, others);
  else notify('info', 'The selection names no variable, page, group, sheet or colour.');
}

/** They act on the selection, so its context menu has them too. */
export const USAGE_COMMANDS: readonly Command[] = [
  {
    id: 'usages.show',
    label: 'Find usages',
    icon: ListTree,
    keys: ['Shift+F12'],
    run: () => showTargets(selectedTargets()),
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
  { id: 'find.show', label: 'Find', icon: Search, keys: ['Mod+F'], whileTyping: true, run: () => startFind('find') },
  {
    id: 'find.replace',
    label: 'Replace',
    icon: Replace,
    keys: ['Mod+H'],
    whileTyping: true,
    enabled: isEditing,
    run: () => startFind('replace'),
  },
];
