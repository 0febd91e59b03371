import { create } from 'zustand';
import type { OpenedProject } from '#shared/host/file-api.ts';
import { callHost } from '../../core/host/host.ts';
import { splitPath } from '../../core/host/paths.ts';

interface Opening {
  readonly name: string;
  readonly fraction: number;
  cancel(): void;
}

/** A file that is read sooner than this shows no progress at all. */
const PROGRESS_MS = 300;

/** Of the bar. Compiling has the rest. */
export const READING_SHARE = 0.7;

export const useOpening = create<{ readonly opening?: Opening }>(() => ({}));

/** Resolves to nothing when the user cancels. */
export function readWithProgress(path: string): Promise<OpenedProject | undefined> {
  const job = crypto.randomUUID();
  const reading = callHost('open', { path, job });
  const cancelling = new AbortController();
  const cancelled = new Promise<undefined>((resolve) =>
    cancelling.signal.addEventListener('abort', () => resolve(undefined)),
  );
  let isOver = false;
  const cancel = (): void => {
    cancelling.abort();
    callHost('cancelOpen', { job }).catch(() => undefined);
    // It may have been finished all the same.
    reading.then(({ handle }) => callHost('close', { handle })).catch(() => undefined);
  };
  const show = (fraction: number): void => {
    if (!isOver) useOpening.setState({ opening: { name: splitPath(path).name, fraction, cancel } });
  };
  const follow = async (): Promise<void> => {
    if (isOver) return;
    if (!useOpening.getState().opening) show(0);
    const progress = await callHost('openProgress', { job }).catch(() => undefined);
    if (progress) show(READING_SHARE * progress.fraction);
    setTimeout(follow, PROGRESS_MS);
  };
  setTimeout(follow, PROGRESS_MS);
  return Promise.race([reading, cancelled]).finally(() => {
    isOver = true;
    useOpening.setState({ opening: undefined });
  });
}
