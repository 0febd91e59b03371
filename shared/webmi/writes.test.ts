import { expect, test } from 'vitest';
import { connectedFake, fakeServer } from './testing/fake-server.ts';
import { LONGEST_WAIT } from './writes.ts';

const written = (fake) => fake.sent('write').map((request) => request.body.replace(/address\[]=|&value\[]/g, ''));

async function withSilentWrites() {
  const fake = await connectedFake();
  delete fake.answers.write;
  return fake;
}

test('pairs addresses and values, and gives one result each', async () => {
  const fake = await connectedFake();
  fake.answers.write = () => ({ result: [{}, { error: -4, errorstring: 'denied' }, { error: 0 }] });
  const results = fake.write(['a', 'b', 'c'], [true, '[1,2]', ['x,y', [1]]]);
  await fake.advance();
  expect(fake.sent('write')[0].body).toBe(
    'address[]=a&value[]=true&address[]=b&value[]=%5B1%2C2%5D&address[]=c&value[]=[x%2Cy,[1]]',
  );
  expect(results).toEqual([{ error: 0 }, { error: -4, errorstring: 'b: denied' }, { error: 0 }]);
});

test('refuses a write without a link, and does not send it on connecting', async () => {
  const fake = fakeServer();
  const results = fake.write('a', 1);
  await fake.connect();
  expect(results[0].errorstring).toBe('a: not written: there is no connection to the server');
  expect(written(fake)).toEqual([]);
});

test('refuses what is no value', async () => {
  const fake = await connectedFake();
  const results = [fake.write('a', [1, Number.NaN]), fake.write(['a', 'b'], [1])];
  await fake.advance();
  expect(results.flat().map((result) => result.error !== 0)).toEqual([true, true, true]);
  expect(written(fake)).toEqual([]);
});

test('holds a release until the press has its answer, and deletes the session only after both', async () => {
  const fake = await withSilentWrites();
  fake.write('jog', 1);
  fake.write('jog', 0);
  void fake.client.close();
  await fake.advance(100);
  expect(written(fake)).toEqual(['jog=1']);
  fake.sent('write')[0].reply({});
  await fake.advance();
  expect([written(fake), fake.sent('deletesession')]).toEqual([['jog=1', 'jog=0'], []]);
  fake.sent('write')[1].reply({});
  await fake.advance();
  expect(fake.sent('deletesession')).toHaveLength(1);
});

test.each([
  ['is reset', (request) => request.fail()],
  ['times out', () => {}],
])('when the press %s, the release is tried in the same session and neither is repeated', async (_, fail) => {
  const fake = await withSilentWrites();
  const press = fake.write('jog', 1);
  fake.write('jog', 0);
  fail(fake.sent('write')[0]);
  await fake.advance(60_000);
  expect(press[0].errorstring).toMatch(/^jog: .*may or may not have been written$/);
  expect(written(fake)).toEqual(['jog=1', 'jog=0']);
  expect(fake.sent('write')[1].signature).toContain('S1');
  expect([fake.client.linkState, fake.sent('createsession').length]).toEqual(['connected', 2]);
});

test('presses do not pile up behind a write that has no answer, but the release gets through', async () => {
  const fake = await withSilentWrites();
  fake.write('jog', 1);
  await fake.advance(5000);
  const results = [fake.write('jog', 0), fake.write('start', 1), fake.write('jog', 1), fake.write('jog', 0)];
  fake.clock.jump(-3_600_000);
  await fake.advance(LONGEST_WAIT);
  expect(results.map(([result]) => result?.errorstring.includes('not written'))).toEqual([
    undefined,
    true,
    true,
    undefined,
  ]);
  fake.answers.write = () => ({});
  fake.sent('write')[0].reply({});
  await fake.advance();
  expect(written(fake)).toEqual(['jog=1', 'jog=0']);
});

test('the writes of one turn of a script all leave, however many there are', async () => {
  const fake = await connectedFake();
  fake.answers.write = (request) => void fake.clock.after(100, () => request.reply({}));
  const results = Array.from({ length: 100 }, (_, index) => fake.write(`recipe[${index}]`, 7));
  await fake.advance(10_000);
  expect(results.flat()).toEqual(Array(100).fill({ error: 0 }));
});

test('a closing page sends a release at once, keeps its session for it, and drops what waits', async () => {
  const fake = await withSilentWrites();
  fake.write('jog', 1);
  const waiting = fake.write('start', 1);
  fake.client.onLeave(() => fake.write('jog', 0));
  fake.client.leave();
  expect([written(fake), fake.sent('deletesession')]).toEqual([['jog=1', 'jog=0'], []]);
  expect(waiting[0].errorstring).toBe('start: not written: the page is closing');
});

test('a write that a relay forbids gives its reason and keeps the link', async () => {
  const fake = await connectedFake();
  fake.answers.write = (request) => request.reply({ error: 'Writes are not armed.' }, 403);
  const results = fake.write('a', 1);
  await fake.advance();
  expect([results[0].errorstring, fake.client.linkState]).toEqual(['a: Writes are not armed.', 'connected']);
});
