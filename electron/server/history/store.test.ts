import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { DAY } from '#shared/base/clock.ts';
import { VirtualClock } from '#shared/base/virtual-clock.ts';
import { AGGREGATES, Tally } from '#shared/webmi/filter/aggregates.ts';
import { intervalStart } from '#shared/webmi/filter/intervals.ts';
import { matchesContent, matchesSource } from '#shared/webmi/filter/match.ts';
import { parseFilter } from '#shared/webmi/filter/parse.ts';
import { Simulator } from '../../simulator/simulator.ts';
import { wireClient } from '../../simulator/testing/wire-client.ts';
import { listenWebMI } from '../http.ts';
import { keepValues } from '../kept-values.ts';
import { openInMemory, openOnDisk } from './database.ts';
import { byTime, decodeEntries, EntryWriter } from './entry-codec.ts';
import { Budget, capacityOnDisk } from './limits.ts';
import { Sql } from './sql.ts';
import { Store } from './store.ts';
import { tallySome } from './tally-series.ts';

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

const ALL = { from: -Infinity, to: Infinity, lastId: Infinity };
const ROOMY = { days: 400, bytes: 1e9 };
const NOW = Date.UTC(2026, 0, 1);

function storeOnDisk(retention, path = join(folder(), 'history.sqlite')) {
  const store = new Store(() => openOnDisk(path), capacityOnDisk(retention));
  onTestFinished(() => store.close());
  store.restore();
  return { store, path };
}

const timesOf = (store, type, address) =>
  [...store.read([store.find(type, address)], ALL)].map((one) => one.entry?.timestamp ?? one.time);

test('any entry reads as it was written', () => {
  const decimal = fc.tuple(fc.integer(), fc.nat(11)).map(([digits, places]) => digits / 10 ** places);
  const number = fc.oneof(decimal, fc.double(), fc.maxSafeInteger()).map((one) => one + 0);
  const value = fc.oneof(number, number, fc.boolean(), fc.string({ unit: 'binary' }), fc.array(fc.integer()));
  const status = fc.constantFrom(0, 0, 1, 0xffff_ffff);
  const entry = fc.record({ id: fc.nat(), timestamp: fc.bigInt(-9n, 2n ** 46n).map(Number), value, status });
  const isSame = (entries) => {
    const writer = new EntryWriter();
    for (const one of entries) writer.add(one);
    expect(decodeEntries(writer.bytes)).toEqual(entries);
  };
  fc.assert(fc.property(fc.array(entry), isSame), { seed: 1, numRuns: 300 });
});

test('with a clock that jumps and a server that is killed, queries give what a plain list would', () => {
  const { store } = storeOnDisk(ROOMY);
  const all = [];
  let timestamp = NOW;
  for (const [index, luck] of fc.sample(fc.noBias(fc.nat(9999)), { seed: 5, numRuns: 16_000 }).entries()) {
    timestamp += luck < 3 ? -400_000 * (luck + 1) : luck % 3 === 0 ? 0 : luck % 1500;
    const entry = { timestamp, value: luck % 97, status: luck > 9995 ? 1 : 0 };
    const address = luck % 10 === 1 ? 'slow' : 'fast';
    store.addValue(address, entry);
    all.push({ ...entry, id: index + 1, address });
    if (index % 300 === 299) store.flush(timestamp);
    if (index % 3000 === 2999) store.restore();
  }
  all.sort(byTime);
  const [fast, slow] = ['fast', 'slow'].map((address) => store.find(1, address));
  const time = fc.integer({ min: all[0].timestamp - 9, max: all.at(-1).timestamp + 9 });
  const agrees = (a, b, isNewestFirst, interval) => {
    const span = { from: Math.min(a, b), to: Math.max(a, b), lastId: 15_900, isNewestFirst };
    const ids = all.filter((one) => one.timestamp >= span.from && one.timestamp <= span.to && one.id <= span.lastId);
    const found = [...store.read([fast, slow], span)].map(({ entry }) => entry.id);
    expect((isNewestFirst ? found.reverse() : found).join()).toBe(ids.map(({ id }) => id).join());

    const period = { interval, unit: 'm' };
    const [from, to] = [intervalStart(span.from, period), intervalStart(span.to, period, 1)];
    const own = all.filter(({ address }) => address === 'fast');
    const { tallies, next } = tallySome(store.values, fast, period, { from, to, lastId: 16_000 }, new Budget());
    expect(next).toBeGreaterThanOrEqual(to);
    for (const [start, tally] of tallies) {
      const plain = new Tally(
        start,
        own.findLast((one) => one.timestamp < start),
      );
      for (const one of own) if (one.timestamp >= start && one.timestamp < start + interval * 60_000) plain.add(one);
      expect(AGGREGATES.map((name) => tally.outcome(name))).toEqual(AGGREGATES.map((name) => plain.outcome(name)));
    }
  };
  fc.assert(fc.property(time, time, fc.boolean(), fc.constantFrom(2, 45, 600), agrees), { seed: 6, numRuns: 20 });
}, 30_000);

