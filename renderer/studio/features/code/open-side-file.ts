import { notify } from '../../core/host/messages.ts';
import type { Session } from '../../core/project/session.ts';
import { messageOf } from '../../ui/message-of.ts';

/** Opens a script or screen test of the project's folder, with the caret on `line`, which counts from 1. */
export async function openSideFile(session: Session, name: string, line?: number): Promise<void> {
  try {
    await (await import('./side-file-document.tsx')).showSideFile(session, name, line);
  } catch (error) {
    notify('error', messageOf(error));
  }
}
