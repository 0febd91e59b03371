import { once } from 'node:events';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** The signal's reason after an error that nothing has caught. */
export const CRASH = 'crash';
const TIME_AFTER_CRASH = 10_000;

/** Aborts when the user or the system asks this process to end. With `onCrash`, an uncaught error does so too. */
export function stopSignal({ onCrash }: { onCrash?(error: unknown): void } = {}): AbortSignal {
  const controller = new AbortController();
  // These stay on: under npm one Ctrl+C arrives twice, and the second must not cut a save short.
  for (const signal of SIGNALS) process.on(signal, () => controller.abort());
  if (onCrash)
    process.on('uncaughtException', (error) => {
      // What has failed may never close, and the service must be started again.
      setTimeout(() => process.exit(1), TIME_AFTER_CRASH).unref();
      controller.abort(CRASH);
      onCrash(error);
    });
  return controller.signal;
}

export async function untilStopped(stop: AbortSignal): Promise<void> {
  if (!stop.aborted) await once(stop, 'abort');
}
