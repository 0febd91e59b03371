import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test, type Workspace } from '../support/fixtures.ts';
import { startProbed } from '../support/probed-cli.ts';
import { openSession } from '../support/webmi.ts';
import { quantile, record } from './support/figures.ts';
import {
  follow,
  movingAddress,
  movingScene,
  STEPS_A_SECOND,
  stepOf,
  TRANSPORTS,
  type Transport,
  type Update,
} from './support/simulator-load.ts';

const PROBE = new URL('./support/simulator-probe.mjs', import.meta.url);
const CLIENTS = 10;
const WARM_UP_MS = 1500;
/** Long enough for the history to begin writing, which it does after 500 kB. */
const SECONDS = { few: 4, many: 9 };

interface Usage {
  readonly time: number;
  readonly cpuMs: number;
  readonly peakMB: number;
}

interface Figures {
  readonly corePercent: number;
  readonly peakMB: number;
  readonly receivedPercent: number;
  readonly delayMs: number;
}

/** Counts the updates of a span of steps, each variable's step once. */
class Tally {
  readonly delays: number[] = [];
  received = 0;
  newestStep = 0;
  span = { from: Number.POSITIVE_INFINITY, to: 0 };
  readonly #lastSteps = new Map<string, number>();

  readonly add = (updates: readonly Update[]): void => {
    for (const update of updates) {
      const step = stepOf(update);
      const isNew = step > (this.#lastSteps.get(update.address) ?? 0);
      if (isNew && step >= this.span.from && step < this.span.to) this.received++;
      this.#lastSteps.set(update.address, step);
      this.newestStep = Math.max(this.newestStep, step);
    }
    const [oldest] = updates;
    if (oldest && stepOf(oldest) >= this.span.from) this.delays.push(Date.now() - oldest.timestamp);
  };

  allHaveReached(step: number): boolean {
    return [...this.#lastSteps.values()].every((last) => last >= step);
  }
}

async function underLoad(workspace: Workspace, count: number, transport: Transport, seconds: number): Promise<Figures> {
  const file = await workspace.write('moving.pw', movingScene(count));
  const server = await startProbed<Usage>(workspace, PROBE, ['serve', file]);
  try {
    const tally = new Tally();
    const each = count / CLIENTS;
    const addressesOf = (client: number): string[] =>
      Array.from({ length: each }, (_, index) => movingAddress(client * each + index));
    const leaves = await Promise.all(
      Array.from({ length: CLIENTS }, (_, client) => follow(server.url, transport, addressesOf(client), tally.add)),
    );
    await sleep(WARM_UP_MS);

    const steps = seconds * STEPS_A_SECOND;
    tally.span = { from: tally.newestStep + 1, to: tally.newestStep + 1 + steps };
    const before = await server.read();
    await sleep(seconds * 1000);
    const after = await server.read();
    await expect.poll(() => tally.allHaveReached(tally.span.to), { intervals: [100] }).toBe(true);
    await Promise.all(leaves.map((leave) => leave()));

    const call = await openSession(server.url);
    const { result: history } = await call('queryfilter', { 'address[]': `v:${movingAddress(count - 100)}` });
    expect((history as unknown[]).length, 'entries in the history').toBeGreaterThan(steps / 2);
    return {
      corePercent: (100 * (after.cpuMs - before.cpuMs)) / (after.time - before.time),
      peakMB: (await server.read()).peakMB,
      receivedPercent: (100 * tally.received) / (count * steps),
      delayMs: quantile(tally.delays, 0.95),
    };
  } finally {
    await server.stop();
  }
}

const SMALL = 'Simulator, 1,000 variables, WebSocket';

test('the simulator serves 1,000 moving variables', async ({ workspace }) => {
  const { corePercent, peakMB } = await underLoad(workspace, 1000, 'WebSocket', SECONDS.few);
  record(`${SMALL}: processor`, '% of a core', corePercent);
  record(`${SMALL}: peak memory`, 'MB', peakMB);
});

for (const transport of TRANSPORTS) {
  test(`the simulator serves 10,000 moving variables by ${transport}`, async ({ workspace }) => {
    const { corePercent, peakMB, receivedPercent, delayMs } = await underLoad(
      workspace,
      10_000,
      transport,
      SECONDS.many,
    );
    const name = `Simulator, 10,000 variables, ${transport}`;
    record(`${name}: processor`, '% of a core', corePercent, { atMost: 100 });
    record(`${name}: updates received`, '%', receivedPercent, { atLeast: 100 });
    record(`${name}: 95% of updates arrive within`, 'ms', delayMs);
    record(`${name}: peak memory`, 'MB', peakMB, { atMost: 200 });
    if (transport !== 'WebSocket') return;
    const growth = 'Simulator, ten times the variables';
    record(`${growth}: processor`, '% of a core', corePercent, { atMost: 12, of: `${SMALL}: processor` });
    record(`${growth}: peak memory`, 'MB', peakMB, { atMost: 12, of: `${SMALL}: peak memory` });
  });
}
