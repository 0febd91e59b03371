import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { VirtualClock } from '#shared/base/virtual-clock.ts';
import { matchesContent, matchesSource } from '#shared/webmi/filter/match.ts';
import { parseFilter } from '#shared/webmi/filter/parse.ts';
import { Simulator } from '../../simulator/simulator.ts';
import { wireClient } from '../../simulator/testing/wire-client.ts';
import { listenWebMI } from '../http.ts';
import { keepValues } from '../kept-values.ts';
import { openInMemory } from './database.ts';
import { Store } from './store.ts';

const ADDRESSES = ['a.x', 'a.y', "b'%", '/PLC/z'];
const model = { variables: ADDRESSES.map((address) => ({ address, type: 'INT', initial: 0 })), patterns: [] };

async function callerOf(simulator) {
  const server = await listenWebMI(simulator);
  onTestFinished(() => server.close());
  return (await wireClient(server.url).session()).call;
}

function folder() {
  const path = mkdtempSync(join(tmpdir(), 'history-'));
  onTestFinished(() => rmSync(path, { recursive: true }));
  return path;
}

test('the pages from SQL are what the matcher picks from all that happened', async () => {
  const clock = new VirtualClock(0);
  const simulator = new Simulator({ model, clock });
  const happened = ADDRESSES.map((address) => ({ type: 1, address, value: 0, status: 0, timestamp: 0 }));
  const steps = fc.tuple(fc.constantFrom(...ADDRESSES), fc.nat(9), fc.nat(99));
  for (const [address, value, luck] of fc.sample(steps, { seed: 2, numRuns: 2600 })) {
    if (luck % 50 === 1) clock.advance(1);
    if (simulator.get(address) !== value) happened.push({ type: 1, address, value, status: 0, timestamp: clock.now() });
    simulator.set(address, value);
  }
  const call = await callerOf(simulator);
  const numeric = (max) => {
    const pair = fc.tuple(fc.constantFrom('<', '<=', '>', '>=', '=', '<>'), fc.nat(max), fc.constantFrom('', '.5'));
    const range = fc.array(pair, { minLength: 1, maxLength: 2 }).map((pairs) => `n:${pairs.flat().join('')}`);
    const exact = fc.nat(max).map((number) => `v:${number}`);
    return fc.array(fc.oneof(range, range, exact, fc.constantFrom('u:', 'g:1*')), { maxLength: 2 });
  };
  const filters = fc.record({
    address: fc.subarray(['v:a.x', 'v:A.Y', "v:b'%", 'v:/plc/Z', 'g:a.?', 'g:*%', 'g:/plc/*', 'u:']),
    timestamp: numeric(clock.now()),
    value: numeric(9),
    numrows: fc.subarray(['v:700']),
  });
  const agree = async (filter) => {
    const pairs = Object.entries(filter).flatMap(([name, texts]) => texts.map((text) => [`${name}[]`, text]));
    let page = await call('queryfilter', String(new URLSearchParams(pairs)));
    const found = page.result;
    while (page.continuationpoint) {
      page = await call('querynext', `continuationpoint=${page.continuationpoint}`);
      found.push(...page.result);
    }
    const parsed = parseFilter(filter);
    const wanted = happened.filter((item) => matchesSource(parsed, 1, item.address) && matchesContent(parsed, item));
    expect(JSON.stringify(found)).toBe(JSON.stringify(wanted));
  };
  await fc.assert(fc.asyncProperty(filters, agree), { seed: 3, numRuns: 40, examples: [[{ numrows: ['v:700'] }]] });
}, 30_000);

test('a fast variable loses its own oldest entries, and nobody else any', () => {
  const store = new Store(openInMemory, { 1: 50_000, 2: 1000, 3: 1000 });
  onTestFinished(() => store.close());
  store.add(2, 'alarm', 0, {});
  for (let time = 0; time < 10_000; time++) {
    store.add(1, 'fast', time, [time]);
    if (time % 100 === 0) store.add(1, 'slow', time, [time]);
    if (time % 500 === 499) store.flush();
  }
  const times = (type, address) =>
    [...store.read([store.find(type, address).id], { from: 0, to: Infinity, lastId: Infinity })].map(
      ({ time }) => time,
    );
  const fast = times(1, 'fast');
  expect([times(2, 'alarm').length, times(1, 'slow').length, fast.at(-1)]).toEqual([1, 100, 9999]);
  expect(fast.length).toBe(10_000 - fast[0]);
  expect(fast.length).toBeGreaterThan(800);
  expect(fast.length).toBeLessThan(1000);
  const counted = structuredClone(store.allSeries());
  store.restore();
  expect(store.allSeries()).toEqual(counted);
});

