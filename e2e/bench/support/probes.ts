import type { Page } from '@playwright/test';

export interface MainThread {
  readonly seconds: number;
  readonly busyMs: number;
  readonly busyPercent: number;
  /** The page's own part of `busyMs`. */
  readonly scriptMs: number;
}

/** How much of the time that `during` takes the page's main thread spends in tasks. */
export async function mainThread<T>(page: Page, during: () => Promise<T>): Promise<MainThread & { result: T }> {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable');
  const read = async (): Promise<Record<string, number>> =>
    Object.fromEntries((await session.send('Performance.getMetrics')).metrics.map(({ name, value }) => [name, value]));
  const before = await read();
  const result = await during();
  const after = await read();
  await session.detach();
  const gained = (name: string): number => (after[name] ?? Number.NaN) - (before[name] ?? Number.NaN);
  const seconds = gained('Timestamp');
  return {
    result,
    seconds,
    busyMs: 1000 * gained('TaskDuration'),
    scriptMs: 1000 * gained('ScriptDuration'),
    busyPercent: (100 * gained('TaskDuration')) / seconds,
  };
}

export async function heapMegabytes(page: Page): Promise<number> {
  const session = await page.context().newCDPSession(page);
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize } = await session.send('Runtime.getHeapUsage');
  await session.detach();
  return usedSize / 2 ** 20;
}
