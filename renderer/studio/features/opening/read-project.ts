import type { OpenedProject, StartProject } from '#shared/host/file-api.ts';
import { callHost, HostError } from '../../core/host/host.ts';
import { tell } from '../../core/host/messages.ts';
import { refreshRecentFiles } from '../saving/recent-files.ts';
import { readWithProgress } from './opening.ts';

/** Nothing when it fails, which is shown, or when the user cancels. */
export async function readProject(source: StartProject): Promise<OpenedProject | undefined> {
  try {
    return await ('path' in source ? readWithProgress(source.path) : callHost('openExample', { name: source.example }));
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    void tell({ title: 'The file cannot be opened', message: error.message });
    return undefined;
  } finally {
    void refreshRecentFiles();
  }
}
