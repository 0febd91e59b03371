// The steps of docs/guide/first-screen.md. `npm run pictures` runs it too, and retakes that page's pictures.
import type { Locator, Page } from '@playwright/test';
import type { Box, Point } from '../shared/paint/geometry.ts';
import { dragFromPalette, dragOnCanvas } from './support/canvas.ts';
import { expect, test } from './support/fixtures.ts';
import { propertyGrid } from './support/grid.ts';
import { areaOnCanvas, areaOnScreen, picture, pictureOfDialog } from './support/pictures.ts';
import { Screen } from './support/screen.ts';

const [RED, BLUE, AMBER, WHITE] = ['#c62828', '#4a6a8a', '#f0a020', '#ffffff'];
const SCREEN_WIDTH = 1024;

const button = (page: Page, name: string): Locator => page.getByRole('button', { name, exact: true });

const upperPartOf = (screen: Screen): Promise<Box> => areaOnScreen(screen, { x: 1, y: 1 }, { x: SCREEN_WIDTH, y: 440 });

async function enter(page: Page, text: string): Promise<void> {
  await page.keyboard.type(text);
  await page.keyboard.press('Enter');
}

async function addWithText(page: Page, type: string, at: Point, text: string): Promise<void> {
  await dragFromPalette(page, type, at);
  await page.keyboard.press('Enter');
  await enter(page, text);
}

async function choose(page: Page, label: string, option: string): Promise<void> {
  await propertyGrid(page).field(label).click();
  await page.getByRole('listbox', { name: 'Suggestions' }).getByRole('option', { name: option }).click();
}

test('the tutorial: four pumps, a tank, a protected button and a login page', async ({ studio }) => {
  test.slow();
  const { page } = await studio();
  const { field, type } = propertyGrid(page);

  await test.step('start a project', async () => {
    await page.getByRole('menuitem', { name: 'File' }).click();
    await page.getByRole('menuitem', { name: 'New for a panel size' }).click();
    await page.getByRole('menuitem', { name: '1024 × 600' }).click();
    await addWithText(page, 'Signal', { x: 100, y: 40 }, 'Pump station');
    await type('Width', '176');
    await type('Font size', '24');
    await button(page, 'Font bold').click();
  });

  await test.step('draw one pump, and make it a group', async () => {
    await addWithText(page, 'Signal', { x: 128, y: 144 }, 'Pump 1');
    await button(page, 'Font bold').click();
    await dragFromPalette(page, 'VMeter', { x: 128, y: 256 });
    await type('Variable', '/PLC/pump1/speed');
    await dragFromPalette(page, 'Switch', { x: 128, y: 380 });
    await type('Variable', '/PLC/pump1/run');
    await dragOnCanvas(page, { x: 16, y: 104 }, { x: 240, y: 424 });
    await page.keyboard.press('ControlOrMeta+G');
    await expect(page.getByRole('textbox', { name: 'Name' })).toHaveValue('pump');
    await pictureOfDialog(page, 'tutorial-group');
    await button(page, 'Make group').click();
    await expect(field('Pump')).toHaveValue('pump1');
  });

  await test.step('make it four', async () => {
    await page.keyboard.down('Alt');
    await dragOnCanvas(page, { x: 128, y: 380 }, { x: 328, y: 380 });
    await page.keyboard.up('Alt');
    await page.keyboard.press('ControlOrMeta+D');
    await page.keyboard.press('ControlOrMeta+D');
    await expect(field('Caption')).toHaveValue('Pump 4');
    await expect(field('Pump')).toHaveValue('pump4');
    await picture(page, 'tutorial-pumps', [await areaOnCanvas(page, { x: 8, y: 104 }, { x: 848, y: 424 })]);
  });

  await test.step('add the tank', async () => {
    await addWithText(page, 'Signal', { x: 928, y: 144 }, 'Tank');
    await button(page, 'Font bold').click();
    await dragFromPalette(page, 'VBar', { x: 920, y: 256 });
    await type('Variable', '/PLC/tank/level');
    const strip = page.getByRole('group', { name: 'Boundaries' });
    await strip.dblclick({ position: { x: 52, y: 12 } });
    await type('Range 2 start', '20');
    await type('Range 1 colour', RED);
    await type('Range 2 colour', BLUE);
    await expect(field('Range 3 start')).toHaveValue('80%');
    await strip.evaluate((element) => element.scrollIntoView({ block: 'center' }));
    await picture(page, 'tutorial-ranges', [page.locator('.properties-section', { has: strip })]);
  });

  await test.step('protect a button', async () => {
    await addWithText(page, 'Button', { x: 928, y: 380 }, 'Drain');
    await type('Variable', '/PLC/tank/drain');
    await choose(page, 'On press', 'Toggle the value');
    await button(page, 'Set up passwords…').click();
    await button(page, 'Add a password').click();
    await enter(page, '4711');
    await choose(page, 'Password level', 'Operator');
    await button(page, 'Generate login page').click();
    await expect(page.getByText('While locked, it opens the page login.')).toBeVisible();
    await expect(page.getByText('No problems')).toBeVisible();
    await picture(
      page,
      'tutorial-security',
      [page.getByRole('heading', { name: 'Passwords' }), button(page, 'Generate login page')],
      18,
    );
  });

  await test.step('run it', async () => {
    await page.getByRole('radio', { name: 'Run' }).click();
    const screen = new Screen(page, SCREEN_WIDTH);
    const player = page.locator('.player');
    const watched = async (name: string): Promise<Locator> => {
      await page.getByLabel('Filter variables').fill(name);
      return page.getByLabel(`Value of ${name}`);
    };
    const setValue = async (name: string, value: string): Promise<void> => {
      await (await watched(name)).click();
      await enter(page, value);
    };

    await expect(player.getByRole('switch')).toHaveCount(4);
    await screen.click(328, 380);
    await expect(await watched('/PLC/pump2/run')).toHaveValue('1');
    await expect(player.getByRole('switch', { checked: true })).toHaveCount(1);
    await setValue('/PLC/pump2/speed', '70');
    await expect(player.getByRole('meter').nth(1)).toHaveAttribute('aria-valuenow', '70');
    const colorsOfBar = (): Promise<string[]> => Promise.all([335, 260, 188].map((y) => screen.colorAt(935, y)));
    await expect.poll(colorsOfBar).toEqual([WHITE, WHITE, WHITE]);
    await setValue('/PLC/tank/level', '92');
    await expect.poll(colorsOfBar).toEqual([RED, BLUE, AMBER]);

    const drain = await watched('/PLC/tank/drain');
    const login = player.getByRole('region', { name: 'Page login' });
    await screen.click(928, 380);
    await expect(login).toBeAttached();
    await picture(page, 'tutorial-login', [await upperPartOf(screen)]);
    await expect(drain).toHaveValue('0');
    await screen.click(512, 300);
    await expect(page.getByRole('textbox', { name: 'Password', exact: true })).toBeFocused();
    await enter(page, '4711');
    await expect(login).not.toBeAttached();
    // The level comes when the server has confirmed the entry.
    await expect(page.getByRole('region', { name: 'Preview' }).getByLabel('Password level')).toHaveText('1');
    await screen.click(928, 380);
    await expect(drain).toHaveValue('1');
    await expect(await watched('/S/APP/password_1')).toHaveAttribute('type', 'password');
    await picture(page, 'tutorial-running', [await upperPartOf(screen)]);
  });
});
