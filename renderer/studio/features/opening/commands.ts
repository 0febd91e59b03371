import { FileClock, FileDiff, FilePlus, FolderOpen, History, LayoutTemplate, RefreshCw, Save } from 'lucide-react';
import type { StartProject } from '#shared/host/file-api.ts';
import { CLOSE_COMMAND } from '#shared/host/shell-bridge.ts';
import type { Command } from '../../core/commands/command.ts';
import { splitPath } from '../../core/host/paths.ts';
import { shell } from '../../core/host/shell.ts';
import { saveShownDraft } from '../../core/project/drafts.ts';
import { inTurn } from '../../core/project/file-tasks.ts';
import type { Session } from '../../core/project/session.ts';
import { dropJournal } from '../saving/journal.ts';
import { save, saveAs, settleUnsavedWork } from '../saving/save.ts';
import { reloadOnRequest } from '../saving/watch.ts';
import { openProject, startNewProject } from './open.ts';
import { offerRecovery, recoverAny } from './recover.ts';

function fileCommand(command: Omit<Command, 'run'>, task: (session: Session) => Promise<unknown>): Command {
  return { ...command, whileTyping: true, run: () => inTurn(task) };
}

export async function openAndOffer(session: Session, source?: StartProject): Promise<void> {
  const opened = await openProject(session, source);
  if (opened) await offerRecovery(opened);
}

export const NEW = fileCommand(
  { id: 'file.new', label: 'New project', icon: FilePlus, keys: ['Mod+N', 'Alt+N'] },
  (session) => startNewProject(session),
);
export const OPEN = fileCommand({ id: 'file.open', label: 'Open…', icon: FolderOpen, keys: ['Mod+O'] }, (session) =>
  openAndOffer(session),
);
export const SAVE = fileCommand(
  { id: 'file.save', label: 'Save', icon: Save, keys: ['Mod+S'] },
  (session) => saveShownDraft(session) ?? save(session),
);
export const SAVE_AS = fileCommand({ id: 'file.saveAs', label: 'Save as…', keys: ['Mod+Shift+S'] }, saveAs);
export const EXIT = fileCommand({ id: CLOSE_COMMAND, label: 'Exit' }, async (session) => {
  if (!(await settleUnsavedWork(session))) return;
  await dropJournal(session);
  shell?.closeWindow();
});
export const RELOAD = fileCommand(
  {
    id: 'file.reload',
    label: 'Reload from disk',
    icon: RefreshCw,
    enabled: (session) => session.state.file.path !== undefined,
  },
  reloadOnRequest,
);
export const RECOVER = fileCommand({ id: 'file.recover', label: 'Recover unsaved work…', icon: History }, recoverAny);
export const SHOW_CHANGES: Command = {
  id: 'file.showChanges',
  label: 'Show changes since the last save',
  icon: FileDiff,
  keys: ['Shift+C'],
  checked: (session) => session.state.showsChanges,
  run: (session) =>
    session.setState(({ showsChanges, mode }) => ({
      showsChanges: !showsChanges,
      mode: mode === 'run' && !showsChanges ? 'split' : mode,
    })),
};

export function recentCommand(path: string): Command {
  const { folder, name } = splitPath(path);
  const label = `${name} – ${folder}`;
  return fileCommand({ id: `file.recent:${path}`, label, icon: FileClock }, (session) =>
    openAndOffer(session, { path }),
  );
}

export function exampleCommand(example: string): Command {
  const label = example.replaceAll('-', ' ').replace(/^cip\b|^./, (first) => first.toUpperCase());
  return fileCommand({ id: `file.example:${example}`, label, icon: LayoutTemplate }, (session) =>
    openAndOffer(session, { example }),
  );
}
