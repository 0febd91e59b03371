import { readFileSync, writeFileSync } from 'node:fs';
import { startDisplay } from '../support/display.ts';
import { test as base, expect } from '../support/fixtures.ts';
import { readVariable } from '../support/webmi.ts';
import { openBrowser } from './web-driver.ts';

type Browser = Awaited<ReturnType<typeof openBrowser>>;

const object = (address: string): string => `[data-object="${address}"]`;

/** Runs in the page, once it has loaded. */
function installProbe(): void {
  const probe = { faults: [] as string[], sent: 0 };
  addEventListener('error', ({ message }) => probe.faults.push(message));
  addEventListener('unhandledrejection', ({ reason }) => probe.faults.push(String(reason)));
  addEventListener('securitypolicyviolation', ({ violatedDirective }) => probe.faults.push(violatedDirective));
  const { send } = WebSocket.prototype;
  WebSocket.prototype.send = function (data) {
    probe.sent++;
    send.call(this, data);
  };
  document.head.append(Object.assign(document.createElement('meta'), { id: 'probe' }));
  Object.defineProperty(document.getElementById('probe'), 'textContent', { get: () => JSON.stringify(probe) });
}

/** Runs in the page. A blank or a cut-short picture has few. */
function countColors(): number {
  const canvas = document.querySelector('.player canvas') as HTMLCanvasElement;
  const { data } = (canvas.getContext('2d') as CanvasRenderingContext2D).getImageData(
    0,
    0,
    canvas.width,
    canvas.height,
  );
  return new Set(new Uint32Array(data.buffer)).size;
}

const probeOf = async (panel: Browser) => JSON.parse(await panel.textOf('#probe'));

const test = base.extend<{ panel: Browser & { load(url: string): Promise<void>; shoot(name: string): Promise<void> } }>(
  {
    panel: async ({ workspace }, use, testInfo) => {
      const display = await startDisplay();
      const browser = await openBrowser(testInfo.project.name, { ...workspace.env, DISPLAY: display.name }).catch(
        (error) => {
          display.stop();
          throw error;
        },
      );
      const save = async (name: string) =>
        writeFileSync(testInfo.outputPath(`${name}.png`), await browser.screenshot());
      try {
        console.log(browser.version);
        await browser.resize(1300, 920);
        await use({
          ...browser,
          async load(url) {
            await browser.open(url);
            await browser.evaluate(installProbe);
            await expect.poll(() => browser.textOf('[data-page]')).not.toBeNull();
          },
          async shoot(name) {
            await expect.poll(() => browser.evaluate(countColors)).toBeGreaterThan(100);
            await save(name);
          },
        });
        await save('end');
        expect((await probeOf(browser)).faults).toEqual([]);
      } finally {
        await browser.close().finally(() => display.stop());
      }
    },
  },
);

test('the skid: taps, keypad, jog, login, trend and a lost connection', async ({ panel, workspace, serve }) => {
  const file = await workspace.example('cip-skid.pw');
  const server = await serve(file);
  const value = (name: string) => expect.poll(() => readVariable(server.url, `/PLC/${name}`));
  await panel.load(server.url);
  await expect.poll(() => panel.textOf(object('sequence/state'))).toBe('Running');
  await panel.shoot('overview');

  await panel.press(object('jog'));
  await value('M201.jog').toBe(true);
  await panel.release();
  await value('M201.jog').toBe(false);

  await panel.tap(object('pid/faceplate'));
  await expect.poll(() => panel.textOf(object('pidFaceplate/dismiss'))).not.toBeNull();
  await panel.shoot('faceplate');
  await panel.tap(object('pidFaceplate/dismiss'));

  await panel.tap(object('header/login'));
  await expect.poll(() => panel.textOf('.player-keypad')).toContain('Log in');
  await panel.type('operator\tdem');
  await panel.tap('.player-key', 'o');
  await panel.shoot('login');
  await panel.tap('.player-keypad .player-key-commit');
  await expect.poll(() => panel.textOf('.player-keypad')).toBeNull();

  await panel.tap(object('header/settings'));
  await panel.tap('[data-object$="setting/value"]');
  for (const digit of '45') await panel.tap('.player-key', digit);
  await panel.shoot('keypad');
  await panel.tap('.player-keypad .player-key-commit');
  await value('Recipe.preRinseTime').toBe(45);

  await panel.tap(object('header/trends'));
  await expect.poll(() => panel.textOf(object('circuit'))).not.toBeNull();
  await panel.shoot('trends');

  const isLost = () => panel.evaluate(() => document.querySelector('.player-banner:not([hidden])') !== null);
  await server.stop();
  await expect.poll(isLost).toBe(true);
  await panel.shoot('lost');
  const { sent } = await probeOf(panel);
  await serve(file, '--port', new URL(server.url).port);
  await expect.poll(isLost).toBe(false);
  await expect.poll(async () => (await probeOf(panel)).sent, 'messages on a WebSocket').toBeGreaterThan(sent);
  await panel.tap(object('sequence/stop'));
  await expect.poll(() => panel.textOf(object('sequence/state'))).toBe('Ready');
});

test('the gallery: every page draws', async ({ panel, workspace, serve }) => {
  const file = await workspace.example('gallery.pw');
  await panel.load((await serve(file)).url);
  const pages = Array.from(readFileSync(file, 'utf8').matchAll(/Action=#Page=(\w+) Option=Tab/g), ([, name]) => name);
  expect(pages.length).toBeGreaterThan(10);
  for (const name of pages) {
    await panel.tap(object(`tabs/${name}`));
    await expect.poll(() => panel.textOf(`[data-page="${name}"]`)).not.toBeNull();
    await panel.shoot(name);
  }
});

test('a display script runs, from the web export', async ({ panel, workspace, serve }) => {
  const file = await workspace.write('plant.pw', '[Project]\n#Page=start DX=640 DY=360 Option=Script=page.js\n');
  await workspace.write('page.js', `alert('The script runs');`);
  expect(workspace.run('export', file, '--format', 'web', '-o', 'root/hmi').status).toBe(0);
  await panel.load(`${(await serve(file, '--web-root', 'root')).url}hmi/`);
  await expect.poll(() => panel.textOf('.player')).toContain('The script runs');
});
