import { setImmediate as promisesSettled } from 'node:timers/promises';
import { VirtualClock } from '#shared/base/virtual-clock.ts';
import { enginesLoading } from '#shared/scripts/engine.ts';
import type { SimulationModel } from '#shared/values/simulation.ts';
import { WebMIClient } from '#shared/webmi/client.ts';
import type { ProjectFolder } from '../files/folder/text-files.ts';
import { localWire } from './local-wire.ts';
import { Simulator } from './simulator.ts';

const START_TIME = Date.UTC(2025, 0, 1, 12);
/** Far more than the largest page needs to open. */
const MAX_TASKS_AT_ONE_TIME = 20_000;

export interface LocalLink {
  readonly data: WebMIClient;
  readonly simulator: Simulator;
  readonly clock: VirtualClock;
  /**
   * Delivers all that is under way, and all that this sets off, without moving the clock.
   * Rejects with what a callback of `data` threw, or when there is no end to it.
   */
  settle(): Promise<void>;
  /** Moves the clock, settling at each timer on the way. */
  advance(milliseconds: number): Promise<void>;
  /**
   * Cuts the line, which the client notices at once, or mends it. The client then tries again without waiting for its
   * back-off, and is logged in and subscribed when this resolves. The clock does not move.
   */
  setConnected(connected: boolean): Promise<void>;
  close(): Promise<void>;
}

/** The real client, connected to a fresh simulator in this process, on a virtual clock. */
export async function openLocalLink(model: SimulationModel, place?: ProjectFolder): Promise<LocalLink> {
  const clock = new VirtualClock(START_TIME);
  const simulator = new Simulator({ model, clock, place });
  const thrown: unknown[] = [];
  const wire = localWire(simulator, clock);
  const data = new WebMIClient({
    transport: wire.transport,
    clock,
    publishInterval: 0,
    onCallbackError: (error) => thrown.push(error),
  });

  async function advance(milliseconds: number): Promise<void> {
    if (!(milliseconds >= 0 && Number.isFinite(milliseconds))) throw new RangeError(`Cannot wait ${milliseconds} ms.`);
    const limit = clock.monotonic() + milliseconds;
    let time = clock.monotonic();
    let tasks = 0;
    do {
      await promisesSettled();
      while (enginesLoading()) await enginesLoading()?.then(() => promisesSettled());
      if (thrown.length > 0) throw thrown.splice(0)[0];
      if (clock.monotonic() > time) [time, tasks] = [clock.monotonic(), 0];
      if (++tasks > MAX_TASKS_AT_ONE_TIME) throw new Error('The screen never settles: its actions set each other off.');
    } while (clock.step(limit));
  }

  async function setConnected(connected: boolean): Promise<void> {
    await advance(0);
    wire.setConnected(connected);
    if (connected) data.connect();
    await advance(0);
  }

  async function close(): Promise<void> {
    await Promise.all([data.close(), advance(0)]).finally(() => simulator.close());
  }

  data.connect();
  await advance(0);
  return { data, simulator, clock, settle: () => advance(0), advance, setConnected, close };
}
