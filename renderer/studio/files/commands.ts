import { FileClock, FileDiff, FilePlus, FolderOpen, History, LayoutTemplate, RefreshCw, Save } from 'lucide-react';
import type { StartProject } from '#shared/host/file-api.ts';
import { CLOSE_COMMAND } from '#shared/host/shell-bridge.ts';
import { saveShownDraft } from '../code/drafts.ts';
import type { Command } from '../commands/command.ts';
import type { MenuEntry } from '../commands/menu-entries.ts';
import { EPAM_WORKBOOK } from '../epam/commands.ts';
import { EXPORT } from '../export/commands.ts';
import { IMPORT_COMMANDS } from '../import/commands.ts';
import { LIST_IMPORT_COMMANDS } from '../list-import/commands.ts';
import { useStudio } from '../state/studio.ts';
import { SIZE_ENTRIES } from '../welcome/size-commands.ts';
import { useSession } from '../workbench/session.ts';
import { shell } from '../workbench/shell.ts';
import { inTurn } from './in-turn.ts';
import { dropJournal } from './journal.ts';
import { openProject, startNewProject } from './open.ts';
import { splitPath } from './paths.ts';
import { useRecentFiles } from './recent-files.ts';
import { offerRecovery, recoverAny } from './recover.ts';
import { save, saveAs, settleUnsavedWork } from './save.ts';
import { reloadOnRequest } from './watch.ts';

function fileCommand(command: Omit<Command, 'run'>, task: () => Promise<unknown>): Command {
  return { ...command, whileTyping: true, run: () => inTurn(task) };
}

export async function openAndOffer(source?: StartProject): Promise<void> {
  if (await openProject(source)) await offerRecovery();
}

const NEW = fileCommand({ id: 'file.new', label: 'New project', icon: FilePlus, keys: ['Mod+N', 'Alt+N'] }, () =>
  startNewProject(),
);
export const OPEN = fileCommand({ id: 'file.open', label: 'Open…', icon: FolderOpen, keys: ['Mod+O'] }, () =>
  openAndOffer(),
);
const SAVE = fileCommand(
  { id: 'file.save', label: 'Save', icon: Save, keys: ['Mod+S'] },
  () => saveShownDraft() ?? save(),
);
const SAVE_AS = fileCommand({ id: 'file.saveAs', label: 'Save as…', keys: ['Mod+Shift+S'] }, saveAs);
const EXIT = fileCommand({ id: CLOSE_COMMAND, label: 'Exit' }, async () => {
  if (!(await settleUnsavedWork())) return;
  await dropJournal();
  shell?.closeWindow();
});
const RELOAD = fileCommand(
  {
    id: 'file.reload',
    label: 'Reload from disk',
    icon: RefreshCw,
    enabled: () => useStudio.getState().file.path !== undefined,
  },
  reloadOnRequest,
);
const RECOVER = fileCommand({ id: 'file.recover', label: 'Recover unsaved work…', icon: History }, recoverAny);
const SHOW_CHANGES: Command = {
  id: 'file.showChanges',
  label: 'Show changes since the last save',
  icon: FileDiff,
  keys: ['Shift+C'],
  checked: () => useStudio.getState().showsChanges,
  run: () =>
    useStudio.setState(({ showsChanges, mode }) => ({
      showsChanges: !showsChanges,
      mode: mode === 'run' && !showsChanges ? 'split' : mode,
    })),
};

export function recentCommand(path: string): Command {
  const { folder, name } = splitPath(path);
  const label = `${name} – ${folder}`;
  return fileCommand({ id: `file.recent:${path}`, label, icon: FileClock }, () => openAndOffer({ path }));
}

export function exampleCommand(example: string): Command {
  const label = example.replaceAll('-', ' ').replace(/^./, (first) => first.toUpperCase());
  return fileCommand({ id: `file.example:${example}`, label, icon: LayoutTemplate }, () => openAndOffer({ example }));
}

export function fileMenuEntries(): MenuEntry[] {
  return [
    NEW,
    { label: 'New for a panel size', entries: SIZE_ENTRIES },
    OPEN,
    { label: 'Open recent', entries: useRecentFiles.getState().paths.map(recentCommand) },
    { label: 'Open example', entries: useSession.getState().examples.map(exampleCommand) },
    'separator',
    SAVE,
    SAVE_AS,
    'separator',
    ...IMPORT_COMMANDS,
    ...LIST_IMPORT_COMMANDS,
    EXPORT,
    EPAM_WORKBOOK,
    'separator',
    SHOW_CHANGES,
    RELOAD,
    RECOVER,
    ...(shell ? (['separator', EXIT] as const) : []),
  ];
}
