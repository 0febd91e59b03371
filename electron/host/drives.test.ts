import { expect, test } from 'vitest';
import { driveLister } from './drives.ts';

test('drives that hang keep two threads at most, however often they are listed', async () => {
  const hanging = [];
  const list = driveLister((root) =>
    /[E-K]/.test(root) ? new Promise(() => hanging.push(root)) : Promise.resolve(root === 'C:\\'),
  );
  expect([await list(), await list()]).toEqual([['C'], ['C']]);
  expect(hanging).toEqual(['E:\\', 'F:\\']);
});
