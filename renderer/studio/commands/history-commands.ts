import { Redo2, Undo2 } from 'lucide-react';
import { useStudio } from '../state/studio.ts';
import { redoNext, undoLast } from '../state/transactions.ts';
import type { IconCommand } from '../ui/command-button.tsx';
import { isEditing } from './run.ts';

function stepCommand(verb: string, stack: 'done' | 'undone', command: Omit<IconCommand, 'label'>): IconCommand {
  const nextStep = (): string | undefined => useStudio.getState().history[stack].at(-1)?.label;
  return {
    ...command,
    plainLabel: verb,
    get label() {
      const step = nextStep();
      return step === undefined
        ? verb
        : `${verb} ${step.replace(/^\p{Lu}(?=\p{Ll})/u, (first) => first.toLowerCase())}`;
    },
    enabled: () => isEditing() && nextStep() !== undefined,
  };
}

export const UNDO = stepCommand('Undo', 'done', { id: 'edit.undo', icon: Undo2, keys: ['Mod+Z'], run: undoLast });
export const REDO = stepCommand('Redo', 'undone', {
  id: 'edit.redo',
  icon: Redo2,
  keys: ['Mod+Shift+Z', 'Mod+Y'],
  run: redoNext,
});
