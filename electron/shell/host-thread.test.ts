import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { folderWith } from '../host/testing/folders.ts';
import { distPath } from '../system/paths.ts';
import { hostInThread } from './host-thread.ts';

vi.mock('../system/paths.ts', () => ({ distPath: vi.fn() }));

/** Starts a thread that answers `start`, and then does as told. */
function startThread(then: string, onLost: (cause: Error) => void) {
  const script = `require('node:worker_threads').parentPort.once('message', ({ reply }) => {
    reply.postMessage({ result: 'url' });
    require('node:worker_threads').parentPort.once('message', () => process.exit());
    ${then}
  });`;
  vi.mocked(distPath).mockReturnValue(join(folderWith({ 'host.cjs': script }), 'host.cjs'));
  return hostInThread(undefined)({ onLost });
}

test('a thread that ends is reported with its cause, unless it was being closed', async () => {
  const onLost = vi.fn();
  await (await startThread('', onLost)).close();
  const host = await startThread(`setTimeout(() => { throw new Error('no memory'); }, 50);`, onLost);
  await vi.waitUntil(() => onLost.mock.calls.length > 0, 10_000);
  await host.close();
  expect(onLost.mock.calls.map(([cause]) => cause.message)).toEqual(['no memory']);
});
