import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import type { TestOutcome } from '#shared/host/test-api.ts';
import { type Job, outcomesOf } from './run-job.ts';

const WORKER_MEGABYTES = 2048;

/**
 * Runs tests in a thread of their own, which can be stopped in the middle of a step. That thread loads this very file,
 * so import it only with `import()`, which keeps it a file of its own in the build.
 */
export class BackgroundRun {
  readonly #worker: Worker;
  readonly #outcomes: TestOutcome[] = [];
  #hasEnded = false;
  #wake: (() => void) | undefined;

  constructor(testJob: Job) {
    this.#worker = new Worker(new URL(import.meta.url), {
      workerData: { testJob },
      resourceLimits: { maxOldGenerationSizeMb: WORKER_MEGABYTES },
    });
    this.#worker.on('message', (outcome: TestOutcome) => this.#take(outcome));
    this.#worker.on('error', ({ message }: Error) =>
      this.#take({ seconds: 0, fault: { line: 1, message: `The run broke off: ${message}`, differences: [] } }),
    );
    this.#worker.on('exit', () => {
      this.#hasEnded = true;
      this.#wake?.();
    });
    this.#worker.unref();
  }

  async next(): Promise<TestOutcome | undefined> {
    if (this.#outcomes.length === 0 && !this.#hasEnded)
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
    return this.#outcomes.shift();
  }

  stop(): void {
    void this.#worker.terminate();
  }

  #take(outcome: TestOutcome): void {
    this.#outcomes.push(outcome);
    this.#wake?.();
  }
}

async function work(job: Job): Promise<void> {
  for await (const outcome of outcomesOf(job)) parentPort?.postMessage(outcome);
}

if (!isMainThread && workerData?.testJob) void work(workerData.testJob);
