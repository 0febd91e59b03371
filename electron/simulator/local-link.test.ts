import { expect, test } from 'vitest';
import { isGood } from '#shared/webmi/data.ts';
import { openLocalLink } from './local-link.ts';

const model = (...variables) => ({
  variables: variables.map((variable) => ({ type: 'DINT', initial: 0, ...variable })),
  patterns: [],
});

function watch(link, address) {
  const seen = [];
  link.data.subscribe(address, (item) => seen.push(isGood(item) ? item.value : item.errorstring));
  return seen;
}

test('settle delivers what callbacks set off, without moving the clock', async () => {
  const link = await openLocalLink(model({ address: 'a' }, { address: 'b' }));
  const start = link.clock.now();
  const seen = watch(link, 'b');
  link.data.subscribe('a', ({ value }) => value < 3 && link.data.write(['a', 'b'], [value + 1, value + 10]));
  await link.settle();
  expect([seen, link.clock.now()]).toEqual([[0, 10, 11, 12], start]);
});

test('settle reports an endless exchange, and a callback that throws', async () => {
  const link = await openLocalLink(model({ address: 'a' }));
  link.data.read('a', () => {
    throw new Error('broken');
  });
  await expect(link.settle()).rejects.toThrow('broken');
  link.data.subscribe('a', ({ value }) => link.data.write('a', value + 1));
  await expect(link.settle()).rejects.toThrow('never settles');
  await link.close();
  expect(link.clock.pending).toBe(0);
});

test('five minutes bring each change once, on an unbroken link', async () => {
  const link = await openLocalLink(model({ address: 'a', motion: { kind: 'ramp', from: 0, to: 10, period: 1e6 } }));
  const seen = watch(link, 'a');
  await link.advance(300_000);
  expect(seen).toEqual([0, 1, 2, 3]);
});

test('a subscription follows its variable as edits create, remove and restore it', async () => {
  const link = await openLocalLink(model());
  const seen = watch(link, 'a');
  await link.settle();
  const present = model({ address: 'a', initial: 5 });
  for (const edit of [model(), present, present, model(), { variables: [], patterns: [{ parts: ['a', ''] }] }]) {
    link.simulator.update(edit);
    await link.settle();
  }
  const missing = 'a: no such variable in the simulator';
  expect(seen).toEqual([missing, 5, missing, 0]);
});
