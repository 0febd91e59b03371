import type { Page } from '@playwright/test';
import { expect, test } from '../support/fixtures.ts';
import { openSession } from '../support/webmi.ts';
import { showBareCanvas } from './support/bare-canvas.ts';
import { record, type Target } from './support/figures.ts';
import {
  countPainting,
  hearCanvasTexts,
  timeOpening,
  type Updates,
  watchCounting,
  watchPixels,
} from './support/player-probes.ts';
import {
  BAR_UNITS,
  BARS_PER_UNIT,
  barScene,
  COUNTING,
  countingScene,
  crowdScene,
  processScene,
} from './support/player-scenes.ts';
import { heapMegabytes, mainThread } from './support/probes.ts';
import { READOUT_SCREEN, readoutAddress } from './support/scenes.ts';

function recordUpdates(scene: string, { made, shown, framesPerSecond }: Updates, frames?: Target): void {
  record(`${scene}: updates shown`, '%', (100 * shown) / made, { atLeast: 100 });
  record(`${scene}: frames a second`, 'fps', framesPerSecond, frames);
}

test('the player opens 1,000 read-outs and shows them at 10 Hz', async ({ page, serve, workspace }) => {
  // The peer shows its page at its own size. In a larger window the player would enlarge it.
  await page.setViewportSize(READOUT_SCREEN);
  const { url } = await serve(await workspace.write('readouts.pw', countingScene(1000)));
  await hearCanvasTexts(page);
  await page.goto(url);
  const { paintedMs, describedMs } = await timeOpening(page, 1000, COUNTING);
  record('Player opens 1,000 read-outs, all live', 'ms', paintedMs, { atMost: 0.5, ofPeer: 'runtimeOpenLiveMs' });
  record('Player opens 1,000 read-outs, to screen readers too', 'ms', describedMs);

  await page.waitForTimeout(1000);
  const { busyPercent, result } = await mainThread(page, () => watchCounting(page, 10_000, COUNTING));
  expect(result.made).toBeGreaterThan(95_000);
  recordUpdates('1,000 values at 10 Hz', result);
  record('1,000 values at 10 Hz: main thread', '%', busyPercent, { atMost: 0.5, ofPeer: 'mainThreadBusyPct' });

  await showBareCanvas(page, url, 1000);
  await page.waitForTimeout(1000);
  const bare = await mainThread(page, () => watchCounting(page, 10_000, COUNTING));
  expect(bare.result.shown).toBeGreaterThan(95_000);
  record('1,000 values at 10 Hz: main thread of a bare canvas', '%', bare.busyPercent);
  record('1,000 values at 10 Hz: main thread, against that', 'times', busyPercent / bare.busyPercent, { atMost: 1.3 });
});

test('the player shows 1,000 bars at 10 Hz', async ({ page, serve, workspace }) => {
  const { url } = await serve(await workspace.write('bars.pw', barScene()));
  await page.goto(url);
  await page.getByRole('button', { name: 'Big' }).click();
  await expect(page.locator('[role=meter][aria-valuenow]')).toHaveCount(BAR_UNITS * BARS_PER_UNIT);
  await page.waitForTimeout(1000);
  // Every 111th is one of each kind, from the first bar to the last.
  const { busyPercent, result } = await mainThread(page, () => watchPixels(page, 5000, 111, '[role=meter]'));
  expect(result.made).toBeGreaterThan(450);
  recordUpdates('1,000 bars at 10 Hz', result, { atLeast: 55 });
  record('1,000 bars at 10 Hz: main thread', '%', busyPercent);
});

test('the player shows 500 symbols and 500 pipes that change state at 10 Hz', async ({ page, serve, workspace }) => {
  const { url } = await serve(await workspace.write('process.pw', processScene()));
  await page.goto(url);
  await page.getByRole('button', { name: 'Big' }).click();
  await expect(page.locator('[data-page=Big] [data-object]')).toHaveCount(1011);
  await page.waitForTimeout(1000);
  const { busyPercent, result } = await mainThread(page, () =>
    watchPixels(page, 5000, 111, '[data-page=Big] [data-object]', 6),
  );
  expect(result.made).toBeGreaterThan(450);
  recordUpdates('500 symbols and 500 pipes at 10 Hz', result, { atLeast: 55 });
  record('500 symbols and 500 pipes at 10 Hz: main thread', '%', busyPercent);
});

/** Writes one read-out again and again, and records the main thread's time for each value painted. */
async function recordOneChange(page: Page, url: string): Promise<void> {
  const values = Array.from({ length: 40 }, (_, index) => String(9000 + index));
  const call = await openSession(url);
  const painted = await page.evaluateHandle(() => {
    const texts = new Set<string>();
    window.onCanvasText = (text) => texts.add(text);
    return texts;
  });
  const { busyMs, scriptMs } = await mainThread(page, async () => {
    for (const value of values) {
      await call('write', { 'address[]': readoutAddress(2525), 'value[]': value });
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  });
  expect(await painted.evaluate((texts) => [...texts])).toEqual(expect.arrayContaining(values));
  const name = 'One value changing among 5,000 objects';
  record(`${name}: script, a frame`, 'ms', scriptMs / values.length, { atMost: 1 });
  record(`${name}: with the browser's work, a frame`, 'ms', busyMs / values.length);
}

for (const count of [500, 5000]) {
  test(`the player holds a page of ${count} read-outs`, async ({ page, serve, workspace }) => {
    const { url } = await serve(await workspace.write('crowd.pw', crowdScene(count)));
    await hearCanvasTexts(page);
    await page.goto(url);
    const { describedMs } = await timeOpening(page, count, { first: 1000, stride: 1 });
    const recordGrowth = (name: (objects: string) => string, unit: string, value: number): void =>
      record(
        name(count.toLocaleString('en-US')),
        unit,
        value,
        count > 500 ? { atMost: 12, of: name('500') } : undefined,
      );
    recordGrowth((objects) => `Player opens ${objects} objects, to screen readers too`, 'ms', describedMs);
    recordGrowth((objects) => `Player's heap with ${objects} objects`, 'MB', await heapMegabytes(page));
    if (count === 500) return;

    await recordOneChange(page, url);
    record('A still page: canvas calls and frames asked for', 'calls', await countPainting(page, 1500), { atMost: 0 });
  });
}
