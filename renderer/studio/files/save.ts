import { create } from 'zustand';
import { deltaOf } from '#shared/diff/delta.ts';
import type { SaveOutcome, SaveRequest } from '#shared/host/file-api.ts';
import type { Project } from '#shared/project/document.ts';
import { settleDrafts } from '../code/drafts.ts';
import { saveSideEdits, spareOriginal } from '../code/side-texts.ts';
import { callHost, HostError, HostGone } from '../state/host.ts';
import { ask, notify } from '../state/messages.ts';
import { hasUnsavedWork, useStudio } from '../state/studio.ts';
import { settleRecording } from '../tests/recording.ts';
import { flushJournal } from './journal.ts';
import { showNotices } from './notices.ts';
import { splitPath, stemOf, typeOf } from './paths.ts';
import { pickFile } from './pick-file.ts';
import { refreshRecentFiles } from './recent-files.ts';
import { reload } from './reload.ts';
import { isHostGone, offerDownload } from './rescue.ts';

/** What the user has agreed to. */
type Consent = Pick<SaveRequest, 'overwrite' | 'sparesOthers'>;

export const useSaving = create(() => ({ isSaving: false }));

/** These resolve to whether the file was written. */
export function save(): Promise<boolean> {
  const { path, needsNewName } = useStudio.getState().file;
  return path === undefined || needsNewName ? saveAs() : saveTo(undefined);
}

export function saveAs(): Promise<boolean> {
  return saveUnderNewName('');
}

export function saveAsWorkbook(): Promise<boolean> {
  return saveUnderNewName('', 'xlsx');
}

/** Beside a file that someone else has changed. */
export function saveMineAsCopy(): Promise<boolean> {
  return saveUnderNewName('-mine');
}

async function saveUnderNewName(suffix: string, type?: 'xlsx'): Promise<boolean> {
  if (await isHostGone()) return offerDownload().then(() => false);
  const { name, needsNewName } = useStudio.getState().file;
  if (needsNewName) notify('info', `${name} is of a type that can only be read. Save it as a workbook or as text.`);
  const path = await pickFile({
    purpose: 'save',
    suggestedName: `${stemOf(name)}${suffix}.${type ?? typeOf(name) ?? 'xlsx'}`,
  });
  return path !== undefined && saveTo(path);
}

async function write(project: Project, path: string | undefined, consent: Consent): Promise<SaveOutcome> {
  useSaving.setState({ isSaving: true });
  try {
    // A journal that is an edit behind the file would be offered as unsaved work, should the studio end before dropping it.
    await flushJournal();
    const { handle, atHost } = useStudio.getState().file;
    if (handle !== undefined && atHost) {
      const edits = { revision: atHost.revision, delta: deltaOf(atHost.project, project) };
      const result = await callHost('saveEdits', { handle, ...edits, path, ...consent });
      if (result.outcome !== 'other-revision') return result;
    }
    return await callHost('save', { handle, project, path, ...consent });
  } finally {
    useSaving.setState({ isSaving: false });
  }
}

async function saveTo(path: string | undefined, consent: Consent = {}): Promise<boolean> {
  const { history, file } = useStudio.getState();
  const name = path === undefined ? file.name : splitPath(path).name;
  let result: SaveOutcome;
  try {
    result = await write(history.project, path, consent);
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
    // A changed file that cannot be read has no changes to show, and is asked about like any other reason.
    const outcome = result.changedOnDisk && (await reload(saveMineAsCopy));
    if (outcome === 'later') return false;
    if (outcome === 'settled') return !hasUnsavedWork(useStudio.getState()) || saveTo(path);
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
    return answer === 'replace'
      ? saveTo(path, { overwrite: true, sparesOthers: !result.changedOnDisk })
      : answer === 'elsewhere' && saveAs();
  }

  // What was sent is what is saved: an edit made meanwhile is not.
  const atHost = { project: history.project, revision: result.revision };
  useStudio.setState({
    saved: history.project,
    file: { handle: result.handle, path: result.path, name: result.name, atHost },
  });
  void refreshRecentFiles();
  const [from, to] = [splitPath(file.path ?? ''), splitPath(result.path)];
  if (from.folder === to.folder && stemOf(from.name) !== stemOf(to.name)) await spareOriginal(from.name);
  const [message, ...details] = await saveSideEdits();
  if (message !== undefined) {
    // It counts as unsaved again, so that closing asks and Save tries once more.
    useStudio.setState({ saved: { ...history.project } });
    const title = `${name} was saved, but not all of its scripts and tests`;
    await ask({ title, message, details, cancelLabel: 'Close', choices: [] });
    return false;
  }
  await showNotices(`${name} was saved`, result.notices);
  return true;
}

/** Resolves to whether the open project may go: it is saved, or the user gives up its changes. */
export async function settleUnsavedWork(): Promise<boolean> {
  if (!(await settleDrafts()) || !(await settleRecording())) return false;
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
