import { FileCode, FilePlus2, FileText, FlaskConical } from 'lucide-react';
import type { Command } from '../../core/commands/command.ts';

const dialogs = (): Promise<typeof import('./side-file-dialogs.tsx')> => import('./side-file-dialogs.tsx');

export const CODE_COMMANDS: readonly Command[] = [
  {
    id: 'code.textForm',
    label: 'Edit as text',
    icon: FileText,
    keys: ['Mod+E'],
    whileTyping: true,
    run: async (session) => (await import('./text-form-document.tsx')).showTextForm(session),
  },
  {
    id: 'code.open',
    label: 'Open script or test…',
    icon: FileCode,
    run: async (session) => (await dialogs()).pickSideFile(session),
  },
  {
    id: 'code.newScript',
    label: 'New script…',
    icon: FilePlus2,
    run: async (session) => (await dialogs()).newSideFile(session, 'script'),
  },
  {
    id: 'code.newTest',
    label: 'New screen test…',
    icon: FlaskConical,
    run: async (session) => (await dialogs()).newSideFile(session, 'test'),
  },
];
