import { join } from 'node:path';
import type { Page } from '@playwright/test';
import type { Point } from '../../shared/paint/geometry.ts';
import { canvasOf, clickOnCanvas, screenPoint } from '../support/canvas.ts';
import { expect, type RunningStudio, test, type Workspace } from '../support/fixtures.ts';
import { propertyGrid } from '../support/grid.ts';
import { atRest, longestTask, type Patch, painted, type Reaction, reactionTo } from './support/edit-probes.ts';
import { record, type Target } from './support/figures.ts';
import { heapMegabytes } from './support/probes.ts';
import { plantScene } from './support/scenes.ts';

/** Its value tells a new binding from the old one on the screen. */
const SPARE = '[UserVar] Name Type Value\n/PLC/spare Type=REAL Value=42\n';
const PAGE_WIDTH = 1440;
// The middles of objects on the first page, and of the label in the group definition.
const SIGNAL = { x: 44, y: 30 };
const READOUT = { x: 122, y: 30 };
const BAR = { x: 278, y: 30 };
const MOTOR_LABEL = { x: 36, y: 10 };
const IN_TIME: Target = { atMost: 50 };
const SHORT_TASKS: Target = { atMost: 100 };

type Opener = { workspace: Workspace; studio(file: string): Promise<RunningStudio> };

/** Resolves once all pages are compiled and checked, and the panels have followed. */
async function checked(page: Page): Promise<void> {
  await expect(page.locator('.status-item[aria-busy]')).toHaveAttribute('aria-busy', 'false');
  await atRest(page);
}

async function openPlant({ workspace, studio }: Opener, rows: number, ratioTo?: number): Promise<Page> {
  await workspace.write('plant.pw', plantScene(rows) + SPARE);
  expect(workspace.run('convert', 'plant.pw', 'plant.xlsx').status).toBe(0);
  const started = performance.now();
  const { page } = await studio(join(workspace.folder, 'plant.xlsx'));
  await painted(canvasOf(page));
  const openMs = performance.now() - started;
  await checked(page);
  const named = (what: string, count: number): string => `${what} ${count.toLocaleString('en-US')} rows`;
  const recordScaling = (what: string, unit: string, value: number): void =>
    record(named(what, rows), unit, value, ratioTo ? { atMost: 12, of: named(what, ratioTo) } : undefined);
  recordScaling('Studio starts and shows a workbook of', 'ms', openMs);
  record(named('Longest task in opening', rows), 'ms', await longestTask(page), SHORT_TASKS);
  recordScaling('Studio heap with', 'MB', await heapMegabytes(page));
  return page;
}

async function patchesAt(page: Page, at: Point): Promise<Patch[]> {
  const around = ({ x, y }: Point, scale: number): Patch['box'] => ({
    x: Math.round(x - 28 * scale),
    y: Math.round(y - 8 * scale),
    width: Math.round(56 * scale),
    height: Math.round(16 * scale),
  });
  const zoom = Number(await canvasOf(page).getAttribute('data-zoom'));
  const onCanvas = { within: '[aria-label=Canvas]', box: around(await screenPoint(page, at), zoom) };
  const preview = page.locator('.preview-screen canvas').first();
  const screen = (await preview.isVisible()) && (await preview.boundingBox());
  if (!screen) return [onCanvas];
  const scale = screen.width / PAGE_WIDTH;
  const middle = { x: screen.x + at.x * scale, y: screen.y + at.y * scale };
  return [onCanvas, { within: '.preview-screen', box: around(middle, scale) }];
}

interface Trial {
  /** Of the figures. */
  readonly name: string;
  readonly at: Point;
  readonly field: string;
  readonly text: string;
}

/** Types into the property grid, presses Enter, and undoes it. The first time, all that follows either is waited for and watched. */
async function editAndUndo(page: Page, { name, at, field, text }: Trial, times = 1): Promise<void> {
  await clickOnCanvas(page, at);
  const input = propertyGrid(page).field(field);
  await input.click();
  const [original, patches] = [await input.inputValue(), await patchesAt(page, at)];
  const recordShown = (what: string, [canvas = Number.NaN, preview]: readonly number[]): void => {
    record(`${name}: ${what} to the canvas`, 'ms', canvas, IN_TIME);
    if (preview !== undefined) record(`${name}: ${what} to the preview`, 'ms', preview);
  };
  const press = async (what: string, key: string, isWatched: boolean): Promise<Reaction> => {
    const since = await page.evaluate(() => performance.now());
    const reaction = await reactionTo(page, key, patches);
    recordShown(what, reaction.shownMs);
    if (isWatched) {
      await checked(page);
      record(`${name}: longest task of the ${what}`, 'ms', await longestTask(page, since), SHORT_TASKS);
    }
    return reaction;
  };
  for (let turn = 0; turn < times; turn++) {
    await input.fill(text);
    await page.waitForTimeout(100);
    const edit = await press('edit', 'Enter', turn === 0);
    await expect(input).toHaveValue(text);
    const undo = await press('undo', 'ControlOrMeta+z', turn === 0);
    await expect(input).toHaveValue(original);
    expect(undo.after, 'the pixels after undo').toEqual(edit.before);
  }
}

test('opens 5,000 rows', async ({ workspace, studio }) => {
  await openPlant({ workspace, studio }, 5000);
});

test('edits 50,000 rows', async ({ workspace, studio }) => {
  const page = await openPlant({ workspace, studio }, 50_000, 5000);
  const color = { at: SIGNAL, field: 'Background', text: '#ffd700' };
  const binding = { at: READOUT, field: 'Variable', text: '/PLC/spare' };
  await editAndUndo(page, { name: 'The first colour after opening', ...color });
  await editAndUndo(page, { name: 'A colour', ...color }, 3);
  await editAndUndo(page, { name: 'A binding', ...binding }, 3);
  await editAndUndo(page, { name: 'A range of 10,000 bars', at: BAR, field: 'Range 1 colour', text: '#ffd700' }, 3);

  await page.getByRole('radio', { name: 'Split' }).click();
  await painted(page.locator('.preview-screen'));
  await atRest(page);
  await editAndUndo(page, { name: 'A colour in Split', ...color }, 3);
  await editAndUndo(page, { name: 'A binding in Split', ...binding }, 3);

  await page.getByRole('radio', { name: 'Design' }).click();
  await page.getByRole('listbox', { name: 'Pages and groups' }).press('End');
  await expect(page.getByRole('option', { name: '$motor', selected: true })).toBeVisible();
  await editAndUndo(page, { name: 'A group placed 9,800 times', ...color, at: MOTOR_LABEL }, 3);
});
