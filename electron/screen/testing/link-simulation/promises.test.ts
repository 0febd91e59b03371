import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PROMISES } from './promises.ts';
import { run } from './run.ts';
import { scenarios } from './scenario.ts';

const link = (time, state) => ({ time, kind: 'link', state });
const input = (time, name, value) => ({ time, kind: 'input', name, value });
const write = (time, name, before, value) => ({ time, kind: 'write', name, before, value });
const plc = (time, name, value) => ({ time, kind: 'plc', name, value });
const shown = (time, name, value) => ({ time, kind: 'shown', name, value });

test.each([
  ['a write without an input', 'writesAreMeant', [write(10, 'start', 0, 1)]],
  ['a second write', 'writesAreMeant', [input(0, 'start', 1), write(10, 'start', 0, 1), write(20, 'start', 1, 1)]],
  ['a late write', 'writesAreMeant', [input(0, 'start', 1), write(6000, 'start', 0, 1)]],
  [
    'writes that change places',
    'writesAreMeant',
    [input(0, 'setpoint', 1), input(1, 'setpoint', 2), write(10, 'setpoint', 0, 2), write(20, 'setpoint', 2, 1)],
  ],
  ['a step from an old value', 'stepsCount', [input(0, 'count'), write(10, 'count', 1, 1)]],
  ['an input that vanishes', 'inputsAreAnswered', [input(0, 'start', 1)]],
  [
    'a button that stays set',
    'buttonsAreReleased',
    [input(0, 'jogUp', 1), write(10, 'jogUp', 0, 1), plc(10, 'jogUp', 1), { time: 20, kind: 'lift', name: 'jogUp' }],
  ],
  [
    'a value that is shown too long',
    'valuesAreFresh',
    [plc(0, 'level', 1), shown(10, 'level', 1), plc(20, 'level', 2), shown(30_000, 'level', 2)],
  ],
  ['a link that stays down', 'linkRecovers', [link(10, 'reconnecting')]],
])('%s breaks one promise and no other', (_, promise, facts) => {
  const log = [link(0, 'connected'), ...facts, { time: 100_000, kind: 'end' }];
  const broken = Object.entries(PROMISES).filter(([, check]) => check(log));
  expect(broken.map(([name]) => name)).toEqual([promise]);
});

test('a scenario gives the same log each time, so that a seed reproduces its fault', async () => {
  for (const scenario of fc.sample(scenarios, { seed: 1, numRuns: 4, unbiased: true })) {
    expect(await run(scenario)).toEqual(await run(scenario));
  }
});
