import type { Page } from '@playwright/test';
import { type FaultyProxy, faultyProxy } from './support/faulty-proxy.ts';
import { test as base, expect } from './support/fixtures.ts';
import { readVariable, writeVariable } from './support/webmi.ts';

const PANEL = `[Project]
#Page=start X=0 Y=0 DX=640 DY=240 Color=black Backcolor=white
#Button Text=Jog X=10 Y=60 DX=100 DY=40 VarValue=/jog VarType=BOOL Option=Momentary
#Button Text=Start X=120 Y=60 Action=SetVar=1 VarValue=/start VarType=INT
#Variable=level Text=%d X=230 Y=60 VarValue=/level VarType=INT

[UserVar] Name Type Value
/level Type=INT Value=10
/starts Type=INT

[ServerScripts] Name File Interval
plc File=plc.js Interval=10ms
`;
const PLC = `if (read('/start')) { write('/starts', read('/starts') + 1); write('/start', 0); }`;

const test = base.extend<{ open(webSockets: boolean): Promise<{ proxy: FaultyProxy; url: string }> }>({
  open: async ({ serve, workspace, page }, use) => {
    let proxy: FaultyProxy | undefined;
    await use(async (webSockets) => {
      await workspace.write('plc.js', PLC);
      const { url } = await serve(await workspace.write('panel.pw', PANEL));
      proxy = await faultyProxy(url, { webSockets });
      await page.goto(proxy.url);
      await expect(level(page)).toHaveText('10');
      return { proxy, url };
    });
    proxy?.close();
  },
});

const level = (page: Page) => page.locator('[aria-label="level"]');

async function holdJog(page: Page, url: string): Promise<void> {
  await page.getByRole('button', { name: 'Jog' }).hover();
  await page.mouse.down();
  await expect.poll(() => readVariable(url, '/jog')).toBe(true);
}

for (const webSockets of [true, false]) {
  for (const [how, leave] of Object.entries({
    left: (page: Page) => page.goto('about:blank'),
    closed: (page: Page) => page.close({ runBeforeUnload: true }),
  })) {
    test(`a held button is released when the page is ${how}, ${webSockets ? 'on a socket' : 'polling'}`, async ({
      open,
      page,
    }) => {
      const { url } = await open(webSockets);
      await holdJog(page, url);
      await leave(page);
      await expect.poll(() => readVariable(url, '/jog')).toBe(false);
    });
  }
}

test('a release that a cut link has lost is sent when the link is back, even by the next page', async ({
  open,
  page,
}) => {
  const { url, proxy } = await open(true);
  await holdJog(page, url);
  proxy.setCut(true);
  await page.mouse.up();
  await expect(page.getByText('/jog may still be on')).toBeVisible();
  proxy.setCut(false);
  await expect(page.getByText('/jog may still be on')).toBeHidden();
  expect(await readVariable(url, '/jog')).toBe(false);

  await holdJog(page, url);
  proxy.setCut(true);
  await expect(page.getByRole('button', { name: 'Try now' })).toBeVisible();
  await page.goto('about:blank');
  expect(await readVariable(url, '/jog')).toBe(true);
  proxy.setCut(false);
  await page.goto(proxy.url);
  await expect.poll(() => readVariable(url, '/jog')).toBe(false);
});

test('a write that the browser sends again is carried out once', async ({ open, page }) => {
  const { url, proxy } = await open(false);
  const writes = () => proxy.requests.filter((request) => request.startsWith('write'));
  proxy.lose(/^write/, 'close');
  await page.getByRole('button', { name: 'Start' }).click();
  await expect.poll(writes).toHaveLength(2);
  // Writes go in order, so the second has had its answer when this one arrives.
  await holdJog(page, url);
  await expect.poll(() => readVariable(url, '/start')).toBe(0);
  expect(await readVariable(url, '/starts')).toBe(1);
});

test('a change is shown although the reply with it was lost', async ({ open, page }) => {
  test.slow();
  const { url, proxy } = await open(false);
  proxy.lose(/^publish.*"value":99/, 'close');
  await writeVariable(url, '/level', 99);
  await expect(level(page)).toHaveText('99');

  await page.clock.install();
  await page.reload();
  await expect(level(page)).toHaveText('99');
  const publishes = () => proxy.requests.filter((request) => request.startsWith('publish')).length;
  proxy.lose(/^publish.*"value":7\b/, 'swallow');
  const before = publishes();
  await expect.poll(publishes).toBeGreaterThan(before);
  await writeVariable(url, '/level', 7);
  await page.clock.fastForward(24_000);
  await expect(level(page)).toHaveText('7');
});

test('a player loads the project again when its server comes back with another', async ({ serve, workspace, page }) => {
  await workspace.write('plc.js', '');
  const first = await serve(await workspace.write('panel.pw', PANEL));
  const { url } = first;
  const restart = async (server: typeof first, project: string) => {
    await server.stop();
    await expect(page.getByRole('button', { name: 'Try now' })).toBeVisible();
    const next = await serve(await workspace.write('panel.pw', project), '--port', new URL(url).port);
    await page.evaluate(() => document.querySelector<HTMLElement>('.player-banner-retry')?.click()).catch(() => {});
    await expect(level(page)).toHaveAccessibleDescription('');
    return next;
  };
  await page.goto(url);
  await expect(level(page)).toHaveText('10');
  let loads = 0;
  page.on('load', () => loads++);
  const second = await restart(first, PANEL);
  expect(loads).toBe(0);

  await restart(second, PANEL.replace('VarValue=/start ', 'VarValue=/other ').replace('/starts', '/start'));
  await page.getByRole('button', { name: 'Start' }).click();
  await expect.poll(() => readVariable(url, '/other')).toBe(1);
  expect([loads, await readVariable(url, '/start')]).toEqual([1, 0]);
});
