import { sameContent } from '#shared/diff/changes.ts';
import { callHost, HostError } from '../../core/host/host.ts';
import { notify } from '../../core/host/messages.ts';
import { inBackgroundTurn } from '../../core/project/file-tasks.ts';
import type { Session } from '../../core/project/session.ts';
import { definePart } from '../../core/project/session.ts';
import { areHandsBusy } from '../../ui/typing.ts';
import { reload } from './reload.ts';
import { saveMineAsCopy } from './save.ts';

/** Short requests, because one that the host held would take one of the browser's six connections from each window. */
const LOOK_EVERY_MS = 500;
/** A file may be locked or half written for a moment. */
const READ_ATTEMPTS = 3;

/** The version of the file that was last dealt with, so that "Later" is not asked again. */
const knownOf = definePart(() => ({ stamp: '', attemptsLeft: 0 }));

export function watchFile(session: Session): void {
  session.repeat(LOOK_EVERY_MS, () =>
    look(session).catch((error: unknown) => {
      // A host that is gone is reported when the user saves.
      if (!(error instanceof HostError)) reportError(error);
    }),
  );
}

async function look(session: Session): Promise<void> {
  const { file } = session.state;
  if (file.handle === undefined || file.path === undefined) return;
  const { state, stamp } = await callHost('fileState', { handle: file.handle });
  const isStillOpen = (): boolean => !session.isDisposed && session.state.file === file;
  if (state === 'settling' || !isStillOpen()) return;
  const known = knownOf(session);
  const wasMissing = known.stamp === `${file.handle} missing`;
  if (known.stamp !== `${file.handle} ${stamp}`)
    Object.assign(known, { stamp: `${file.handle} ${stamp}`, attemptsLeft: READ_ATTEMPTS });
  if (known.attemptsLeft === 0) return;

  const { saved, history } = session.state;
  if (state === 'missing') {
    // The studio now has the only copy, so it counts as unsaved: it is journalled, and closing asks.
    session.setState({ saved: { ...saved } });
    notify('warning', `${file.name} was deleted or moved. The project is still here; save it to keep it.`);
  } else if (state === 'same') {
    if (wasMissing && sameContent(saved, history.project)) session.setState({ saved: history.project });
  } else {
    if (areHandsBusy()) return;
    const outcome = await inBackgroundTurn(
      async (session) => isStillOpen() && reload(session, () => saveMineAsCopy(session)),
    );
    if (outcome instanceof HostError && --known.attemptsLeft > 0) return;
    if (outcome instanceof HostError) warnUnreadable(outcome);
  }
  known.attemptsLeft = 0;
}

function warnUnreadable({ message }: HostError): void {
  notify('warning', `The file on disk cannot be read, so the studio keeps its own version. ${message}`);
}

export async function reloadOnRequest(session: Session): Promise<void> {
  const outcome = await reload(session, () => saveMineAsCopy(session));
  if (outcome instanceof HostError) warnUnreadable(outcome);
  if (outcome === 'unchanged') notify('info', `${session.state.file.name} has not changed on disk.`);
}
