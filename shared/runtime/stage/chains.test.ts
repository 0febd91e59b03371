import { expect, test } from 'vitest';
import { Chains } from './chains.ts';
import { bench } from './testing/bench.ts';

/** `react` has an object act on what has reached it, by writing a value that the server then tells of. */
function pair() {
  const parts = bench('#Variable=a VarValue=/a\n#Variable=b VarValue=/b', { '/a': 0, '/b': 0 });
  const chains = new Chains(parts.store, parts.report);
  const react = (name, address, value) =>
    chains.extend(parts.objects[name], chains.causeOf(parts.objects[name]), () => {
      parts.store.write(parts.slot(address), value, undefined);
      parts.publish(address, value);
    });
  return { ...parts, chains, react };
}

test('two objects that set each other off are stopped after ten rounds', () => {
  const { react, sent, refusals } = pair();
  for (let round = 1; refusals.length === 0 && round < 50; round++) {
    react('a', '/b', round);
    if (refusals.length === 0) react('b', '/a', round);
  }
  expect(sent()).toHaveLength(20);
  expect(refusals).toMatchObject([{ message: { code: 'action-loop', params: { objects: 'a, b' } } }]);
});

test('a handshake with the PLC is no loop, however often it comes', () => {
  const { react, publish, sent, refusals } = pair();
  for (let round = 0; round < 50; round++) {
    publish('/a', 1);
    react('a', '/a', 0);
  }
  expect([sent().length, refusals]).toEqual([50, []]);
});

test('a write is the cause of one reaction, and of none if it failed', () => {
  const { react, chains, objects, answer } = pair();
  react('a', '/b', 1);
  expect([chains.causeOf(objects.b), chains.causeOf(objects.b)]).toEqual([[objects.a.node], []]);
  react('a', '/b', 2);
  answer(1, { error: -4 });
  expect(chains.causeOf(objects.b)).toEqual([]);
});
