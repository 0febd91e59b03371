import { FileCode, FilePlus2, FileText, FlaskConical } from 'lucide-react';
import type { Command } from '../commands/command.ts';

const dialogs = (): Promise<typeof import('./side-file-dialogs.tsx')> => import('./side-file-dialogs.tsx');

export const CODE_COMMANDS: readonly Command[] = [
  {
    id: 'code.textForm',
    label: 'Edit as text',
    icon: FileText,
    keys: ['Mod+E'],
    whileTyping: true,
    run: async () => (await import('./text-form-document.tsx')).showTextForm(),
  },
  { id: 'code.open', label: 'Open script or test…', icon: FileCode, run: async () => (await dialogs()).pickSideFile() },
  {
    id: 'code.newScript',
    label: 'New script…',
    icon: FilePlus2,
    run: async () => (await dialogs()).newSideFile('script'),
  },
  {
    id: 'code.newTest',
    label: 'New screen test…',
    icon: FlaskConical,
    run: async () => (await dialogs()).newSideFile('test'),
  },
];