test('history on disk outlives a killed process, and shows no initial value that was replaced', async () => {
  const [dataFolder, remains, clock] = [folder(), folder(), new VirtualClock(1000)];
  const first = new Simulator({ model, clock, dataFolder });
  const stopKeeping = keepValues(first, { folder: dataFolder, clock, warn: expect.unreachable });
  clock.advance(10);
  first.set('a.x', 5);
  clock.advance(2000);
  expect(() => new Simulator({ model, clock, dataFolder })).toThrow(`is in use by process ${process.pid}`);
  // The folder as a kill leaves it: with the log, the library's lock, and an owner that is gone.
  cpSync(dataFolder, remains, { recursive: true });
  writeFileSync(join(remains, 'history.sqlite.owner'), '2147483646 1');
  expect(readdirSync(remains)).toEqual(expect.arrayContaining(['history.sqlite-wal', 'history.sqlite.lock']));
  stopKeeping();
  first.close();
  expect(readdirSync(dataFolder)).toEqual(['history.sqlite', 'values.json']);

  for (const path of [dataFolder, remains]) {
    const simulator = new Simulator({ model, clock, dataFolder: path });
    keepValues(simulator, { folder: path, clock, warn: expect.unreachable })();
    const { result } = await (await callerOf(simulator))('queryfilter', 'address[]=v:a.x');
    simulator.close();
    expect(result.map(({ value, status, timestamp }) => `${status ? 'gap' : value} at ${timestamp}`)).toEqual([
      '0 at 1000',
      '5 at 1010',
      ...(path === dataFolder ? ['gap at 3010'] : []),
      '5 at 3010',
    ]);
  }
});

test.each([
  ['is from a newer Panelwright (format 2', (bytes) => bytes.fill(2, 63, 64)],
  ['is damaged', (bytes) => bytes.fill(255, 8192, 8300)],
  ['is damaged', (bytes) => bytes.subarray(0, 6000)],
  ['is damaged', () => Buffer.from('not a database, but a text of some length')],
])('a file that %s is refused and left as it is', (message, spoil) => {
  const options = { model, clock: new VirtualClock(), dataFolder: folder() };
  const path = join(options.dataFolder, 'history.sqlite');
  new Simulator(options).close();
  const spoiled = spoil(readFileSync(path));
  writeFileSync(path, spoiled);
  expect(() => new Simulator(options)).toThrow(message);
  expect(readFileSync(path).equals(spoiled)).toBe(true);
  expect(readdirSync(options.dataFolder)).toEqual(['history.sqlite']);
});

test('written in slices, an archive stays full, within its size, and keeps the newest of each series', () => {
  const store = new Store(openInMemory, { 1: 100_000, 2: 1000, 3: 1000 });
  onTestFinished(() => store.close());
  const added = new Map(ADDRESSES.map((address) => [address, []]));
  for (const [time, address] of fc.sample(fc.constantFrom(...ADDRESSES), { seed: 4, numRuns: 14_000 }).entries()) {
    store.add(1, address, time, [time]);
    added.get(address).push(time);
    if (!store.hasFullBatch) continue;
    store.flushSlice();
    expect(store.hasFullBatch).toBe(false);
    expect(store.allSeries().reduce((sum, { bytes }) => sum + bytes, 0)).toBeLessThanOrEqual(100_000);
  }
  store.flush();
  for (const [address, times] of added) {
    const kept = [...store.read([store.find(1, address).id], { from: 0, to: Infinity, lastId: Infinity })];
    expect(kept.length).toBeGreaterThan(450);
    expect(kept.map(({ time }) => time)).toEqual(times.slice(-kept.length));
  }
});

test('after a full disk, the history marks the gap and has the current value', async () => {
  const clock = new VirtualClock(1000);
  const simulator = new Simulator({ model, clock, dataFolder: folder() });
  onTestFinished(() => simulator.close());
  clock.advance(1000);
  const said = vi.spyOn(console, 'error').mockImplementation(() => {});
  const full = vi.spyOn(Store.prototype, 'flush').mockImplementation(function () {
    this.close();
    this.restore();
    throw new Error('database or disk is full');
  });
  simulator.set('a.x', 5);
  clock.advance(1000);
  simulator.set('a.x', 6);
  clock.advance(5000);
  full.mockRestore();
  clock.advance(5000);
  const { result } = await (await callerOf(simulator))('queryfilter', 'address[]=v:a.x');
  expect(result.map(({ value, status, timestamp }) => `${status ? 'gap' : value} at ${timestamp}`)).toEqual([
    '0 at 1000',
    'gap at 2000',
    '6 at 12200',
  ]);
  expect(said).toHaveBeenCalledOnce();
  said.mockRestore();
});
