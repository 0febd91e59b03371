import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, onTestFinished, test, vi } from 'vitest';
import { VirtualClock } from '#shared/base/virtual-clock.ts';
import { compile } from '#shared/testing/projects.ts';
import { RECIPE_COMMANDS } from '#shared/values/recipe-store.ts';
import { folderWith } from '../../host/testing/folders.ts';
import { Simulator } from '../../simulator/simulator.ts';
import { wireClient } from '../../simulator/testing/wire-client.ts';
import { Sql } from '../history/sql.ts';
import { listenWebMI } from '../http.ts';
import { keepValues } from '../kept-values.ts';
import { openDataFolder } from './data-folder.ts';
import { remainsOf, storedPlant } from './testing/stored-plant.ts';

const DONE = { result: [{ error: 0 }] };
const write = (plant, value) => plant.call('write', `address[]=/M/count&value[]=${value}`);
const acknowledge = (plant, address) => plant.call('acceptalarm', `address[]=${address}`);
const courseOf = (items) => items.map(({ value, status, state }) => state ?? (status ? 'gap' : value));

function silenced() {
  const said = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => said.mockRestore());
  return () => said.mock.calls.map(([line]) => line.replace(/^.*history\.sqlite /, ''));
}

test('alarms are as they were after a kill, while the PLC is still away', async () => {
  const path = folderWith();
  const first = await storedPlant(path);
  await write(first, 5);
  await acknowledge(first, 'count.low');
  for (const name of ['a', 'b', 'c']) first.report(name, 95);
  first.report('b', 0);
  expect(await acknowledge(first, 'c.high')).toEqual(DONE);
  const second = await storedPlant(remainsOf(path), first.clock);
  expect(second.states()).toEqual({ 'a.high': 1, 'b.high': 3, 'c.high': 2, 'count.low': 0 });
  expect((await second.call('AlarmConditions')).result.slice(0, 3)).toEqual(
    (await first.call('AlarmConditions')).result.slice(0, 3),
  );
  second.report('a', 0);
  second.report('c', 95);
  const histories = await Promise.all(Object.keys(second.states()).map(second.history));
  expect(histories.map(courseOf)).toEqual([
    [1, 3],
    [1, 3],
    [1, 2],
    [1, 3, 0],
  ]);
});

test('a memory variable is on the disk when its write is answered, but a held button is not', async () => {
  const path = folderWith();
  const { server, call } = await storedPlant(path);
  server.plcs.writeBit(server.plant.variables.require('/M/word'), { bit: 1, isSet: true, isPress: true });
  await call('write', 'address[]=/M/count&value[]=6&address[]=/M/count&value[]=7');
  expect(server.kept().map(({ value }) => value)).toEqual([7, 2]);
  expect((await storedPlant(remainsOf(path))).server.kept().map(({ value }) => value)).toEqual([7, 0]);
});

test('a write that cannot be stored is refused, and nobody sees its value', async () => {
  const path = folderWith();
  const plant = await storedPlant(path);
  rmSync(join(path, 'values.json'));
  mkdirSync(join(path, 'values.json'));
  expect((await write(plant, 7)).result[0].errorstring).toContain('cannot be stored');
  expect(courseOf(await plant.history('/M/count'))).toEqual([0]);
  expect(plant.warnings).toEqual([expect.stringContaining('values.json: cannot be written')]);
});

/** `fill` makes the history's writes fail, and returns the function that ends that. */
async function outlastsFullDisk(path, fill, cause) {
  const said = silenced();
  const plant = await storedPlant(path);
  plant.report('a', 1);
  plant.clock.advance(1000);
  const free = fill();
  // The log has some room of its own.
  for (let step = 0; !plant.server.historyFault; step++) {
    plant.report('c', step % 2);
    plant.clock.advance(200);
  }
  plant.report('a', 95);
  plant.report('b', 95);
  expect([await acknowledge(plant, 'a.high'), await write(plant, 7)]).toEqual([DONE, DONE]);
  const recipe = 'type=P&kind=save&name=one&text=Variable,Value%0A/x,1%0A';
  expect(await plant.call(RECIPE_COMMANDS.change, recipe)).toEqual({ error: 0 });
  plant.clock.advance(11_000);
  expect(courseOf(await plant.history('/PLC/a')).slice(-2)).toEqual([1, 'gap']);

  const remains = remainsOf(path);
  free();
  plant.clock.advance(5000);
  expect(courseOf(await plant.history('/PLC/a')).slice(-3)).toEqual([1, 'gap', 95]);
  expect(courseOf(await plant.history('a.high'))).toEqual([1, 2]);
  expect(said()).toEqual([`cannot be written (${cause}), and will have a gap.`, 'is written again.']);
  for (const folder of [remains, remainsOf(path)]) {
    const next = await storedPlant(folder, plant.clock);
    expect([next.states(), next.valueOf('/M/count')]).toEqual([plant.states(), 7]);
  }
  return plant;
}

test('while the history cannot be written, the plant runs on and keeps its alarms', async () => {
  const fail = () => {
    const spy = vi.spyOn(Sql.prototype, 'transact').mockImplementation(() => {
      throw new Error('no answer');
    });
    onTestFinished(() => spy.mockRestore());
    return () => spy.mockRestore();
  };
  await outlastsFullDisk(folderWith(), fail, 'no answer');
});

test('the same holds on a disk that is really full, and the server starts on it', async ({ skip }) => {
  const path = folderWith();
  if (spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=2m', 'tmpfs', path]).status !== 0) skip('It cannot mount.');
  onTestFinished(() => void spawnSync('umount', ['-l', path]));
  const fill = () => {
    expect(() => writeFileSync(join(path, 'other'), Buffer.alloc(3e6))).toThrow('ENOSPC');
    return () => rmSync(join(path, 'other'));
  };
  const plant = await outlastsFullDisk(path, fill, 'the disk is full');
  await plant.stop();
  fill();
  const next = await storedPlant(path, plant.clock);
  expect([next.states(), await write(next, 8)]).toEqual([plant.states(), DONE]);
});

test('a folder of format 1, left by a killed server, gives the answers that it gave then', async () => {
  const root = folderWith();
  const files = unzipSync(readFileSync(join(import.meta.dirname, 'testing/format-1.zip')));
  for (const [name, bytes] of Object.entries(files)) {
    mkdirSync(name.endsWith('/') ? join(root, name) : dirname(join(root, name)), { recursive: true });
    // The id in the owner's file may be that of any process here.
    if (!name.endsWith('/')) writeFileSync(join(root, name), name.endsWith('.owner') ? '2147483646 1' : bytes);
  }
  const before = JSON.parse(readFileSync(join(root, 'answer.json'), 'utf8'));
  const { simulation: model } = compile(readFileSync(join(root, 'plant.pw'), 'utf8'));
  for (const days of [1, 900]) {
    const clock = new VirtualClock(before.at(-1).timestamp + days * 86_400_000);
    const folder = openDataFolder(join(root, 'data'));
    const simulator = new Simulator({ model, clock, dataFolder: folder.path });
    keepValues(simulator, { folder: folder.path, clock, warn: expect.unreachable })();
    clock.advance(1000);
    const listener = await listenWebMI(simulator);
    const { result } = await (await wireClient(listener.url).session()).call('queryfilter', '');
    await listener.close();
    simulator.close();
    folder.close();
    expect(result.slice(0, before.length)).toEqual(before);
    expect(courseOf(result.slice(before.length)).slice(0, 4)).toEqual(['gap', 'gap', 0.3, 'Größe 2']);
  }
});
