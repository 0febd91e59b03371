import { expect, test } from 'vitest';
import { VirtualClock } from './virtual-clock.ts';

test('runs timers by time, then by creation, each at its own time', () => {
  const clock = new VirtualClock(1000);
  const ran = [];
  const note = (name) => () => ran.push(`${name}@${clock.now()}`);
  clock.after(20, note('c'));
  clock.after(10, () => clock.after(0, note('nested')));
  clock.after(10, note('b'));
  clock.after(-5, note('a'));
  clock.after(15, note('cancelled'))();
  clock.after(31, note('beyond'));
  clock.advance(30);
  expect(ran).toEqual(['a@1000', 'b@1010', 'nested@1010', 'c@1020']);
  expect([clock.now(), clock.pending]).toEqual([1030, 1]);
});

test('setting the wall clock moves neither the monotonic time nor a timer', () => {
  const clock = new VirtualClock(1000);
  const ran = [];
  clock.after(10, () => ran.push([clock.now(), clock.monotonic()]));
  clock.jump(-500);
  clock.advance(9);
  clock.jump(60_000);
  expect(ran).toEqual([]);
  clock.advance(1);
  expect(ran).toEqual([[60_510, 1010]]);
});
