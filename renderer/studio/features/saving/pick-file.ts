import { create } from 'zustand';
import { callHost } from '../../core/host/host.ts';
import { useHostInfo } from '../../core/host/host-info.ts';

export type FileRequest =
  | { readonly purpose: 'open' }
  | { readonly purpose: 'save'; readonly suggestedName: string }
  /** A file or a folder, which need not be there yet. */
  | { readonly purpose: 'export'; readonly suggestedName: string; readonly folder: string };
export type PendingPick = FileRequest & { answer(path: string | undefined): void };

export const usePendingPick = create<{ readonly pick?: PendingPick }>(() => ({}));

/** Resolves to a path, or to nothing when the user cancels. */
export async function pickFile(request: FileRequest): Promise<string | undefined> {
  // No native dialog names a file or a new folder alike.
  if (useHostInfo.getState().nativeShell && request.purpose !== 'export')
    return (await callHost('pickFile', request)).path;
  return new Promise((resolve) => {
    const answer = (path: string | undefined): void => {
      usePendingPick.setState({ pick: undefined });
      resolve(path);
    };
    usePendingPick.setState({ pick: { ...request, answer } });
  });
}
