import { changesBetween, sameContent } from '#shared/diff/changes.ts';
import { mineOver } from '#shared/diff/merge-cells.ts';
import { counted } from '#shared/text/counted.ts';
import { callHost, HostError } from '../../core/host/host.ts';
import { notify } from '../../core/host/messages.ts';
import { questionAnswered } from '../../core/project/file-tasks.ts';
import type { Session } from '../../core/project/session.ts';
import { showReread } from '../../core/project/studio.ts';
import { noteRemarks } from '../../core/project/use-problems.ts';
import { areHandsBusy } from '../../ui/typing.ts';
import { askWhichVersion } from '../changes/conflict.ts';

/** `settled`: the studio and its file fit together again. An error: the file cannot be read. */
export type ReloadOutcome = 'unchanged' | 'settled' | 'later' | HostError;

/** Brings in what another program changed in the open file. Where there are unsaved edits, the user chooses. */
export async function reload(session: Session, saveCopy: () => Promise<boolean>): Promise<ReloadOutcome> {
  const { handle, name } = session.state.file;
  if (handle === undefined) return 'unchanged';
  const reply = await callHost('reread', { handle }).catch((error: unknown) => {
    if (error instanceof HostError) return error;
    throw error;
  });
  if (reply instanceof HostError) return reply;
  const theirs = reply.project;
  if (!theirs) return 'unchanged';
  noteRemarks(theirs, reply.remarks ?? []);

  // Reading has taken time, in which a word may have been begun.
  while (areHandsBusy()) await new Promise((resolve) => setTimeout(resolve, 200));
  await questionAnswered();
  const { saved: base, history } = session.state;
  const mine = history.project;
  if (sameContent(base, mine) || sameContent(mine, theirs)) {
    showReread(session, theirs);
    const count = changesBetween(base, theirs).length;
    notify('info', `${name} was changed on disk and reloaded${count > 0 ? `: ${counted(count, 'change')}` : ''}.`);
  } else {
    const choice = await askWhichVersion({ base, mine, theirs }, `${name} was changed by another program`);
    if (choice.kind === 'later') return 'later';
    if (choice.kind === 'copy') return (await saveCopy()) ? 'settled' : 'later';
    if (choice.kind === 'theirs')
      showReread(session, theirs, { label: "Take the file's version", before: mineOver(theirs, mine), after: theirs });
    else showReread(session, theirs, { label: choice.label, before: theirs, after: choice.project });
  }
  await callHost('adoptReread', { handle });
  return 'settled';
}
