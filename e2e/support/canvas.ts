import { readFile } from 'node:fs/promises';
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { expect, type Locator, type Page } from '@playwright/test';
import type { Point } from '../../shared/paint/geometry.ts';

export function canvasOf(page: Page): Locator {
  return page.getByRole('application', { name: 'Canvas' });
}

export function paletteItem(page: Page, name: string): Locator {
  return page.getByRole('region', { name: 'Palette' }).getByRole('button', { name, exact: true });
}

/** Where a point of the page or definition on the canvas is in the window. */
export function screenPoint(page: Page, at: Point): Promise<Point> {
  return canvasOf(page).evaluate(async (canvas, { x, y }) => {
    // The canvas fits its page in the frame after a change of size.
    await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
    const { left, top } = canvas.getBoundingClientRect();
    const { zoom, originX, originY } = canvas.dataset;
    return { x: left + Number(originX) + x * Number(zoom), y: top + Number(originY) + y * Number(zoom) };
  }, at);
}

export async function moveOnCanvas(page: Page, to: Point, steps = 1): Promise<void> {
  const { x, y } = await screenPoint(page, to);
  await page.mouse.move(x, y, { steps });
}

export async function clickOnCanvas(
  page: Page,
  at: Point,
  options?: Parameters<Page['mouse']['click']>[2],
): Promise<void> {
  const { x, y } = await screenPoint(page, at);
  await page.mouse.click(x, y, options);
}

export async function dragOnCanvas(page: Page, from: Point, to: Point): Promise<void> {
  await moveOnCanvas(page, from);
  await dragTo(page, to);
}

/** Drops a type or group with its middle at the point. Its corner then snaps to the grid. */
export async function dragFromPalette(page: Page, name: string, to: Point): Promise<void> {
  await paletteItem(page, name).hover();
  await dragTo(page, to);
}

async function dragTo(page: Page, to: Point): Promise<void> {
  await page.mouse.down();
  await moveOnCanvas(page, to, 3);
  await page.mouse.up();
}

/** The colour that the user sees at a point of the page, as `#rrggbb`. */
export async function canvasColor(page: Page, at: Point): Promise<string> {
  const { x, y } = await screenPoint(page, at);
  const shot = await page.screenshot({ clip: { x: Math.floor(x), y: Math.floor(y), width: 1, height: 1 } });
  const context = createCanvas(1, 1).getContext('2d');
  context.drawImage(await loadImage(shot), 0, 0);
  return `#${Buffer.from(context.getImageData(0, 0, 1, 1).data.subarray(0, 3)).toString('hex')}`;
}

export async function expectSaved(page: Page, file: string, text: RegExp): Promise<void> {
  await page.keyboard.press('ControlOrMeta+S');
  await expect.poll(() => readFile(file, 'utf8')).toMatch(text);
}
