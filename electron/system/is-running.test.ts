import { afterEach, expect, test, vi } from 'vitest';
import { isRunning } from './is-running.ts';

afterEach(() => vi.restoreAllMocks());

test('only the id of one process can be running', () => {
  expect([process.pid, 0, -1, Number.NaN, 2 ** 40].map(isRunning)).toEqual([true, false, false, false, false]);
});

test.each([
  ['EPERM', true],
  ['ESRCH', false],
])('the answer %s means %s', (code, running) => {
  vi.spyOn(process, 'kill').mockImplementation(() => {
    throw Object.assign(new Error(code), { code });
  });
  expect(isRunning(1234)).toBe(running);
});