test('a fast variable loses its own oldest entries, nobody else any, and the file keeps to its size', () => {
  const { store, path } = storeOnDisk({ days: 400, bytes: 600_000 });
  const sizes = [];
  store.addRow(2, 'alarm', NOW, {});
  for (let step = 0; step < 100_000; step++) {
    store.addValue('fast', { timestamp: NOW + step, value: Math.sin(step), status: 0 });
    if (step % 100 === 0) store.addValue('slow', { timestamp: NOW + step, value: step, status: 0 });
    if (step % 500 === 499) store.flush(NOW + step);
    if (step % 500 === 499) sizes.push(statSync(path).size);
  }
  const fast = timesOf(store, 1, 'fast');
  expect([timesOf(store, 2, 'alarm').length, timesOf(store, 1, 'slow').length]).toEqual([1, 1000]);
  expect([fast.at(-1) - NOW, fast.length]).toEqual([99_999, NOW + 100_000 - fast[0]]);
  expect(fast.length).toBeGreaterThan(25_000);
  expect(Math.max(...sizes)).toBeLessThan(600_000);

  store.capacity = capacityOnDisk({ days: 400, bytes: 300_000 });
  do store.flush(NOW + 100_000);
  while (store.isBehind);
  const counted = structuredClone(store.seriesOf(1));
  store.restore();
  expect(store.seriesOf(1)).toEqual(counted);
  store.close();
  expect(statSync(path).size).toBeLessThan(300_000);
}, 30_000);

test('on a disk that is nearly full, the file stops growing and takes new entries in place of old ones', () => {
  const { store, path } = storeOnDisk(ROOMY);
  store.capacity = { ...store.capacity, file: 2e6, ample: 500_000 };
  store.open().freeBytes = () => 1000;
  const value = 'a'.repeat(200);
  for (let step = 0; step < 7000; step++) {
    store.addValue('text', { timestamp: NOW + step, value, status: 0 });
    if (step % 10 === 9) store.flush(NOW + step);
  }
  const times = timesOf(store, 1, 'text');
  store.close();
  expect([times.at(-1) - NOW, times.length > 1000]).toEqual([6999, true]);
  expect(statSync(path).size).toBeLessThan(600_000);
});

test('a query that meets damage is refused, and the server runs on', async () => {
  const dataFolder = folder();
  const simulator = new Simulator({ model, clock: new VirtualClock(), dataFolder });
  onTestFinished(() => simulator.close());
  const call = await callerOf(simulator);
  for (let value = 1; value < 3000; value++) simulator.set('a.x', value);
  simulator.clock.advance(1000);
  for (let value = 1; value < 3000; value++) simulator.set('a.x', value);
  simulator.clock.advance(1000);
  const all = Sql.prototype.all;
  const broken = vi.spyOn(Sql.prototype, 'all').mockImplementation(function () {
    return all.call(this, 'SELECT lost FROM chunks');
  });
  onTestFinished(() => broken.mockRestore());
  expect((await call('queryfilter', 'address[]=v:a.x')).errorstring).toMatch(/^The history cannot be read/);
});

/** A value and an alarm at the start of each of so many days. */
function live(store, from, days) {
  for (let timestamp = from; timestamp < from + days * DAY; timestamp += DAY) {
    store.addValue('level', { timestamp, value: 1, status: 0 });
    store.addRow(2, 'alarm', timestamp, {});
    store.flush(timestamp);
  }
}

test('old entries go, but for the value that still held', () => {
  const { store } = storeOnDisk({ ...ROOMY, days: 10 });
  store.addValue('steady', { timestamp: NOW, value: 7, status: 0 });
  live(store, NOW, 30);
  const oldest = (type, address) => (timesOf(store, type, address)[0] - NOW) / DAY;
  expect([oldest(2, 'alarm'), oldest(1, 'level'), oldest(1, 'steady')]).toEqual([19, 18, 0]);
});

test.each([0, Date.UTC(2036, 0, 1)])('a clock that stands at %d for some days costs no entry', (wrong) => {
  const { store } = storeOnDisk({ ...ROOMY, days: 30 });
  live(store, NOW, 20);
  live(store, wrong, 3);
  live(store, NOW + 23 * DAY, 1);
  expect([timesOf(store, 1, 'level').length, timesOf(store, 2, 'alarm').length]).toEqual([24, 24]);
});

test('a full archive keeps what is new while the clock stands at 1970', () => {
  const store = new Store(openInMemory, { 1: 1000, 2: 1000, 3: 1000 });
  onTestFinished(() => store.close());
  live(store, NOW, 40);
  live(store, 0, 3);
  const times = timesOf(store, 2, 'alarm');
  expect([...times.slice(0, 3), times.at(-1)]).toEqual([0, DAY, 2 * DAY, NOW + 39 * DAY]);
  expect(times.length).toBeLessThan(25);
});

test('history on disk outlives a killed process with a gap, and shows no initial value that was replaced', async () => {
  const [dataFolder, remains, clock] = [folder(), folder(), new VirtualClock(1000)];
  const first = new Simulator({ model, clock, dataFolder });
  const stopKeeping = keepValues(first, { folder: dataFolder, clock, warn: expect.unreachable });
  clock.advance(10);
  first.set('a.x', 5);
  clock.advance(7000);
  // The folder as a kill leaves it: with the log, and the library's lock.
  cpSync(dataFolder, remains, { recursive: true });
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
      path === dataFolder ? 'gap at 8010' : 'gap at 6210',
      '5 at 8010',
    ]);
  }
});

test.each([
  ['is from a newer Panelwright (format 3', (bytes) => bytes.fill(3, 63, 64)],
  ['is damaged', (bytes) => bytes.fill(255, 12_288, 12_400)],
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
