import type { OpenOptions } from '../../files/disk/pacer.ts';

/** Long calls that the studio follows and cancels from other calls, by an id that it chose. */
export class Jobs {
  readonly #running = new Map<string, { fraction: number; readonly cancel: AbortController }>();

  async run<Result>(id: string, task: (options: Required<OpenOptions>) => Promise<Result>): Promise<Result> {
    const job = { fraction: 0, cancel: new AbortController() };
    const onProgress = (fraction: number): void => {
      job.fraction = Math.max(job.fraction, fraction);
    };
    this.#running.set(id, job);
    try {
      return await task({ signal: job.cancel.signal, onProgress });
    } finally {
      this.#running.delete(id);
    }
  }

  /** Nothing before it starts and after it ends. */
  fractionOf(id: string): number | undefined {
    return this.#running.get(id)?.fraction;
  }

  cancel(id: string): void {
    this.#running.get(id)?.cancel.abort();
  }
}
