import { shell } from '../../core/host/shell.ts';
import { inTurn } from '../../core/project/file-tasks.ts';
import { isOverlayOpen } from '../../ui/focus.ts';
import { openAndOffer } from './commands.ts';

const POLL_MS = 200;

async function openHanded(path: string): Promise<void> {
  // An open dialog is about the open project, which must not change beneath it.
  while (isOverlayOpen()) await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  await inTurn(async (session) => {
    if (session.state.file.path !== path) await openAndOffer(session, { path });
  });
}

/** In the shell, a file that is double-clicked while the studio runs opens as through File > Open. */
export function followHandedFiles(): void {
  let last = Promise.resolve();
  shell?.onOpenFile((path) => {
    last = last.then(() => openHanded(path)).catch(reportError);
  });
}
