import { MessageChannel } from 'node:worker_threads';
import { expect, onTestFinished, test } from 'vitest';
import { exchangeCalls } from './thread-calls.ts';

test('each side gets the answers and the errors of the other, also while its own call waits', async () => {
  const { port1, port2 } = new MessageChannel();
  onTestFinished(() => port1.close());
  const askSecond = exchangeCalls(port1, { double: async (number) => 2 * number });
  const askFirst = exchangeCalls(port2, {
    doubleAndOne: async (number) => 1 + (await askFirst('double', number)),
    fail: () => Promise.reject(new Error('Port 81 is already in use.')),
  });
  expect(await Promise.all([askSecond('doubleAndOne', 3), askSecond('doubleAndOne', 5)])).toEqual([7, 11]);
  await expect(askSecond('fail')).rejects.toThrow('Port 81 is already in use.');
});
