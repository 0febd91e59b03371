import type { Change } from '#shared/diff/change.ts';
import { changesBetween, sameContent } from '#shared/diff/changes.ts';
import { applyDelta } from '#shared/diff/delta.ts';
import { matchIds, withIds } from '#shared/diff/match.ts';
import { mineOver } from '#shared/diff/merge-cells.ts';
import type { JournalInfo, JournalSource, JournalText } from '#shared/host/recovery-api.ts';
import type { Project } from '#shared/project/document.ts';
import { askWhichVersion } from '../changes/conflict.ts';
import { review } from '../changes/review.ts';
import { readSideTexts, restoreSideEdits } from '../code/side-texts.ts';
import { messageOf } from '../commands/run.ts';
import { callHost, HostError } from '../state/host.ts';
import { ask, notify, useMessages } from '../state/messages.ts';
import { hasUnsavedWork, showReread, useStudio } from '../state/studio.ts';
import { inTurn, questionAnswered } from './in-turn.ts';
import { flushJournal, heldJournalIds, PROFILE } from './journal.ts';
import { openProject, replaceProject } from './open.ts';
import { saveMineAsCopy, settleUnsavedWork } from './save.ts';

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

function isOpen({ path, example }: JournalSource): boolean {
  const { file } = useStudio.getState();
  return (path ?? example) !== undefined && file.path === path && file.example === example;
}

/** Work on another file is only mentioned when the studio was started for a certain file. */
export function offerRecoveryAtStart(): void {
  inTurn(async () => {
    const hasFile = useStudio.getState().file.path !== undefined;
    const journals = await leftJournals();
    const others = journals.filter(({ source }) => hasFile && !isOpen(source));
    const names = [...new Set(others.map(({ source }) => source.name))].join(', ');
    if (names) notify('info', `There is unsaved work on ${names}. Choose File, Recover unsaved work.`);
    await offer(journals.filter((journal) => !others.includes(journal)));
  }).catch((error: unknown) => notify('warning', `Unsaved work could not be looked for. ${messageOf(error)}`));
}

/** For the project that was just opened. */
export async function offerRecovery(): Promise<void> {
  await offer((await leftJournals()).filter(({ source }) => isOpen(source)));
}

export async function recoverAny(): Promise<void> {
  const journals = await leftJournals();
  if (journals.length === 0) notify('info', 'There is no unsaved work to recover.');
  await offer(journals);
}

/** One after the other, until one is restored. */
async function offer(journals: readonly JournalInfo[]): Promise<void> {
  for (const { id, source, time } of journals) {
    const work = await read(id);
    if (!work) continue;
    const { saved } = useStudio.getState();
    // The window ended between the save and the journal's removal.
    const isSaved =
      source.path !== undefined &&
      isOpen(source) &&
      work.texts.length === 0 &&
      sameContent(work.mine, saved) &&
      !hasUnsavedWork(useStudio.getState());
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
    const isRestored = answer === 'restore' && (await restore(source, work));
    if (isRestored) await restoreTexts(work.texts);
    // The old journal goes only when the restored work is in a new one.
    if (answer === 'discard' || (isRestored && (await flushJournal()))) await callHost('dropJournal', { id });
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

async function restoreTexts(texts: readonly JournalText[]): Promise<void> {
  await readSideTexts();
  restoreSideEdits(texts.filter(({ kind }) => kind === 'followed'));
  for (const text of texts) {
    if (text.kind === 'typed') await (await import('../code/side-file-document.tsx')).restoreTyped(text);
    if (text.kind === 'text-form') (await import('../code/text-form-document.tsx')).restoreTextForm(text);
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

/** Resolves to whether the work was taken up or knowingly given up. */
async function restore(source: JournalSource, work: Work): Promise<boolean> {
  const { name, path, example } = source;
  const origin = path !== undefined ? { path } : example !== undefined ? { example } : undefined;
  if (!origin) return restoreWithoutFile(name, work);
  if ((!isOpen(source) || hasUnsavedWork(useStudio.getState())) && !(await openProject(origin))) {
    const failure = useMessages.getState().question;
    if (!failure) return false;
    const answer = await ask({
      title: failure.title,
      message: `${failure.message} Your work can be restored without it: every cell, but no formulas or formatting.`,
      cancelLabel: 'Later',
      choices: [{ id: 'restore', label: 'Restore without the file', primary: true }],
    });
    return answer === 'restore' && restoreWithoutFile(name, work);
  }

  // Under the ids of the file as it is now, so that a save patches it and shifts its references.
  await questionAnswered();
  const theirs = useStudio.getState().saved;
  const ids = matchIds(theirs, work.base);
  const [base, mine] = [withIds(work.base, ids), withIds(work.mine, ids)];
  const apply = (after: Project): void => showReread(theirs, { label: RESTORE, before: theirs, after });
  if (sameContent(mine, theirs)) return true;
  const choice = await askWhichVersion({ base, mine, theirs }, `${name} has changed since you made these edits`);
  if (choice.kind === 'edits') apply(choice.project);
  if (choice.kind !== 'copy') return choice.kind !== 'later';
  apply(mineOver(theirs, mine));
  const isCopied = await saveMineAsCopy();
  if (!isCopied) showReread(theirs);
  return isCopied;
}

async function restoreWithoutFile(name: string, { base, mine }: Work): Promise<boolean> {
  if (!(await settleUnsavedWork())) return false;
  replaceProject(base, { name });
  showReread(base, { label: RESTORE, before: base, after: mineOver({ sheets: [] }, mine) });
  return true;
}
