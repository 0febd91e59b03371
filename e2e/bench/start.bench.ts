import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { clickOnCanvas } from '../support/canvas.ts';
import { expect, test } from '../support/fixtures.ts';
import { propertyGrid } from '../support/grid.ts';
import { record } from './support/figures.ts';
import { readoutScene } from './support/scenes.ts';

/** Runs in the page. `painted` settles two frames after the editor's canvas has drawn the first page's button. */
function watchFirstPaint(): void {
  const { fillText } = CanvasRenderingContext2D.prototype;
  const painted = new Promise((resolve) => {
    CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
      if (text === 'Big' && document.querySelector('[role=application]')) {
        requestAnimationFrame(() => requestAnimationFrame(resolve));
      }
      fillText.call(this, text, ...place);
    };
  });
  Object.assign(window, { painted });
}

const BARE_SERVER = `const server = require('node:http').createServer((_, response) => response.end('Bare'));
server.listen(0, '127.0.0.1', () => console.log('http://127.0.0.1:' + server.address().port));`;

// The peer is measured in a browser that has long finished its own start.
test.beforeEach(async ({ browser }) => {
  await (await browser.newPage()).close();
  await sleep(2000);
});

test('process start to an empty page', async ({ browser }) => {
  const started = performance.now();
  const server = spawn(process.execPath, ['--eval', BARE_SERVER]);
  try {
    const [url] = await once(server.stdout, 'data');
    const page = await browser.newPage();
    await page.goto(String(url).trim(), { waitUntil: 'commit' });
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
    record('Process start to an empty page from bare Node', 'ms', performance.now() - started);
    await page.close();
  } finally {
    server.kill();
  }
});

test('process start to a usable editor', async ({ workspace, browser }) => {
  workspace.run('convert', await workspace.write('scene.pw', readoutScene(1000)), 'scene.xlsx');

  const started = performance.now();
  const { url } = await workspace.start('studio', 'scene.xlsx', '--no-window');
  const listening = performance.now();
  const context = await browser.newContext();
  await context.addInitScript(watchFirstPaint);
  const page = await context.newPage();
  const navigated = performance.now();
  await page.goto(url, { waitUntil: 'commit' });
  await page.evaluate('painted');
  const usable = performance.now();

  await clickOnCanvas(page, { x: 160, y: 120 });
  await expect(propertyGrid(page).field('X')).toHaveValue('100');
  await context.close();
  record('Process start to a usable editor', 'ms', usable - started, { atMost: 0.25, ofPeer: 'coldStartToEditorMs' });
  record('Of that, until the host listens', 'ms', listening - started);
  record('Of that, loading the page', 'ms', usable - navigated);
});
