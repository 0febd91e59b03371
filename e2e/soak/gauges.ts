import type { Page } from '@playwright/test';
import type { ProbedCli } from '../support/probed-cli.ts';
import { census } from './census.mjs';

export const PROBE = new URL('./server-probe.mjs', import.meta.url);
export const DURATION = Number(process.env.PANELWRIGHT_SOAK_MINUTES ?? 10) * 60_000;
/** The first sample comes after this share of the time, when all code is loaded and the caches are full. */
export const WARM_UP_SHARE = 0.2;

export type Kinds = Readonly<Record<string, number>>;

export interface Gauge {
  readonly name: string;
  readonly value: number;
  /** By how much it may rise from the early sample to the late one, however long the soak. */
  readonly slack: number;
}

export interface Sample {
  readonly gauges: readonly Gauge[];
  readonly kinds: Kinds;
}

export interface ServerReading extends NodeJS.MemoryUsage {
  readonly kinds: Kinds;
  readonly timers: number;
}

/** Code that the engine compiles as it goes lies in the heap too. The count of objects is the finer gauge. */
const HEAP_SLACK_MB = 3;
/** What is under way at the moment of a sample: requests, frames, the next paint. */
const OBJECT_SLACK = 1000;
const TIMER_SLACK = 3;

const total = (kinds: Kinds): number => Object.values(kinds).reduce((sum, count) => sum + count, 0);

/** Call it before the page loads. */
export function countTimers(page: Page): Promise<unknown> {
  return page.addInitScript(() => {
    const live = new Set<number>();
    const { setTimeout, setInterval, clearTimeout } = window;
    const keep = (id: number): number => {
      live.add(id);
      return id;
    };
    const clear = (id: number): void => {
      live.delete(id);
      clearTimeout(id);
    };
    Object.assign(window, {
      liveTimers: live,
      setTimeout(task: (...args: unknown[]) => void, delay?: number, ...args: unknown[]): number {
        const id: number = setTimeout(() => live.delete(id) && task(...args), delay);
        return keep(id);
      },
      setInterval: (...args: Parameters<typeof setInterval>): number => keep(setInterval(...args)),
      clearTimeout: clear,
      clearInterval: clear,
    });
  });
}

export async function samplePage(page: Page): Promise<Sample> {
  const session = await page.context().newCDPSession(page);
  const kinds = await census(session.send.bind(session));
  const { usedSize } = await session.send('Runtime.getHeapUsage');
  const { nodes, jsEventListeners } = await session.send('Memory.getDOMCounters');
  await session.detach();
  const gauges = [
    { name: 'heap, MB', value: usedSize / 1e6, slack: HEAP_SLACK_MB },
    { name: 'objects', value: total(kinds), slack: OBJECT_SLACK },
    // A value that comes and goes can add an element or two.
    { name: 'DOM nodes', value: nodes, slack: 10 },
    { name: 'listeners', value: jsEventListeners, slack: 5 },
    { name: 'timers', value: await page.evaluate<number>('liveTimers.size'), slack: TIMER_SLACK },
  ];
  return { gauges, kinds };
}

export async function sampleServer(server: ProbedCli<ServerReading>): Promise<Sample> {
  const { kinds, timers, heapUsed, rss, external } = await server.read();
  const instances = (name: string, kind: string): Gauge => {
    const value = kinds[kind];
    if (!value) throw new Error(`The server has no ${kind}, so its ${name} cannot be counted.`);
    return { name, value, slack: 0 };
  };
  const gauges = [
    { name: 'heap, MB', value: heapUsed / 1e6, slack: HEAP_SLACK_MB },
    { name: 'objects', value: total(kinds), slack: OBJECT_SLACK },
    // The allocator and the young generation keep freed pages for a while.
    { name: 'resident memory but buffers and history, MB', value: (rss - external) / 1e6, slack: 40 },
    // The history may grow to the sum of its archives' limits.
    { name: 'buffers and history, MB', value: external / 1e6, slack: 60 },
    { name: 'timers', value: timers, slack: TIMER_SLACK },
    instances('sessions', 'Publisher'),
    instances('subscribed addresses', 'Watch'),
    instances('subscribed filters', 'LiveFilter'),
    instances('WebSockets', 'WebSocket'),
  ];
  return { gauges, kinds };
}
