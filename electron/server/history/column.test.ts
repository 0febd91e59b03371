import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { openInMemory } from './database.ts';
import { Store } from './store.ts';

test('a column stays what SQLite holds, through trimming and a clock that is set back', () => {
  const store = new Store(openInMemory, { 1: 100_000, 2: 1000, 3: 1000 });
  onTestFinished(() => store.close());
  let time = 1000;
  for (const [index, luck] of fc.sample(fc.nat(99), { seed: 1, numRuns: 5000 }).entries()) {
    time += luck === 50 ? -40 : luck % 3;
    store.add(1, 'a', time, luck % 10 === 7 ? [index, 0x8000_0000] : [index]);
    if (index % 250 !== 249) continue;
    store.flush();
    store.columnOf(store.find(1, 'a'));
  }
  const series = store.find(1, 'a');
  const scanned = [];
  store.columnOf(series).scan(-Infinity, Infinity, 4990, (sample) => scanned.push(sample));
  const stored = [...store.read([series.id], { from: -Infinity, to: Infinity, lastId: 4990 })].map(({ time, data }) => {
    const [value, status = 0] = JSON.parse(data);
    return { value, status, timestamp: time };
  });
  expect(series.count).toBeLessThan(2500);
  expect(scanned).toEqual(stored);
});
