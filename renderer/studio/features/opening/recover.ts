import type { Change } from '#shared/diff/change.ts';
import { changesBetween, sameContent } from '#shared/diff/changes.ts';
import { applyDelta } from '#shared/diff/delta.ts';
import { withIds } from '#shared/diff/id-map.ts';
import { matchIds } from '#shared/diff/match.ts';
import { mineOver } from '#shared/diff/merge-cells.ts';
import type { JournalInfo, JournalSource, JournalText } from '#shared/host/recovery-api.ts';
import type { Project } from '#shared/project/document.ts';
import { callHost, HostError } from '../../core/host/host.ts';
import { ask, notify, useMessages } from '../../core/host/messages.ts';
import { inTurn, questionAnswered } from '../../core/project/file-tasks.ts';
import type { Session } from '../../core/project/session.ts';
import { readSideTexts, restoreSideEdits } from '../../core/project/side-texts.ts';
import { showReread } from '../../core/project/studio.ts';
import { hasUnsavedWork } from '../../core/project/studio-state.ts';
import { messageOf } from '../../ui/message-of.ts';
import { askWhichVersion } from '../changes/conflict.ts';
import { review } from '../changes/review.ts';
import { flushJournal, heldJournalIds, PROFILE } from '../saving/journal.ts';
import { saveMineAsCopy, settleUnsavedWork } from '../saving/save.ts';
import { openProject, replaceProject } from './open.ts';

interface Work {
  readonly base: Project;
  readonly mine: Project;
  readonly texts: readonly JournalText[];
}

const RESTORE = 'Restore unsaved work';

async function leftJournals(): Promise<JournalInfo[]> {
  const [{ journals, damaged }, held] = await Promise.all([
    callHost('journals', { profile: PROFILE }),
    heldJournalIds(),
  ]);
  for (const folder of damaged)
    notify('warning', `Unsaved work was found damaged. It cannot be restored, and is kept in ${folder}`);
  return journals.filter(({ id }) => !held.includes(id));
}

function isOpen(session: Session, { path, example }: JournalSource): boolean {
  const { file } = session.state;
  return (path ?? example) !== undefined && file.path === path && file.example === example;
}

/** Work on another file is only mentioned when the studio was started for a certain file. */
export function offerRecoveryAtStart(): void {
  inTurn(async (session) => {
    const hasFile = session.state.file.path !== undefined;
    const journals = await leftJournals();
    const others = journals.filter(({ source }) => hasFile && !isOpen(session, source));
    const names = [...new Set(others.map(({ source }) => source.name))].join(', ');
    if (names) notify('info', `There is unsaved work on ${names}. Choose File, Recover unsaved work.`);
    await offer(
      session,
      journals.filter((journal) => !others.includes(journal)),
    );
  }).catch((error: unknown) => notify('warning', `Unsaved work could not be looked for. ${messageOf(error)}`));
}

/** For the project that was just opened. */
export async function offerRecovery(session: Session): Promise<void> {
  await offer(
    session,
    (await leftJournals()).filter(({ source }) => isOpen(session, source)),
  );
}

export async function recoverAny(session: Session): Promise<void> {
  const journals = await leftJournals();
  if (journals.length === 0) notify('info', 'There is no unsaved work to recover.');
  await offer(session, journals);
}

/** One after the other, until one is restored. */
async function offer(session: Session, journals: readonly JournalInfo[]): Promise<void> {
  for (const { id, source, time } of journals) {
    const work = await read(id);
    if (!work) continue;
    const { saved } = session.state;
    // The window ended between the save and the journal's removal.
    const isSaved =
      source.path !== undefined &&
      isOpen(session, source) &&
      work.texts.length === 0 &&
      sameContent(work.mine, saved) &&
      !hasUnsavedWork(session.state);
    await questionAnswered();
    const when = new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
    const answer = isSaved
      ? 'discard'
      : await review({
          title: `Restore unsaved work on ${source.name}?`,
          message: `A studio ended without saving these changes${source.path ? ` to ${source.path}` : ''}. The last was made on ${when}.`,
          lists: [
            {
              title: 'Unsaved changes',
              changes: [...changesBetween(work.base, work.mine), ...work.texts.map(changeOfText)],
            },
          ],
          choices: [
            { id: 'discard', label: 'Discard', danger: true },
            { id: 'restore', label: 'Restore', primary: true },
          ],
        });
    const restored = answer === 'restore' ? await restore(session, source, work) : undefined;
    if (restored) await restoreTexts(restored, work.texts);
    // The old journal goes only when the restored work is in a new one.
    if (answer === 'discard' || (restored && (await flushJournal(restored)))) await callHost('dropJournal', { id });
    if (answer === 'restore') return;
  }
}

