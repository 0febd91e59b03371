import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Steps } from '#shared/project/steps.ts';

export interface OpenOptions {
  /** From 0 to 1, never backwards. */
  readonly onProgress?: (fraction: number) => void;
  /** Ends the reading, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

const SLICE_MS = 15;

/** Lets a long read share the event loop with the simulator and the window. */
export class Pacer {
  readonly signal: AbortSignal | undefined;
  private readonly onProgress: OpenOptions['onProgress'];
  private sliceStart = performance.now();

  constructor({ onProgress, signal }: OpenOptions = {}) {
    this.onProgress = onProgress;
    this.signal = signal;
  }

  report(fraction: number): void {
    this.onProgress?.(fraction);
  }

  async reached(fraction: number): Promise<void> {
    if (performance.now() - this.sliceStart >= SLICE_MS) {
      this.report(fraction);
      await nextTurn();
      this.sliceStart = performance.now();
    }
    this.signal?.throwIfAborted();
  }

  async run<Result>(steps: Steps<Result>): Promise<Result> {
    for (;;) {
      const step = steps.next();
      if (step.done) return step.value;
      await this.reached(step.value);
    }
  }
}
