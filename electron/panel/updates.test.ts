import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { VirtualClock } from '#shared/base/virtual-clock.ts';
import { folderWith } from '../host/testing/folders.ts';
import { until } from '../sources/testing/plcs.ts';
import { stamper } from './revision.ts';
import { Updates } from './updates.ts';

test('a change is taken once it has stopped and no operator is at work, a picture alone too', async () => {
  const project = (text) => `[Project]\n#Page=start\n#Signal Text=logo.svg\n#Signal Text=${text}\n`;
  const svg = (size) => `<svg xmlns="http://www.w3.org/2000/svg" width="${size}" height="9"/>`;
  const folder = folderWith({ 'a.pw': project('a'), 'logo.svg': svg(9) });
  const [path, clock, taken] = [join(folder, 'a.pw'), new VirtualClock(), []];
  let isBusy = false;
  const parts = {
    clock,
    isBusy: () => isBusy,
    take: ({ id }) => taken.push(id),
    refuse: (error) => expect.unreachable(error),
  };
  const updates = new Updates(path, ['logo.svg'], stamper(path, [])(), parts);
  async function look(times) {
    for (let turn = 0; turn < times; turn++) {
      clock.advance(1000);
      await until(() => expect(clock.pending).toBe(1));
    }
    return taken.length;
  }
  expect(await look(2)).toBe(0);
  writeFileSync(path, project('half'));
  expect(await look(1)).toBe(0);
  writeFileSync(path, project('complete'));
  isBusy = true;
  expect(await look(3)).toBe(0);
  isBusy = false;
  expect(await look(3)).toBe(1);
  writeFileSync(join(folder, 'logo.svg'), svg(100));
  await look(2);
  expect([...new Set(taken)]).toEqual([expect.any(String), expect.any(String)]);

  const count = taken.length;
  writeFileSync(path, project('new.svg'));
  for (const size of [1, 10, 100]) {
    writeFileSync(join(folder, 'new.svg'), svg(size));
    expect(await look(1)).toBe(count);
  }
  expect(await look(2)).toBe(count + 1);
  await updates.close();
  expect(clock.pending).toBe(0);
});
