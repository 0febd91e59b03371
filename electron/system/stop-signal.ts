import { once } from 'node:events';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Aborts when the user or the system asks this process to end. */
export function stopSignal(): AbortSignal {
  const controller = new AbortController();
  // These stay on: under npm one Ctrl+C arrives twice, and the second must not cut a save short.
  for (const signal of SIGNALS) process.on(signal, () => controller.abort());
  return controller.signal;
}

export async function untilStopped(stop: AbortSignal): Promise<void> {
  if (!stop.aborted) await once(stop, 'abort');
}
