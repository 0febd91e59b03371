import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import type { ExportOutcome } from '#shared/host/export-api.ts';
import { FileError } from '#shared/project/file-error.ts';
import type { OpenOptions } from '../files/disk/pacer.ts';
import type { ExportOrder } from './run-export.ts';

type News = { readonly fraction: number } | { readonly outcome: ExportOutcome } | { readonly fault: string };

const WORKER_MEGABYTES = 2048;

/**
 * Exports in a thread of its own, which is asked to stop rather than ended, so that it can clear up. That thread loads
 * this very file, so import it only with `import()`, which keeps it a file of its own in the build.
 */
export function exportInBackground(
  exportOrder: ExportOrder,
  { signal, onProgress }: OpenOptions,
): Promise<ExportOutcome> {
  const worker = new Worker(new URL(import.meta.url), {
    workerData: { exportOrder },
    resourceLimits: { maxOldGenerationSizeMb: WORKER_MEGABYTES },
  });
  if (signal?.aborted) worker.postMessage('cancel');
  signal?.addEventListener('abort', () => worker.postMessage('cancel'));
  return new Promise<ExportOutcome>((resolve, reject) => {
    const breakOff = (why: string): void => reject(new FileError(exportOrder.path, `the export broke off: ${why}`));
    worker.on('message', (news: News) => {
      if ('fraction' in news) onProgress?.(news.fraction);
      else if ('outcome' in news) resolve(news.outcome);
      else reject(new FileError(exportOrder.path, news.fault));
    });
    worker.on('error', ({ message }: Error) => breakOff(message));
    worker.on('exit', () => breakOff('its thread has ended.'));
  }).finally(() => worker.terminate());
}

async function work(order: ExportOrder): Promise<void> {
  const tell = (news: News): void => parentPort?.postMessage(news);
  const cancel = new AbortController();
  parentPort?.once('message', () => cancel.abort());
  const { runExport } = await import('./run-export.ts');
  try {
    tell({ outcome: await runExport(order, { signal: cancel.signal, onProgress: (fraction) => tell({ fraction }) }) });
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    tell({ fault: error.file === order.path ? error.detail : error.message });
  }
}

if (!isMainThread && workerData?.exportOrder) void work(workerData.exportOrder);
