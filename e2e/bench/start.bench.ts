import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from '@playwright/test';
import { findElectron } from '../../electron/host/launch/programs.mjs';
import { canvasColor, clickOnCanvas } from '../support/canvas.ts';
import { HAS_VIRTUAL_DISPLAY, startDisplay } from '../support/display.ts';
import { launchShell } from '../support/electron.ts';
import { expect, test } from '../support/fixtures.ts';
import { record, type Target } from './support/figures.ts';
import { readoutScene } from './support/scenes.ts';

const OF_PEER: Target = { atMost: 0.18, ofPeer: 'coldStartToEditorMs' };

/**
 * Runs in the page. It settles two frames after the canvas shows the first page, with the pages, the palette and the
 * properties around it. It gives the time since 1970.
 */
async function usableAt(): Promise<number> {
  const parts = ['.canvas-stage canvas', '.pages-row', '.palette-tile', '.properties-row'];
  // The canvas is painted in the frame in which it gets its size.
  const isSized = (): boolean => (document.querySelector<HTMLCanvasElement>('.canvas-stage canvas')?.width ?? 0) > 1;
  do await new Promise(requestAnimationFrame);
  while (!isSized() || !parts.every((part) => document.querySelector(part)));
  await new Promise(requestAnimationFrame);
  return Date.now();
}

/** Clicks the first page's button at once, so that work which was only put off counts too. Gives the time since 1970. */
async function selectedAt(page: Page): Promise<number> {
  await clickOnCanvas(page, { x: 160, y: 120 });
  const at = await page.evaluate(async () => {
    do await new Promise(requestAnimationFrame);
    while (document.querySelector<HTMLInputElement>('.properties-panel [aria-label=X]')?.value !== '100');
    return Date.now();
  });
  expect(await canvasColor(page, { x: 110, y: 110 })).toBe('#c0c0c0');
  return at;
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

  const started = Date.now();
  const { url } = await workspace.start('studio', 'scene.xlsx', '--no-window');
  const listening = Date.now();
  const page = await browser.newPage();
  const navigated = Date.now();
  await page.goto(url, { waitUntil: 'commit' });
  const usable = await page.evaluate(usableAt);
  const selected = await selectedAt(page);
  await page.close();
  record('Process start to a usable editor', 'ms', usable - started, OF_PEER);
  record('Of that, until the host listens', 'ms', listening - started);
  record('Of that, loading the page', 'ms', usable - navigated);
  record('Process start until a click has shown its object in Properties', 'ms', selected - started);
});

// Unlike the peer's figure and the one above, this includes the start of the browser.
test('process start to a usable editor in Electron', async ({ workspace }) => {
  test.skip(!findElectron(), "Needs Electron's binary: run npx install-electron, or set PANELWRIGHT_ELECTRON.");
  workspace.run('convert', await workspace.write('scene.pw', readoutScene(1000)), 'scene.xlsx');
  const display = HAS_VIRTUAL_DISPLAY ? await startDisplay() : undefined;
  try {
    const env = { ...workspace.env, ...(display && { DISPLAY: display.name }) };
    const started = Date.now();
    const { page, stop } = await launchShell(['scene.xlsx'], { cwd: workspace.folder, env });
    try {
      const usable = await page.evaluate(usableAt);
      const selected = await selectedAt(page);
      record('In Electron: process start to a usable editor', 'ms', usable - started, OF_PEER);
      record('In Electron: until a click has shown its object in Properties', 'ms', selected - started);
    } finally {
      await stop();
    }
  } finally {
    display?.stop();
  }
});
