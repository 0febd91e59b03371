// On Windows a virus scanner, the search index or a backup holds a file for a moment, above all a new one.
import { setTimeout as delay } from 'node:timers/promises';

const PATIENCE_MS = 5000;
/** Nothing else runs during such a wait. */
const BLOCKING_PATIENCE_MS = 1500;
const [FIRST_PAUSE_MS, LONGEST_PAUSE_MS] = [10, 200];

export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}

function isHeld(error: unknown): boolean {
  const code = codeOf(error);
  // A network drive refuses a rename with EACCES. Elsewhere that code means a missing right, which lasts.
  return code === 'EBUSY' || code === 'EPERM' || (code === 'EACCES' && isRename(error));
}

const isRename = (error: unknown): boolean => (error as NodeJS.ErrnoException).syscall === 'rename';

function* pauses(patience: number): Generator<number> {
  for (let pause = FIRST_PAUSE_MS, waited = 0; waited < patience; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
    yield pause;
    waited += pause;
  }
}

/** Tries one step on a file again while another program holds that file. */
export async function withRetries<Result>(step: () => Promise<Result>): Promise<Result> {
  for (const pause of pauses(PATIENCE_MS)) {
    try {
      return await step();
    } catch (error) {
      if (!isHeld(error)) throw error;
    }
    await delay(pause);
  }
  return step();
}

export function withRetriesSync<Result>(step: () => Result): Result {
  for (const pause of pauses(BLOCKING_PATIENCE_MS)) {
    try {
      return step();
    } catch (error) {
      if (!isHeld(error)) throw error;
    }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
  }
  return step();
}
