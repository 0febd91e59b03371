import { create } from 'zustand';
import type { SaveOutcome } from '#shared/host/file-api.ts';
import type { Project } from '#shared/project/document.ts';
import { callHost, HostError, HostGone } from '../state/host.ts';
import { ask, notify } from '../state/messages.ts';
import { hasUnsavedWork, useStudio } from '../state/studio.ts';
import { splitPath, typeOf, withType } from './paths.ts';
import { pickFile } from './pick-file.ts';
import { refreshRecentFiles } from './recent-files.ts';
import { isHostGone, offerDownload } from './rescue.ts';

/** More would push each other off the screen. */
const MAX_NOTICE_TOASTS = 2;

export const useSaving = create(() => ({ isSaving: false }));

/** These resolve to whether the file was written. */
export function save(): Promise<boolean> {
  return useStudio.getState().file.path === undefined ? saveAs() : saveTo(undefined);
}

export async function saveAs(): Promise<boolean> {
  if (await isHostGone()) return offerDownload().then(() => false);
  const { name } = useStudio.getState().file;
  const path = await pickFile({ purpose: 'save', suggestedName: typeOf(name) ? name : withType(name, 'xlsx') });
  return path !== undefined && saveTo(path);
}

async function write(project: Project, path: string | undefined, overwrite: boolean): Promise<SaveOutcome> {
  useSaving.setState({ isSaving: true });
  try {
    return await callHost('save', { handle: useStudio.getState().file.handle, project, path, overwrite });
  } finally {
    useSaving.setState({ isSaving: false });
  }
}

async function saveTo(path: string | undefined, overwrite = false): Promise<boolean> {
  const { history, file } = useStudio.getState();
  const name = path === undefined ? file.name : splitPath(path).name;
  let result: SaveOutcome;
  try {
    result = await write(history.project, path, overwrite);
  } catch (error) {
    if (error instanceof HostGone) return offerDownload().then(() => false);
    if (!(error instanceof HostError)) throw error;
    const answer = await ask({
      title: 'The project was not saved',
      message: `${error.message} Your changes are still here.`,
      cancelLabel: 'Close',
      choices: [{ id: 'elsewhere', label: 'Save as…' }],
    });
    return answer === 'elsewhere' && saveAs();
  }

  if (result.outcome === 'needs-consent') {
    const [message = '', ...details] = result.reasons;
    const answer = await ask({
      title: `Replace ${name}?`,
      message,
      details,
      choices: [
        { id: 'elsewhere', label: 'Save as…' },
        { id: 'replace', label: 'Replace', danger: true },
      ],
    });
    return answer === 'replace' ? saveTo(path, true) : answer === 'elsewhere' && saveAs();
  }

  // What was sent is what is saved: an edit made meanwhile is not.
  useStudio.setState({ saved: history.project, file: { handle: result.handle, path: result.path, name: result.name } });
  void refreshRecentFiles();
  if (result.notices.length <= MAX_NOTICE_TOASTS) for (const notice of result.notices) notify('warning', notice);
  else {
    const message = 'There are some things to know about this file.';
    await ask({ title: `${name} was saved`, message, details: result.notices, cancelLabel: 'Close', choices: [] });
  }
  return true;
}

/** Resolves to whether the open project may go: it is saved, or the user gives up its changes. */
export async function settleUnsavedWork(): Promise<boolean> {
  while (hasUnsavedWork(useStudio.getState())) {
    const answer = await ask({
      title: `Save the changes to ${useStudio.getState().file.name}?`,
      message: 'They are lost if you do not save them.',
      choices: [
        { id: 'discard', label: "Don't save", danger: true },
        { id: 'save', label: 'Save', primary: true },
      ],
    });
    if (answer === 'discard') return true;
    if (answer === undefined || !(await save())) return false;
  }
  return true;
}
