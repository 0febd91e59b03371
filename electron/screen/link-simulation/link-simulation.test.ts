import fc from 'fast-check';
import { test } from 'vitest';
import { timeline } from './log.ts';
import { PROMISES } from './promises.ts';
import { run } from './run.ts';
import { scenarios, scenariosOver } from './scenario.ts';

/** `scripts/simulate-link.mjs` sets these for the long run. */
const SEEDS = Number(process.env.LINK_SEEDS ?? 300);
const FIRST_SEED = Number(process.env.LINK_FIRST_SEED ?? 1);
const ONLY = process.env.LINK_PROMISE;

/** A PLC that is polled makes a run some times longer. */
const FIELD_SEEDS = Math.ceil(SEEDS / 10);

async function promisesHold(scenario) {
  const log = await run(scenario);
  const breaches = Object.entries(PROMISES).flatMap(([name, check]) => ((ONLY ?? name) === name && check(log)) || []);
  if (breaches.length > 0) throw new Error(`${breaches.join('\n')}\n\n${scenario.transport}\n${timeline(log)}`);
}

test.each([
  ['the simulator', SEEDS, scenarios],
  ['a Modbus device', FIELD_SEEDS, scenariosOver('modbus')],
  ['an OPC UA server', FIELD_SEEDS, scenariosOver('opcua')],
])('the link to %s keeps its promises for %i seeds', async (_, seeds, arbitrary) => {
  const property = fc.asyncProperty(arbitrary, promisesHold);
  for (let seed = FIRST_SEED; seed < FIRST_SEED + seeds; seed++) {
    const { failed, errorInstance } = await fc.check(property, { seed, numRuns: 1, unbiased: true });
    if (failed) throw new Error(`Seed ${seed}, cut down to what matters: ${errorInstance.stack}`);
  }
});
