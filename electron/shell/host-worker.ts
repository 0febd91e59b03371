// The thread that `host-thread.ts` starts.
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { ReadAhead } from '../host/core/read-ahead.ts';
import type { FileDialogs } from '../host/file-calls.ts';
import { type Host, startHost } from '../host/host.ts';
import { exchangeCalls, type HostSide, type ShellSide } from './thread-calls.ts';

const { likelyProject } = workerData as { likelyProject?: string };
const readAhead = likelyProject === undefined ? undefined : new ReadAhead(likelyProject);
let host: Host | undefined;

const dialogs: FileDialogs = {
  open: (startPath) => ask('pickFile', 'open', startPath),
  save: (startPath) => ask('pickFile', 'save', startPath),
};

const ask = exchangeCalls<HostSide, ShellSide>(parentPort as MessagePort, {
  async start(options, hasDialogs) {
    host = await startHost({ ...options, readAhead, dialogs: hasDialogs ? dialogs : undefined });
    return host.url;
  },
  close: async () => host?.close(),
});

// As on Electron's main thread, neither ends the host, which the user's unsaved work needs.
process.on('uncaughtException', (error) => void ask('report', error).catch(console.error));
process.on('unhandledRejection', (reason) => console.error(reason));
