import { describe, expect, test } from 'vitest';
import { VirtualClock } from '#shared/base/virtual-clock.ts';
import { Simulator } from './simulator.ts';

const model = (variables, patterns = []) => ({ variables, patterns });
const int = (address, more) => ({ address, type: 'INT', initial: 0, ...more });
const wave = (kind, from, to, period) => ({ kind, from, to, period });
const follow = (address, delay) => ({ motion: { kind: 'follow', address, delay } });

function start(variables, patterns) {
  const clock = new VirtualClock(12_345);
  const simulator = new Simulator({ model: model(variables, patterns), clock });
  const trace = (address, count, step) =>
    Array.from({ length: count }, () => {
      clock.advance(step);
      return simulator.get(address);
    });
  return { clock, simulator, trace };
}

test('set converts, or says why not', () => {
  const { simulator } = start([int('a')]);
  simulator.set('a', '12');
  expect(() => simulator.set('a', 'x\ny')).toThrow('a: "x y" is not a number');
  expect(() => simulator.set('b', 1)).toThrow('b: no such variable in the simulator');
  expect([simulator.get('a'), simulator.get('b')]).toEqual([12, undefined]);
});

describe('a live edit', () => {
  test.each([
    ['another description', { description: 'new' }, {}, 300],
    ['a type that fits', { type: 'STRING', initial: '0' }, {}, '300'],
    ['a type that does not', { type: 'BYTE' }, {}, 0],
    ['another initial value', { initial: 7 }, {}, 7],
    ['a reset', {}, { reset: true }, 0],
  ])('with %s', (_, edit, options, expected) => {
    const { simulator } = start([int('a')]);
    simulator.set('a', 300);
    simulator.update(model([int('a', edit)]), options);
    expect(simulator.get('a')).toBe(expected);
  });

  test('keeps a hold; a reset does not', () => {
    const { simulator } = start([int('a')]);
    simulator.force('a', 5, true);
    simulator.update(model([int('a', { initial: 1 })]));
    expect([simulator.get('a'), simulator.held()]).toEqual([5, ['a']]);
    simulator.update(model([int('a')]), { reset: true });
    expect([simulator.get('a'), simulator.held()]).toEqual([0, []]);
  });
});

describe('address patterns', () => {
  const patterns = [{ parts: ['/PLC/Tank[', '].Valve[', ']'], type: 'BOOL' }];

  test('make variables that last as long as their pattern', () => {
    const { simulator } = start([], patterns);
    simulator.set('/plc/tank[1].valve[2]', 1);
    simulator.update(model([], patterns));
    const addresses = ['/PLC/Tank[1].Valve[2]', '/PLC/Tank[2].Valve[2]', '/PLC/Tank[1]', '/PLC/Tank[1].Valve[2].x'];
    expect(addresses.map((address) => simulator.get(address))).toEqual([true, false, undefined, undefined]);
    simulator.update(model([]));
    expect(simulator.get(addresses[0])).toBeUndefined();
  });

  test('make only so many', () => {
    const { simulator } = start([], patterns);
    for (let i = 0; i < 10_000; i++) simulator.set(`/PLC/Tank[${i}].Valve[0]`, 1);
    expect(() => simulator.set('/PLC/Tank[x].Valve[0]', 1)).toThrow('limit of 10000 variables');
  });
});

describe('Simulate', () => {
  test.each([
    ['REAL', wave('sine', 10, 30, 400), [30, 20, 10, 20]],
    ['REAL', wave('ramp', 1, 0, 300), [0.666667, 0.333333, 1, 0.666667]],
    ['INT', wave('ramp', 0, 10, 300), [3, 7, 0, 3]],
    ['BYTE', wave('square', -5, 999, 400), [0, 255, 255, 0]],
    ['BOOL', wave('ramp', 0, 1, 500), [false, false, true, true]],
    ['STRING', wave('square', 1, 2, 200), ['2', '1', '2', '1']],
    ['INT[]', wave('square', 1, 2, 200), [[2], [1], [2], [1]]],
  ])('moves a %s by %j', (type, motion, expected) => {
    expect(start([int('a', { type, motion })]).trace('a', 4, 100)).toEqual(expected);
  });

  test('starts from the initial value, unless that is out of its range', () => {
    const motion = wave('sine', 20, 80, 1000);
    const { simulator } = start([int('a', { motion, initial: 62 }), int('b', { motion })]);
    expect([simulator.get('a'), simulator.get('b')]).toEqual([62, 50]);
  });

  test('random is the same in each run, differs between variables, and covers its range', () => {
    const run = (address) => start([int(address, { motion: wave('random', 1, 6, 200) })]).trace(address, 100, 200);
    expect(run('a')).toEqual(run('a'));
    expect(run('a')).not.toEqual(run('b'));
    expect(new Set(run('a'))).toEqual(new Set([1, 2, 3, 4, 5, 6]));
  });

  test('a held variable stands still, and no timer runs for it', () => {
    const { clock, simulator, trace } = start([int('a', { motion: wave('ramp', 0, 10, 1000) })]);
    simulator.force('a', 99, true);
    expect([clock.pending, trace('a', 2, 100)]).toEqual([0, [99, 99]]);
    simulator.release('a');
    expect(trace('a', 2, 100)).toEqual([3, 4]);
    simulator.close();
    expect(clock.pending).toBe(0);
  });

  test('follow repeats each change after its delay, also across an edit', () => {
    const variables = [int('set'), int('feedback', follow('set', 500))];
    const { clock, simulator, trace } = start(variables);
    expect(clock.pending).toBe(0);
    simulator.set('set', 1);
    clock.advance(200);
    simulator.set('set', 2);
    simulator.update(model([...variables, int('other')]));
    expect(trace('feedback', 5, 100)).toEqual([0, 0, 1, 1, 2]);
  });

  test('follow catches up when it is released', () => {
    const { simulator, trace } = start([int('set'), int('feedback', follow('set', 200))]);
    simulator.force('feedback', 0, true);
    simulator.set('set', 1);
    expect(trace('feedback', 1, 1000)).toEqual([0]);
    simulator.release('feedback');
    expect(trace('feedback', 2, 100)).toEqual([0, 1]);
  });

  test('variables that follow each other without delay come to rest', () => {
    const { clock, simulator } = start([int('a', { ...follow('b', 0), initial: 1 }), int('b', follow('a', 0))]);
    simulator.set('a', 3);
    expect([simulator.get('a'), simulator.get('b'), clock.pending]).toEqual([3, 3, 0]);
  });
});
