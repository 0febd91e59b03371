import { sameContent } from '#shared/diff/changes.ts';
import { areHandsBusy } from '../commands/typing.ts';
import { callHost, HostError } from '../state/host.ts';
import { notify } from '../state/messages.ts';
import { useStudio } from '../state/studio.ts';
import { inBackgroundTurn } from './in-turn.ts';
import { reload } from './reload.ts';
import { saveMineAsCopy } from './save.ts';

/** Short requests, because one that the host held would take one of the browser's six connections from each window. */
const LOOK_EVERY_MS = 500;
/** A file may be locked or half written for a moment. */
const READ_ATTEMPTS = 3;

/** The version of the file that was last dealt with, so that "Later" is not asked again. */
let known = { stamp: '', attemptsLeft: 0 };

export function watchFile(): void {
  const again = (): unknown => setTimeout(watchFile, LOOK_EVERY_MS);
  look()
    .catch((error: unknown) => {
      // A host that is gone is reported when the user saves.
      if (!(error instanceof HostError)) reportError(error);
    })
    .finally(again);
}

async function look(): Promise<void> {
  const { file } = useStudio.getState();
  if (file.handle === undefined || file.path === undefined) return;
  const { state, stamp } = await callHost('fileState', { handle: file.handle });
  const isStillOpen = (): boolean => useStudio.getState().file === file;
  if (state === 'settling' || !isStillOpen()) return;
  const wasMissing = known.stamp === `${file.handle} missing`;
  if (known.stamp !== `${file.handle} ${stamp}`)
    known = { stamp: `${file.handle} ${stamp}`, attemptsLeft: READ_ATTEMPTS };
  if (known.attemptsLeft === 0) return;

  const { saved, history } = useStudio.getState();
  if (state === 'missing') {
    // The studio now has the only copy, so it counts as unsaved: it is journalled, and closing asks.
    useStudio.setState({ saved: { ...saved } });
    notify('warning', `${file.name} was deleted or moved. The project is still here; save it to keep it.`);
  } else if (state === 'same') {
    if (wasMissing && sameContent(saved, history.project)) useStudio.setState({ saved: history.project });
  } else {
    if (areHandsBusy()) return;
    const outcome = await inBackgroundTurn(async () => isStillOpen() && reload(saveMineAsCopy));
    if (outcome instanceof HostError && --known.attemptsLeft > 0) return;
    if (outcome instanceof HostError) warnUnreadable(outcome);
  }
  known.attemptsLeft = 0;
}

function warnUnreadable({ message }: HostError): void {
  notify('warning', `The file on disk cannot be read, so the studio keeps its own version. ${message}`);
}

export async function reloadOnRequest(): Promise<void> {
  const outcome = await reload(saveMineAsCopy);
  if (outcome instanceof HostError) warnUnreadable(outcome);
  if (outcome === 'unchanged') notify('info', `${useStudio.getState().file.name} has not changed on disk.`);
}
