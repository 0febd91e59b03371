import { FileInput, FolderInput } from 'lucide-react';
import type { Command } from '../../core/commands/command.ts';
import { chooseDisplays } from './import-displays.ts';

export const IMPORT_COMMANDS: readonly Command[] = [
  {
    id: 'file.importDisplays',
    label: 'Import atvise displays…',
    icon: FileInput,
    run: (session) => chooseDisplays(session, false),
  },
  {
    id: 'file.importDisplayFolder',
    label: 'Import a folder of displays…',
    icon: FolderInput,
    run: (session) => chooseDisplays(session, true),
  },
];
