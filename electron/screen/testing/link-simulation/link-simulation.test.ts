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

const at = (wait, event) => ({ wait, event });
const operate = (control, times, period) => ({ kind: 'operate', control, times, period });
const LOST_REPLY = { kind: 'field fault', fault: 'lost reply', duration: 0 };

/** Seeds that once failed, cut down. Most are too rare for the short run. */
const FOUND = {
  'a toggle before the poll has brought the last one': [
    at(0, { kind: 'field delay', oneWay: 150 }),
    at(2564, operate('pump', 8, 697)),
  ],
  'a release behind slow reads': [at(0, { kind: 'field delay', oneWay: 400 }), at(0, operate('jogUp', 1, 60))],
  'a press whose answer is lost on both cables': [
    at(0, LOST_REPLY),
    at(0, operate('jogUp', 1, 60)),
    at(1, { kind: 'cut', duration: 1 }),
  ],
  'a step after one in doubt, on a panel that hears nothing': [
    at(0, LOST_REPLY),
    at(0, { kind: 'mishap', mishap: 'lost reply', target: 'publish' }),
    at(0, operate('count', 4, 1900)),
  ],
};

test.each(Object.keys(FOUND))('the link keeps its promises for %s', async (name) => {
  for (const driver of ['modbus', 'opcua'])
    await promisesHold({ driver, transport: 'polling', jitter: [0.5], steps: FOUND[name] });
});
