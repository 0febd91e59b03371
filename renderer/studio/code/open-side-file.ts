import { messageOf } from '../commands/run.ts';
import { notify } from '../state/messages.ts';

/** Opens a script or screen test of the project's folder, with the caret on `line`, which counts from 1. */
export async function openSideFile(name: string, line?: number): Promise<void> {
  try {
    await (await import('./side-file-document.tsx')).showSideFile(name, line);
  } catch (error) {
    notify('error', messageOf(error));
  }
}
