import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { PLANT, runningHost } from '../testing/running-host.ts';

test("only another program's write is a change, and a save after adopting it patches the new bytes", async () => {
  const { call, at } = await runningHost();
  const path = at('plant/plant.pw');
  const { handle, project } = await call('open', { path });
  const becomes = (state) =>
    expect.poll(async () => (await call('fileState', { handle })).state, { timeout: 10_000 }).toBe(state);
  project.sheets[0].rows[2].cells[3] = '11';
  await call('save', { handle, project });
  await becomes('same');

  const theirs = PLANT.replace('#Signal', '#Button   X=1   Y=1\n#Signal');
  writeFileSync(path, theirs);
  await becomes('different');
  expect(await call('save', { handle, project, overwrite: true, sparesOthers: true })).toMatchObject({
    changedOnDisk: true,
  });
  const reread = (await call('reread', { handle })).project;
  expect(reread.sheets[0].rows[3].id).toBe(project.sheets[0].rows[2].id);
  await call('adoptReread', { handle });
  reread.sheets[0].rows[3].cells[4] = '12';
  expect((await call('save', { handle, project: reread })).outcome).toBe('saved');
  expect(readFileSync(path, 'utf8')).toBe(theirs.replace('Y=10', 'Y=12'));

  rmSync(path);
  await becomes('missing');
});
