import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { AGGREGATES, Tally } from '#shared/webmi/filter/aggregates.ts';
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
  const stored = [...store.read([series.id], { from: -Infinity, to: Infinity, lastId: 4990 })].map(({ time, data }) => {
    const [value, status = 0] = JSON.parse(data);
    return { value, status, timestamp: time };
  });
  expect(series.count).toBeLessThan(2500);
  const column = store.columnOf(series);
  expect(column.notGood(-Infinity, Infinity, 4990)).toEqual(stored.filter(({ status }) => status !== 0));
  const outcomes = (tally) => [tally, tally.next(Infinity)].map((one) => AGGREGATES.map((name) => one.outcome(name)));
  for (let start = stored[0].timestamp - 20; start < time + 20; start += 7) {
    const [quick, plain] = [new Tally(start, undefined), new Tally(start, undefined)];
    column.addTo(quick, start, start + 7, 4990);
    for (const sample of stored) if (sample.timestamp >= start && sample.timestamp < start + 7) plain.add(sample);
    expect(outcomes(quick)).toEqual(outcomes(plain));
  }
});
