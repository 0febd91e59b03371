import { join } from 'node:path';
import type { Page } from '@playwright/test';
import type { Point } from '../../shared/paint/geometry.ts';
import { canvasOf, clickOnCanvas, screenPoint } from '../support/canvas.ts';
import { expect, type RunningStudio, test, type Workspace } from '../support/fixtures.ts';
import { propertyGrid } from '../support/grid.ts';
import { runFromPalette } from '../support/palette.ts';
import { atRest, longestTask, type Patch, painted, type Reaction, reactionTo } from './support/edit-probes.ts';
import { record, type Target } from './support/figures.ts';
import { longestTaskDuring, untilShown } from './support/input-probes.ts';
import { startCountingModbus } from './support/large-plant.ts';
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
  await showMotor(page);
  await editAndUndo(page, { name: 'A group placed 9,800 times', ...color, at: MOTOR_LABEL }, 3);
});

async function showMotor(page: Page): Promise<void> {
  await page.getByRole('listbox', { name: 'Pages and groups' }).press('End');
  await expect(page.getByRole('option', { name: '$motor', selected: true })).toBeVisible();
}

/** Every page has to be compiled anew after each edit of these tests. */
test.describe('what reads all pages of 50,000 rows', () => {
  const groupColor = { at: MOTOR_LABEL, field: 'Background', text: '#ffd700' };

  async function open({ workspace, studio }: Opener, text = plantScene(50_000), variables = SPARE): Promise<Page> {
    const { page } = await studio(await workspace.write('plant.pw', text + variables));
    await painted(canvasOf(page));
    await checked(page);
    return page;
  }

  /** `act` causes an event of this type, after which the window has such an element. */
  async function recordInView(
    page: Page,
    { name, type, shows }: { name: string; type: string; shows: string },
    act: () => Promise<void>,
  ): Promise<void> {
    await atRest(page);
    const longestMs = await longestTaskDuring(page, async () => {
      record(`${name}: to the screen`, 'ms', await untilShown(page, type, shows, act), IN_TIME);
      await checked(page);
    });
    record(`${name}: longest task`, 'ms', longestMs, SHORT_TASKS);
  }

  test('a PLC link and "View as"', async ({ workspace, studio, serve }) => {
    const page = await open({ workspace, studio });
    await showMotor(page);
    await runFromPalette(page, 'View as…');
    await page.getByRole('menuitemradio', { name: 'Everyone' }).click();
    await editAndUndo(page, { name: 'A group with "View as"', ...groupColor }, 2);
    await page.getByRole('button', { name: 'Stop viewing as' }).click();

    const plc = await serve('plant.pw');
    await page.getByRole('button', { name: 'Runs on: Simulator' }).click();
    await page.getByRole('menuitem', { name: 'webMI connections…' }).click();
    await page.getByRole('dialog').getByLabel('Name').fill('Line 1');
    await page.getByLabel('URL').fill(plc.url);
    await page.getByRole('button', { name: 'Connect', exact: true }).click();
    await expect(page.getByRole('region', { name: 'Live PLC' })).toContainText('read-only');
    await page.getByRole('radio', { name: 'Design' }).click();
    await atRest(page);
    await editAndUndo(page, { name: 'A group on a PLC link', ...groupColor }, 2);
  });

  test("the project's PLCs", async ({ workspace, studio }) => {
    const plc = await startCountingModbus();
    try {
      const sheets = [
        '[Connections] Name Driver Url',
        `plc Driver=modbus Url=tcp://127.0.0.1:${plc.port}`,
        '[UserVar] Name Type Connection Item',
        ...Array.from({ length: 1000 }, (_, index) => `/PLC/on${index} Type=REAL Connection=plc Item=hr:${2 * index}`),
        '',
      ];
      const page = await open({ workspace, studio }, plantScene(50_000), sheets.join('\n'));
      await runFromPalette(page, "Run on the project's PLCs");
      await expect(page.getByRole('region', { name: 'Live PLC' })).toContainText('read-only');
      await page.getByRole('radio', { name: 'Design' }).click();
      await atRest(page);
      const name = (what: string): string => `${what} on the project's PLCs`;
      await editAndUndo(page, { name: name('A colour'), ...groupColor, at: SIGNAL }, 2);
      await showMotor(page);
      await editAndUndo(page, { name: name('A group'), ...groupColor }, 2);
      await runFromPalette(page, 'Edit variables');
      await page.getByRole('row', { name: '/PLC/on0' }).click();
      for (const item of ['hr:4000', 'hr:4002']) {
        await page.locator('.variable-form').getByLabel('Item', { exact: true }).fill(item);
        const shows = `[data-column=Source][title="plc ${item}"]`;
        await recordInView(page, { name: name('An item'), type: 'keydown', shows }, () => page.keyboard.press('Enter'));
      }
    } finally {
      plc.stop();
    }
  });

  test('Translations', async ({ workspace, studio }) => {
    const page = await open({ workspace, studio }, `${plantScene(50_000)}[Text] Key en de\nStop en=Stop\n`);
    await runFromPalette(page, 'Translations');
    const [name, view] = ['A cell in Translations', page.locator('.sheet-view')];
    // A key, the first words in a language, which add its column, and further ones.
    for (const row of [0, 1, 2, 3]) {
      const cell = `[role=gridcell][data-row="${row}"][data-column="2"]`;
      await view.locator(cell).click();
      await page.keyboard.type('Halt');
      await recordInView(page, { name, type: 'keydown', shows: `${cell}:not([data-tone=gap])` }, async () => {
        await page.keyboard.press('Enter');
        await expect(view).not.toHaveAttribute('aria-busy', 'true');
      });
      await expect(view.locator(cell)).toHaveText('Halt');
    }
  });

  test('Variables and Security', async ({ workspace, studio }) => {
    const page = await open({ workspace, studio });
    await runFromPalette(page, 'Edit variables');
    await page.getByRole('row', { name: '/PLC/spare' }).click();
    for (const unit of ['bar', 'kPa']) {
      await page.locator('.variable-form').getByLabel('Unit').fill(unit);
      const shows = `[data-column=Unit][title=${unit}]`;
      await recordInView(page, { name: 'A unit in Variables', type: 'keydown', shows }, () =>
        page.keyboard.press('Enter'),
      );
    }
    await runFromPalette(page, 'Security');
    for (const level of [1, 2]) {
      await page.getByRole('button', { name: 'Add a password', exact: true }).focus();
      const shows = `[aria-label="Name of level ${level}"]`;
      await recordInView(page, { name: 'A new password in Security', type: 'keydown', shows }, () =>
        page.keyboard.press('Enter'),
      );
    }
  });

  test('a script and a screen test', async ({ workspace, studio }) => {
    await workspace.write('lamp.js', "webMI.gfx.setText('o0', 'On');\n");
    const steps = '    steps:\n      - page: p199\n      - click: motor[1]/Variable\n';
    await workspace.write('plant.test.yaml', `project: plant.pw\ntests:\n  - name: speed\n${steps}`);
    const page = await open(
      { workspace, studio },
      plantScene(50_000).replace('#Page=p0 ', '#Page=p0 Option=Script=lamp.js '),
    );
    await showMotor(page);
    await clickOnCanvas(page, MOTOR_LABEL);
    const patches = await patchesAt(page, MOTOR_LABEL);
    const name = 'Deleting from a group, with a script and a test';
    for (const key of ['Delete', 'ControlOrMeta+z', 'Delete']) {
      const longestMs = await longestTaskDuring(page, async () => {
        const [shownMs = Number.NaN] = (await reactionTo(page, key, patches)).shownMs;
        if (key === 'Delete') record(`${name}: to the canvas`, 'ms', shownMs, IN_TIME);
        await checked(page);
      });
      record(`${name}: longest task`, 'ms', longestMs, SHORT_TASKS);
    }
  });
});
