import type { Locator, Page } from '@playwright/test';
import type { Box, Point } from '../../shared/paint/geometry.ts';
import { canvasColor, canvasOf, screenPoint } from '../support/canvas.ts';
import { expect, test } from '../support/fixtures.ts';
import { type Frame, framesDuring, gapsOf, installRecorder, Mouse, untilPainted } from './support/canvas-probes.ts';
import { cellAt, crowdedScene } from './support/canvas-scene.ts';
import { quantile, record, type Target } from './support/figures.ts';
import { longestTaskDuring } from './support/input-probes.ts';
import { JOINED_TANK, processScene } from './support/player-scenes.ts';
import { heapMegabytes, mainThread } from './support/probes.ts';
import { readoutScene } from './support/scenes.ts';

const DRAG_FRAMES = 120;
const VIEW_FRAMES = 60;

const middleOf = ({ x, y, width, height }: Box): Point => ({ x: x + width / 2, y: y + height / 2 });
const selection = (page: Page): Locator => page.locator('.canvas-spoken');

test.beforeEach(({ page }) => page.addInitScript(installRecorder));

/** Clicks `Big` in the Pages list, after `rest` milliseconds on `Small`. Gives the time until it is painted. */
async function openBig(page: Page, rest: number): Promise<{ mouse: Mouse; milliseconds: number }> {
  const mouse = new Mouse(await page.context().newCDPSession(page));
  await expect(page.locator('.canvas-name')).toContainText('Small');
  const row = await page.getByRole('option', { name: 'Big', exact: true }).boundingBox();
  if (!row) throw new Error('The Pages list does not show Big.');
  await page.waitForTimeout(rest);
  const frames = await framesDuring(page, () => mouse.click(middleOf(row)));
  await expect(page.locator('.canvas-name')).toContainText('Big');
  expect(frames.some(({ painted }) => painted)).toBe(true);
  return { mouse, milliseconds: untilPainted(frames, 'pointerup') };
}

function recordFrames(name: string, frames: readonly Frame[], type: string, least: number, target?: Target): void {
  const gaps = gapsOf(frames, type);
  expect(gaps.length).toBeGreaterThanOrEqual(least);
  record(`${name}: 95% of frames within`, 'ms', quantile(gaps, 0.95), target);
}

test('the editor opens 1,000 objects', async ({ workspace, studio }) => {
  const { page } = await studio(await workspace.write('readouts.pw', readoutScene(1000)));
  const { mouse, milliseconds } = await openBig(page, 2000);
  await mouse.click(await screenPoint(page, { x: 1384, y: 796 }));
  await expect(selection(page)).toContainText('v999,');
  record('Editor opens a page of 1,000 objects', 'ms', milliseconds, { atMost: 0.2, ofPeer: 'editorOpenReadyMs' });
});

async function recordOpening(page: Page, count: number, smaller?: number): Promise<Mouse> {
  const { mouse, milliseconds } = await openBig(page, 1000);
  const figures = [
    ['Editor opens a page of # mixed objects', 'ms', milliseconds],
    ["Editor's heap with # mixed objects", 'MB', await heapMegabytes(page)],
  ] as const;
  for (const [name, unit, value] of figures) {
    const named = (objects: number): string => name.replace('#', objects.toLocaleString('en-US'));
    record(named(count), unit, value, smaller ? { atMost: 12, of: named(smaller) } : undefined);
  }
  return mouse;
}

test('the editor opens 500 mixed objects', async ({ workspace, studio }) => {
  const { page } = await studio(await workspace.write('crowded.pw', crowdedScene(500)));
  await recordOpening(page, 500);
});

/** Drags from a point of the page, over its neighbours, and drops. */
async function recordDrag(page: Page, mouse: Mouse, what: string, from: Point, target?: Target): Promise<void> {
  await mouse.move(await screenPoint(page, from));
  const frames = await framesDuring(page, async () => {
    await mouse.button('down');
    // Far enough to be a drag at once.
    await mouse.glide({ x: 6, y: 0 }, 1);
    await mouse.glide({ x: 360, y: 200 }, DRAG_FRAMES);
  });
  await expect(page.locator('.canvas-badge')).toBeVisible();
  recordFrames(`Dragging ${what} of 5,000`, frames, 'pointermove', DRAG_FRAMES, { atMost: 17 });
  const pickUp = frames.findIndex(({ input }) => input.some(({ type }) => type === 'pointermove'));
  const pressed = frames.flatMap(({ input }) => input)[0]?.at ?? Number.NaN;
  const shown = frames[pickUp + 1]?.began ?? Number.NaN;
  record(`Picking up ${what} of 5,000, to the screen`, 'ms', shown - pressed, target);
  await recordEdit(page, `Dropping ${what} of 5,000`, 'pointerup', () => mouse.button('up'), target);
}

