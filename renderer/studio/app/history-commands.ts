import { Redo2, Undo2 } from 'lucide-react';
import type { IconCommand } from '../core/commands/command-button.tsx';
import { isEditing } from '../core/commands/run.ts';
import type { Session } from '../core/project/session.ts';
import { redoNext, undoLast } from '../core/project/transactions.ts';

function stepCommand(verb: string, stack: 'done' | 'undone', command: Omit<IconCommand, 'label'>): IconCommand {
  const nextStep = (session: Session): string | undefined => session.state.history[stack].at(-1)?.label;
  return {
    ...command,
    label: verb,
    labelNow(session) {
      const step = nextStep(session);
      return step === undefined
        ? verb
        : `${verb} ${step.replace(/^\p{Lu}(?=\p{Ll})/u, (first) => first.toLowerCase())}`;
    },
    enabled: (session) => isEditing(session) && nextStep(session) !== undefined,
  };
}

export const UNDO = stepCommand('Undo', 'done', { id: 'edit.undo', icon: Undo2, keys: ['Mod+Z'], run: undoLast });
export const REDO = stepCommand('Redo', 'undone', {
  id: 'edit.redo',
  icon: Redo2,
  keys: ['Mod+Shift+Z', 'Mod+Y'],
  run: redoNext,
});
