import { FileInput } from 'lucide-react';
import type { Command } from '../commands/command.ts';
import { showDialog } from '../documents/dialogs.ts';

export const VARIABLES_IMPORT_COMMANDS: readonly Command[] = [
  {
    id: 'file.importVariables',
    label: 'Import variables…',
    icon: FileInput,
    run: async () => showDialog((await import('./import-dialog.tsx')).ImportVariablesDialog),
  },
];
