import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { runningHost } from './testing/running-host.ts';

const { startServers, missing } = vi.hoisted(() => ({
  startServers: vi.fn(),
  missing: Object.assign(new Error('Cannot find module'), { code: 'MODULE_NOT_FOUND' }),
}));
vi.mock('./servers.ts', () => ({ startServers }));
vi.mock('../files/folder/take-images.ts', () => ({ takeImagesAlong: () => Promise.reject(missing) }));

const ADVICE = 'Save your work, and start it again.';

test('code that an update has taken away is named as the cause, and the host still saves and stops', async () => {
  const quiet = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => quiet.mockRestore());
  startServers.mockRejectedValue(missing);
  const { url, bearer, call, at, close } = await runningHost();
  const { simulatorUrl } = await call('session');
  expect((await call('connections')).error).toContain(ADVICE);
  expect(await (await fetch(simulatorUrl)).text()).toContain(ADVICE);
  for (const { host } of [url, new URL(simulatorUrl)]) {
    const [error] = await once(new WebSocket(`ws://${host}/webMI/`, { headers: bearer }), 'error');
    expect(error.message).toContain('503');
  }

  const { handle, project } = await call('open', { path: at('plant/plant.pw') });
  const saved = await call('save', { handle, project, path: at('copy.pw') });
  expect(saved).toMatchObject({ outcome: 'saved', notices: [expect.stringContaining(ADVICE)] });
  expect(readFileSync(at('copy.pw'), 'utf8')).toContain('#Page=start');
  await close();
  await expect(fetch(simulatorUrl)).rejects.toThrow();
});

test('code that is back is loaded at the next request', async () => {
  const simulator = { answer: (_request, response) => response.end('there') };
  startServers.mockRejectedValueOnce(missing).mockResolvedValue({ simulator, links: { letGo() {} }, close() {} });
  const { simulatorUrl } = await (await runningHost()).call('session');
  expect([(await fetch(simulatorUrl)).status, await (await fetch(simulatorUrl)).text()]).toEqual([503, 'there']);
});
