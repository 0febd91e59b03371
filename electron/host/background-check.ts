import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import type { TestFinding } from '#shared/host/side-file-api.ts';
import type { DraftCheck } from './check-screen-test.ts';

const WORKER_MEGABYTES = 2048;
const GIVE_UP_MS = 30_000;

/** By the test file's place. */
const running = new Map<string, Worker>();

/**
 * A check comes at each pause in typing, and must not hold up the relay to a PLC, so it gets a thread of its own. A later
 * check of the same file ends it, with no findings. The thread loads this very file: import it only with `import()`.
 */
export function checkInBackground(draftCheck: DraftCheck): Promise<TestFinding[]> {
  const key = `${draftCheck.place.folder}/${draftCheck.name}`;
  void running.get(key)?.terminate();
  const worker = new Worker(new URL(import.meta.url), {
    workerData: { draftCheck },
    resourceLimits: { maxOldGenerationSizeMb: WORKER_MEGABYTES },
  });
  running.set(key, worker);
  const timer = setTimeout(() => worker.terminate(), GIVE_UP_MS).unref();
  const findings = new Promise<TestFinding[]>((resolve, reject) => {
    worker.on('message', resolve).on('error', reject);
    worker.on('exit', () => resolve([]));
  });
  worker.unref();
  return findings.finally(() => {
    clearTimeout(timer);
    if (running.get(key) === worker) running.delete(key);
    void worker.terminate();
  });
}

async function work(check: DraftCheck): Promise<void> {
  const { checkScreenTest } = await import('./check-screen-test.ts');
  parentPort?.postMessage(await checkScreenTest(check));
}

if (!isMainThread && workerData?.draftCheck) void work(workerData.draftCheck);
