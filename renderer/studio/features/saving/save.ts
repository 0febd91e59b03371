import { deltaOf } from '#shared/diff/delta.ts';
import type { SaveOutcome, SaveRequest } from '#shared/host/file-api.ts';
import type { Project } from '#shared/project/document.ts';
import { callHost, HostError, HostGone } from '../../core/host/host.ts';
import { ask, notify, tell } from '../../core/host/messages.ts';
import { splitPath, stemOf, typeOf } from '../../core/host/paths.ts';
import { guardsOf, settleDrafts } from '../../core/project/drafts.ts';
import type { Session } from '../../core/project/session.ts';
import { defineStore } from '../../core/project/session.ts';
import { saveSideEdits, spareOriginal } from '../../core/project/side-texts.ts';
import { hasUnsavedWork } from '../../core/project/studio-state.ts';
import { flushJournal } from './journal.ts';
import { pickFile } from './pick-file.ts';
import { refreshRecentFiles } from './recent-files.ts';
import { reload } from './reload.ts';
import { isHostGone, offerDownload } from './rescue.ts';

/** What the user has agreed to. */
type Consent = Pick<SaveRequest, 'overwrite' | 'sparesOthers'>;

export const useSaving = defineStore(() => ({ isSaving: false }));

/** These resolve to whether the file was written. */
export function save(session: Session): Promise<boolean> {
  const { path, needsNewName } = session.state.file;
  return path === undefined || needsNewName ? saveAs(session) : saveTo(session, undefined);
}

export function saveAs(session: Session): Promise<boolean> {
  return saveUnderNewName(session, '');
}

export function saveAsWorkbook(session: Session): Promise<boolean> {
  return saveUnderNewName(session, '', 'xlsx');
}

/** Beside a file that someone else has changed. */
export function saveMineAsCopy(session: Session): Promise<boolean> {
  return saveUnderNewName(session, '-mine');
}

async function saveUnderNewName(session: Session, suffix: string, type?: 'xlsx'): Promise<boolean> {
  if (await isHostGone()) return offerDownload(session).then(() => false);
  const { name, needsNewName } = session.state.file;
  if (needsNewName) notify('info', `${name} is of a type that can only be read. Save it as a workbook or as text.`);
  const path = await pickFile({
    purpose: 'save',
    suggestedName: `${stemOf(name)}${suffix}.${type ?? typeOf(name) ?? 'xlsx'}`,
  });
  return path !== undefined && saveTo(session, path);
}

async function write(
  session: Session,
  project: Project,
  path: string | undefined,
  consent: Consent,
): Promise<SaveOutcome> {
  useSaving.of(session).setState({ isSaving: true });
  try {
    // A journal that is an edit behind the file would be offered as unsaved work, should the studio end before dropping it.
    await flushJournal(session);
    const { handle, atHost } = session.state.file;
    if (handle !== undefined && atHost) {
      const edits = { revision: atHost.revision, delta: deltaOf(atHost.project, project) };
      const result = await callHost('saveEdits', { handle, ...edits, path, ...consent });
      if (result.outcome !== 'other-revision') return result;
    }
    return await callHost('save', { handle, project, path, ...consent });
  } finally {
    useSaving.of(session).setState({ isSaving: false });
  }
}

async function saveTo(session: Session, path: string | undefined, consent: Consent = {}): Promise<boolean> {
  const { history, file } = session.state;
  const name = path === undefined ? file.name : splitPath(path).name;
  let result: SaveOutcome;
  try {
    result = await write(session, history.project, path, consent);
  } catch (error) {
    if (error instanceof HostGone) return offerDownload(session).then(() => false);
    if (!(error instanceof HostError)) throw error;
    const answer = await ask({
      title: 'The project was not saved',
      message: `${error.message} Your changes are still here.`,
      cancelLabel: 'Close',
      choices: [{ id: 'elsewhere', label: 'Save as…' }],
    });
    return answer === 'elsewhere' && saveAs(session);
  }

  if (result.outcome === 'needs-consent') {
    // A changed file that cannot be read has no changes to show, and is asked about like any other reason.
    const outcome = result.changedOnDisk && (await reload(session, () => saveMineAsCopy(session)));
    if (outcome === 'later') return false;
    if (outcome === 'settled') return !hasUnsavedWork(session.state) || saveTo(session, path);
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
      ? saveTo(session, path, { overwrite: true, sparesOthers: !result.changedOnDisk })
      : answer === 'elsewhere' && saveAs(session);
  }

  // What was sent is what is saved: an edit made meanwhile is not.
  const atHost = { project: history.project, revision: result.revision };
  session.setState({
    saved: history.project,
    file: { handle: result.handle, path: result.path, name: result.name, atHost },
  });
  void refreshRecentFiles();
  const [from, to] = [splitPath(file.path ?? ''), splitPath(result.path)];
  if (from.folder === to.folder && stemOf(from.name) !== stemOf(to.name)) await spareOriginal(session, from.name);
  const [message, ...details] = await saveSideEdits(session);
  if (message !== undefined) {
    // It counts as unsaved again, so that closing asks and Save tries once more.
    session.setState({ saved: { ...history.project } });
    const title = `${name} was saved, but not all of its scripts and tests`;
    await tell({ title, message, details });
    return false;
  }
  await showNotices(`${name} was saved`, result.notices);
  return true;
}

/** Resolves to whether the open project may go: it is saved, or the user gives up its changes. */
export async function settleUnsavedWork(session: Session): Promise<boolean> {
  if (!(await settleDrafts(session))) return false;
  for (const guard of guardsOf(session)) if (!(await guard.settle())) return false;
  while (hasUnsavedWork(session.state)) {
    const answer = await ask({
      title: `Save the changes to ${session.state.file.name}?`,
      message: 'They are lost if you do not save them.',
      choices: [
        { id: 'discard', label: "Don't save", danger: true },
        { id: 'save', label: 'Save', primary: true },
      ],
    });
    if (answer === 'discard') return true;
    if (answer === undefined || !(await save(session))) return false;
  }
  return true;
}

/** More would push each other off the screen. */
const MAX_NOTICE_TOASTS = 2;

/** What the host had to say about a file. */
async function showNotices(title: string, notices: readonly string[]): Promise<void> {
  if (notices.length <= MAX_NOTICE_TOASTS) for (const notice of notices) notify('warning', notice);
  else {
    const message = 'There are some things to know about this file.';
    await tell({ title, message, details: notices });
  }
}