function changeOfText({ kind, name }: JournalText): Change {
  const texts = {
    typed: `${name}: typed text`,
    followed: `${name}: follows the changes`,
    'text-form': 'Text: typed text with an error',
  };
  return { kind: 'changed', sheet: name, sheetId: '', text: texts[kind] };
}

async function restoreTexts(session: Session, texts: readonly JournalText[]): Promise<void> {
  await readSideTexts(session);
  restoreSideEdits(
    session,
    texts.filter(({ kind }) => kind === 'followed'),
  );
  for (const text of texts) {
    if (text.kind === 'typed') await (await import('../code/side-file-document.tsx')).restoreTyped(session, text);
    if (text.kind === 'text-form') (await import('../code/text-form-document.tsx')).restoreTextForm(session, text);
  }
}

async function read(id: string): Promise<Work | undefined> {
  try {
    const { base, delta, texts } = await callHost('readJournal', { id });
    return { base, mine: applyDelta(base, delta), texts };
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    notify('warning', error.message);
    return undefined;
  }
}

/** Resolves to the session in which the work was taken up or knowingly given up, if it was. */
async function restore(session: Session, source: JournalSource, work: Work): Promise<Session | undefined> {
  const { name, path, example } = source;
  const origin = path !== undefined ? { path } : example !== undefined ? { example } : undefined;
  if (!origin) return restoreWithoutFile(session, name, work);
  const target =
    isOpen(session, source) && !hasUnsavedWork(session.state) ? session : await openProject(session, origin);
  if (!target) {
    const failure = useMessages.getState().question;
    if (!failure) return undefined;
    const answer = await ask({
      title: failure.title,
      message: `${failure.message} Your work can be restored without it: every cell, but no formulas or formatting.`,
      cancelLabel: 'Later',
      choices: [{ id: 'restore', label: 'Restore without the file', primary: true }],
    });
    return answer === 'restore' ? restoreWithoutFile(session, name, work) : undefined;
  }
  return (await restoreOnto(target, name, work)) ? target : undefined;
}

async function restoreOnto(session: Session, name: string, work: Work): Promise<boolean> {
  // Under the ids of the file as it is now, so that a save patches it and shifts its references.
  await questionAnswered();
  const theirs = session.state.saved;
  const ids = matchIds(theirs, work.base);
  const [base, mine] = [withIds(work.base, ids), withIds(work.mine, ids)];
  const apply = (after: Project): void => showReread(session, theirs, { label: RESTORE, before: theirs, after });
  if (sameContent(mine, theirs)) return true;
  const choice = await askWhichVersion({ base, mine, theirs }, `${name} has changed since you made these edits`);
  if (choice.kind === 'edits') apply(choice.project);
  if (choice.kind !== 'copy') return choice.kind !== 'later';
  apply(mineOver(theirs, mine));
  const isCopied = await saveMineAsCopy(session);
  if (!isCopied) showReread(session, theirs);
  return isCopied;
}

async function restoreWithoutFile(session: Session, name: string, { base, mine }: Work): Promise<Session | undefined> {
  if (!(await settleUnsavedWork(session))) return undefined;
  const target = replaceProject(base, { name });
  showReread(target, base, { label: RESTORE, before: base, after: mineOver({ sheets: [] }, mine) });
  return target;
}
