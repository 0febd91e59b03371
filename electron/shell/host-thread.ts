import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { FileDialogs } from '../host/file-calls.ts';
import type { Host, HostOptions } from '../host/host.ts';
import { distPath } from '../system/paths.ts';
import { exchangeCalls, type HostSide, type ShellSide } from './thread-calls.ts';

interface ThreadOptions extends Pick<HostOptions, 'project' | 'port' | 'dialogs'> {
  /** The thread has ended after its start and before `close`, as when it runs out of memory. */
  onLost(cause: Error): void;
}

export type StartHost = (options: ThreadOptions) => Promise<Host>;

/**
 * Gives the host a thread of its own, where it loads and reads `likelyProject` while Electron starts. On the main thread
 * it would hold up the window, which also gets its input through there.
 */
export function hostInThread(likelyProject: string | undefined): StartHost {
  const worker = new Worker(distPath('node', 'host-worker.cjs'), { workerData: { likelyProject } });
  let shownDialogs: FileDialogs | undefined;
  const ask = exchangeCalls<ShellSide, HostSide>(worker, {
    pickFile: async (purpose, startPath) => shownDialogs?.[purpose](startPath),
    // Electron shows an uncaught error in a dialog, and goes on.
    report: async (error) =>
      void setImmediate(() => {
        throw error;
      }),
  });
  const ended = once(worker, 'exit').then(
    ([status]) => new Error(`The host has ended with status ${status}.`),
    (error: Error) => error,
  );
  return async ({ dialogs, onLost, ...options }) => {
    shownDialogs = dialogs;
    const url = await Promise.race([ask('start', options, dialogs !== undefined), ended]);
    if (typeof url !== 'string') throw url;
    let isClosing = false;
    void ended.then((cause) => isClosing || onLost(cause));
    return {
      url,
      async close() {
        isClosing = true;
        await Promise.race([ask('close'), ended]);
      },
    };
  };
}
