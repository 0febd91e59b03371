import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { VirtualClock } from '#shared/base/virtual-clock.ts';
import { folderWith } from '../host/testing/folders.ts';
import { Simulator } from '../simulator/simulator.ts';
import { keepValues } from './kept-values.ts';

function run(folder: string, type = 'DINT') {
  const model = { variables: [{ address: 'speed', type, initial: 1 }], patterns: [{ parts: ['tank', ''], type }] };
  const clock = new VirtualClock();
  const simulator = new Simulator({ model, clock });
  const warnings: string[] = [];
  const stop = keepValues(simulator, { folder, clock, warn: (message) => warnings.push(message) });
  return { simulator, clock, warnings, stop };
}

test('a value survives a stop, and a crash some seconds after it changed', () => {
  const folder = join(folderWith(), 'new');
  const first = run(folder);
  first.simulator.set('speed', 20);
  first.stop();
  const second = run(folder);
  expect(second.simulator.get('speed')).toBe(20);
  second.simulator.set('speed', 30);
  second.clock.advance(2000);
  expect(JSON.parse(readFileSync(join(folder, 'values.json'), 'utf8'))).toEqual({ version: 1, values: { speed: 30 } });
});

test('a variable that a %...% address made is kept too', () => {
  const folder = folderWith();
  const first = run(folder);
  first.simulator.set('tank7', 20);
  first.stop();
  expect(run(folder).simulator.get('tank7')).toBe(20);
});

test.each([
  ['{"values":{"speed":70000}}', /values\.json: speed: /],
  ['{"values', /values\.json is damaged/],
])('%s gives the initial value and a warning', (text, warning) => {
  const { simulator, warnings } = run(folderWith({ 'values.json': text }), 'INT');
  expect([simulator.get('speed'), warnings]).toEqual([1, [expect.stringMatching(warning)]]);
});

test('a folder that cannot be written is refused at the start', () => {
  expect(() => run(join(folderWith({ file: '' }), 'file'))).toThrow(/values\.json: cannot be written/);
});
