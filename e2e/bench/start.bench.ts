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
