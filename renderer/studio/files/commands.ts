import { FileClock, FilePlus, FolderOpen, LayoutTemplate, Save } from 'lucide-react';
import { CLOSE_COMMAND } from '#shared/host/shell-bridge.ts';
import type { Command } from '../commands/command.ts';
import type { MenuEntry } from '../commands/menu-entries.ts';
import { useSession } from '../workbench/session.ts';
import { shell } from '../workbench/shell.ts';
import { inTurn } from './in-turn.ts';
import { openProject, startNewProject } from './open.ts';
import { splitPath } from './paths.ts';
import { useRecentFiles } from './recent-files.ts';
import { save, saveAs, settleUnsavedWork } from './save.ts';

function fileCommand(command: Omit<Command, 'run'>, task: () => Promise<unknown>): Command {
  return { ...command, whileTyping: true, run: () => inTurn(task) };
}

const NEW = fileCommand(
  { id: 'file.new', label: 'New project', icon: FilePlus, keys: ['Mod+N', 'Alt+N'] },
  startNewProject,
);
const OPEN = fileCommand({ id: 'file.open', label: 'Open…', icon: FolderOpen, keys: ['Mod+O'] }, () => openProject());
const SAVE = fileCommand({ id: 'file.save', label: 'Save', icon: Save, keys: ['Mod+S'] }, save);
const SAVE_AS = fileCommand({ id: 'file.saveAs', label: 'Save as…', keys: ['Mod+Shift+S'] }, saveAs);
const EXIT = fileCommand({ id: CLOSE_COMMAND, label: 'Exit' }, async () => {
  if (await settleUnsavedWork()) shell?.closeWindow();
});

function recentCommand(path: string): Command {
  const { folder, name } = splitPath(path);
  const label = `${name} – ${folder}`;
  return fileCommand({ id: `file.recent:${path}`, label, icon: FileClock }, () => openProject({ path }));
}

function exampleCommand(example: string): Command {
  const label = example.replaceAll('-', ' ').replace(/^./, (first) => first.toUpperCase());
  return fileCommand({ id: `file.example:${example}`, label, icon: LayoutTemplate }, () => openProject({ example }));
}

export function fileMenuEntries(): MenuEntry[] {
  return [
    NEW,
    OPEN,
    { label: 'Open recent', entries: useRecentFiles.getState().paths.map(recentCommand) },
    { label: 'Open example', entries: useSession.getState().examples.map(exampleCommand) },
    'separator',
    SAVE,
    SAVE_AS,
    ...(shell ? (['separator', EXIT] as const) : []),
  ];
}
