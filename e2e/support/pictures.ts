import { join } from 'node:path';
import type { Locator, Page } from '@playwright/test';
import type { Box, Point } from '../../shared/paint/geometry.ts';
import { screenPoint } from './canvas.ts';
import { ROOT } from './cli.ts';
import type { Screen } from './screen.ts';

/** Under `npm run pictures`, writes a picture of the manual: of the box around these parts, or of the whole window. */
export async function picture(
  page: Page,
  name: string,
  parts: readonly (Locator | Box)[] = [],
  margin = 0,
): Promise<void> {
  if (!process.env.PANELWRIGHT_PICTURES) return;
  await page.mouse.move(900, 2);
  const boxes = await Promise.all(
    parts.map(async (part) => ('x' in part ? part : ((await part.boundingBox()) as Box))),
  );
  const x = Math.min(...boxes.map((box) => box.x)) - margin;
  const y = Math.min(...boxes.map((box) => box.y)) - margin;
  const width = Math.max(...boxes.map((box) => box.x + box.width)) + margin - x;
  const height = Math.max(...boxes.map((box) => box.y + box.height)) + margin - y;
  await page.screenshot({
    path: join(ROOT, 'docs', 'images', `${name}.png`),
    animations: 'disabled',
    style: '.toasts, .tooltip { visibility: hidden }',
    ...(parts.length > 0 && { clip: { x, y, width, height } }),
  });
}

/** Without its round corners. */
export function pictureOfDialog(page: Page, name: string): Promise<void> {
  return picture(page, name, [page.getByRole('dialog')], -3);
}

export async function areaOnCanvas(page: Page, from: Point, to: Point): Promise<Box> {
  const [start, end] = [await screenPoint(page, from), await screenPoint(page, to)];
  return { ...start, width: end.x - start.x, height: end.y - start.y };
}

export async function areaOnScreen(screen: Screen, from: Point, to: Point): Promise<Box> {
  const [[x, y], [right, bottom]] = [await screen.pointAt(from.x, from.y), await screen.pointAt(to.x, to.y)];
  return { x, y, width: right - x, height: bottom - y };
}