/** The panels follow an edit when it has rested, so the second after it is a figure of its own. */
async function recordEdit(
  page: Page,
  name: string,
  type: string,
  act: () => Promise<void>,
  target?: Target,
): Promise<void> {
  const { result: frames, busyMs } = await mainThread(page, () => framesDuring(page, act, 1000));
  record(`${name}, to the screen`, 'ms', untilPainted(frames, type), target);
  record(`${name}, all work until a second later`, 'ms', busyMs);
}

test('gestures among 5,000 mixed objects', async ({ workspace, studio }) => {
  const { page } = await studio(await workspace.write('crowded.pw', crowdedScene(5000)));
  const mouse = await recordOpening(page, 5000, 500);
  const undo = page.getByRole('button', { name: /^Undo/ });

  const moveSome = async (): Promise<void> => {
    await recordDrag(page, mouse, 'the first object', middleOf(cellAt(4, 4)), { atMost: 50 });
    for (const row of [6, 8, 10]) await recordDrag(page, mouse, '1 object', middleOf(cellAt(4, row)), { atMost: 50 });
  };
  record('Moving 1 object of 5,000: longest task', 'ms', await longestTaskDuring(page, moveSome), { atMost: 100 });
  await expect(undo).toHaveAccessibleName(/move/);
  await expect(selection(page)).not.toContainText(`X ${cellAt(4, 4).x},`);

  // From the gap before an object to the middle of the tenth, by way of most of the page.
  const [first, last] = [cellAt(8, 12), middleOf(cellAt(17, 21))];
  const [start, end] = [
    await screenPoint(page, { x: -80, y: first.y + 20 }),
    await screenPoint(page, { x: middleOf(cellAt(9, 0)).x, y: last.y }),
  ];
  await mouse.move(start);
  await mouse.button('down');
  const marquee = await framesDuring(page, () => mouse.glide({ x: 1000, y: 550 }, VIEW_FRAMES), 50);
  await mouse.move(end);
  await mouse.button('up');
  await expect(selection(page)).toHaveText('Selection of 100');
  recordFrames('Marquee over 5,000 objects', marquee, 'pointermove', VIEW_FRAMES);

  await recordDrag(page, mouse, '100 objects', middleOf(cellAt(5, 16)));
  await expect(undo).toHaveAccessibleName(/move 100 objects/);
  for (const row of [12, 16, 21]) expect(await canvasColor(page, middleOf(cellAt(5, row)))).toBe('#ffffff');

  await recordEdit(page, 'Duplicating 100 objects of 5,000', 'keydown', () => page.keyboard.press('ControlOrMeta+D'));
  await expect(undo).toHaveAccessibleName(/duplicate 100 objects/);

  const turns = [
    ['Zooming', 'data-zoom', () => mouse.wheel({ x: 0, y: -1 }, 'Control')],
    ['Panning', 'data-origin-x', () => mouse.wheel({ x: 6, y: 3 })],
  ] as const;
  for (const [name, attribute, turn] of turns) {
    const before = await canvasOf(page).getAttribute(attribute);
    const frames = await framesDuring(page, async () => {
      for (let step = 0; step < VIEW_FRAMES; step++) await turn();
    });
    expect(await canvasOf(page).getAttribute(attribute)).not.toBe(before);
    recordFrames(`${name} 5,000 objects`, frames, 'wheel', VIEW_FRAMES);
    record(`${name} 5,000 objects, until sharp again`, 'ms', untilPainted(frames, 'wheel'));
  }
});

test('a symbol with ten pipes is dragged among 1,000 others', async ({ workspace, studio }) => {
  const { page } = await studio(await workspace.write('process.pw', processScene()));
  const { mouse } = await openBig(page, 1000);
  await page.waitForTimeout(1000);
  await mouse.move(await screenPoint(page, middleOf(JOINED_TANK)));
  const frames = await framesDuring(page, async () => {
    await mouse.button('down');
    await mouse.glide({ x: -6, y: 0 }, 1);
    await mouse.glide({ x: -360, y: 120 }, DRAG_FRAMES);
  });
  recordFrames('Dragging a symbol with ten pipes', frames, 'pointermove', DRAG_FRAMES, { atMost: 17 });
  await recordEdit(page, 'Dropping a symbol with ten pipes', 'pointerup', () => mouse.button('up'));
  await expect(page.getByRole('button', { name: /^Undo/ })).toHaveAccessibleName(/move tank/);
});
