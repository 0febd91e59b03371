import { setImmediate as promisesSettled } from 'node:timers/promises';
import type { SimulationModel } from '#shared/values/simulation.ts';
import { VirtualClock } from '#shared/virtual-clock.ts';
import { WebMIClient } from '#shared/webmi/client.ts';
import type { Transport, WireReply } from '#shared/webmi/transport.ts';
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
  close(): Promise<void>;
}

/** The real client, connected to a fresh simulator in this process, on a virtual clock. */
export async function openLocalLink(model: SimulationModel): Promise<LocalLink> {
  const clock = new VirtualClock(START_TIME);
  const simulator = new Simulator({ model, clock });
  const thrown: unknown[] = [];
  const data = new WebMIClient({
    transport: throughClock(simulator, clock),
    clock,
    publishInterval: 0,
    onCallbackError: (error) => thrown.push(error),
  });

  async function advance(milliseconds: number): Promise<void> {
    if (!(milliseconds >= 0 && Number.isFinite(milliseconds))) throw new RangeError(`Cannot wait ${milliseconds} ms.`);
    const limit = clock.now() + milliseconds;
    let time = clock.now();
    let tasks = 0;
    do {
      await promisesSettled();
      if (thrown.length > 0) throw thrown.splice(0)[0];
      if (clock.now() > time) [time, tasks] = [clock.now(), 0];
      if (++tasks > MAX_TASKS_AT_ONE_TIME) throw new Error('The screen never settles: its actions set each other off.');
    } while (clock.step(limit));
  }

  async function close(): Promise<void> {
    await Promise.all([data.close(), advance(0)]).finally(() => simulator.close());
  }

  data.connect();
  await advance(0);
  return { data, simulator, clock, settle: () => advance(0), advance, close };
}

/** Each request is a task on the clock, so that an endless exchange can be counted and stopped. */
function throughClock(simulator: Simulator, clock: VirtualClock): Transport {
  return (request) => {
    let cancel: () => void;
    const reply = new Promise<WireReply>((resolve) => {
      cancel = clock.after(0, () => {
        const exchange = simulator.handle(request);
        cancel = exchange.cancel;
        resolve(exchange.reply);
      });
    });
    return { reply, cancel: () => cancel() };
  };
}
