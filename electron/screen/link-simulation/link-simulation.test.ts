import fc from 'fast-check';
import { test } from 'vitest';
import { timeline } from './log.ts';
import { PROMISES } from './promises.ts';
import { run } from './run.ts';
import { scenarios } from './scenario.ts';

/** `scripts/simulate-link.mjs` sets these for the long run. */
const SEEDS = Number(process.env.LINK_SEEDS ?? 300);
const FIRST_SEED = Number(process.env.LINK_FIRST_SEED ?? 1);
const ONLY = process.env.LINK_PROMISE;

const promisesHold = fc.asyncProperty(scenarios, async (scenario) => {
  const log = await run(scenario);
  const breaches = Object.entries(PROMISES).flatMap(([name, check]) => ((ONLY ?? name) === name && check(log)) || []);
  if (breaches.length > 0) throw new Error(`${breaches.join('\n')}\n\n${scenario.transport}\n${timeline(log)}`);
});

test(`the link keeps its promises for ${SEEDS} seeds`, async () => {
  for (let seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
    const { failed, errorInstance } = await fc.check(promisesHold, { seed, numRuns: 1, unbiased: true });
    if (failed) throw new Error(`Seed ${seed}, cut down to what matters: ${errorInstance.stack}`);
  }
});
