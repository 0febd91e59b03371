import { once } from 'node:events';
import { MessageChannel, type MessagePort, type Worker } from 'node:worker_threads';
import type { FileDialogs } from '../host/file-calls.ts';
import type { HostOptions } from '../host/host.ts';

/** What the shell asks of the host's thread. */
export interface HostSide {
  /** Gives the studio's URL. */
  start(options: Pick<HostOptions, 'project' | 'port'>, hasDialogs: boolean): Promise<string>;
  close(): Promise<void>;
}

/** What the host's thread asks of the shell. */
export interface ShellSide {
  pickFile(purpose: keyof FileDialogs, startPath: string): Promise<string | undefined>;
  /** Takes an error that nothing has caught. */
  report(error: unknown): Promise<void>;
}

type Side<Own> = Record<keyof Own, (...args: never[]) => Promise<unknown>>;

type Ask<Other extends Side<Other>> = <Name extends keyof Other>(
  name: Name,
  ...args: Parameters<Other[Name]>
) => Promise<Awaited<ReturnType<Other[Name]>>>;

/** Answers the other thread's calls from `own`. Returns the way to call that thread. */
export function exchangeCalls<Own extends Side<Own>, Other extends Side<Other>>(
  channel: MessagePort | Worker,
  own: Own,
): Ask<Other> {
  channel.on('message', ({ name, args, reply }: { name: keyof Own; args: never[]; reply: MessagePort }) =>
    own[name](...args).then(
      (result) => reply.postMessage({ result }),
      (error: unknown) => reply.postMessage({ error }),
    ),
  );
  return async (name, ...args) => {
    const { port1, port2: reply } = new MessageChannel();
    channel.postMessage({ name, args, reply }, [reply]);
    const [outcome] = await once(port1, 'message');
    port1.close();
    if ('error' in outcome) throw outcome.error;
    return outcome.result;
  };
}
