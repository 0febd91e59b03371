import type { Page } from '@playwright/test';
import {
  canvasColor,
  canvasOf,
  clickOnCanvas,
  dragFromPalette,
  dragOnCanvas,
  expectSaved,
  moveOnCanvas,
  paletteItem,
  screenPoint,
} from './support/canvas.ts';
import { expect, test } from './support/fixtures.ts';

const PROJECT = `[Project]
$Group=pump DX=80 DY=48 Backcolor=#008000
#Signal Text=P X=0 Y=0 DX=16 DY=16

#Page=start X=0 Y=0 DX=480 DY=320 Color=black Backcolor=white
#Signal=back X=0 Y=0 DX=480 DY=320 Backcolor=#eeeeee
#Signal=red X=40 Y=40 DX=80 DY=40 Backcolor=#ff0000
#Signal=blue X=200 Y=120 DX=80 DY=40 Backcolor=#0000ff
`;

function expectColor(page: Page, x: number, y: number, color: string): Promise<void> {
  return expect.poll(() => canvasColor(page, { x, y })).toBe(color);
}

test('objects are moved, resized and nudged, one undo step each', async ({ workspace, studio }) => {
  const file = await workspace.write('line.pw', PROJECT);
  const { page } = await studio(file);

  // A dragged object keeps its place in the stack, and Escape puts it back.
  await moveOnCanvas(page, { x: 80, y: 60 });
  await page.mouse.down();
  await moveOnCanvas(page, { x: 201, y: 141 }, 3);
  await expect(canvasOf(page).getByText('160, 120')).toBeVisible();
  await expectColor(page, 170, 130, '#ff0000');
  await expectColor(page, 220, 130, '#0000ff');
  await expectColor(page, 80, 60, '#eeeeee');
  await page.keyboard.press('Escape');
  await page.mouse.up();
  await expectColor(page, 80, 60, '#ff0000');

  await dragOnCanvas(page, { x: 80, y: 60 }, { x: 97, y: 93 });
  await moveOnCanvas(page, { x: 136, y: 112 });
  await expect(canvasOf(page)).toHaveCSS('cursor', 'nwse-resize');
  await dragOnCanvas(page, { x: 136, y: 112 }, { x: 161, y: 119 });
  for (const key of ['ArrowRight', 'ArrowRight', 'Shift+ArrowUp']) await page.keyboard.press(key);
  await expectSaved(page, file, /#Signal=red X=58 Y=64 DX=104 DY=48 /);
  await page.keyboard.press('ControlOrMeta+Z');
  await page.keyboard.press('ControlOrMeta+Z');
  await expectSaved(page, file, /#Signal=red X=56 Y=72 DX=80 DY=40 /);

  await dragOnCanvas(page, { x: 400, y: 280 }, { x: 100, y: 100 });
  await page.keyboard.press('Alt+A');
  await canvasOf(page).getByRole('button', { name: 'start 480 × 320' }).click();
  await dragOnCanvas(page, { x: 480, y: 160 }, { x: 496, y: 160 });
  await expectSaved(page, file, /#Page=start X=0 Y=0 DX=496 DY=320 .*#Signal=blue X=56 Y=120 /s);
});

test('the palette and the clipboard add objects', async ({ workspace, studio }) => {
  const file = await workspace.write('line.pw', PROJECT);
  const { page } = await studio(file);

  await paletteItem(page, 'pump').hover();
  await page.mouse.down();
  await moveOnCanvas(page, { x: 361, y: 65 }, 3);
  await expectColor(page, 380, 70, '#008000');
  await page.mouse.up();
  await dragFromPalette(page, 'Button', { x: 100, y: 260 });
  await paletteItem(page, 'Variable').press('Enter');
  await expectSaved(page, file, /#Group=pump X=320 Y=40\n#Button .*X=40 Y=240 .*\n#Variable .*X=128 Y=16 /);

  await clickOnCanvas(page, { x: 240, y: 140 });
  await page.keyboard.press('ControlOrMeta+C');
  await page.keyboard.press('ControlOrMeta+V');
  await expectColor(page, 288, 168, '#0000ff');
  await page.keyboard.press('ControlOrMeta+X');
  await expectColor(page, 288, 168, '#eeeeee');

  await clickOnCanvas(page, { x: 360, y: 64 }, { clickCount: 2 });
  await expect(canvasOf(page).getByRole('button', { name: 'pump 80 × 48' })).toBeVisible();
  await expect(paletteItem(page, 'pump')).toBeDisabled();
  await page.keyboard.press('ControlOrMeta+V');
  await expectSaved(page, file, /#Signal=blue\w* .*X=0 Y=8 DX=80 DY=40 .*\n\n#Page=start/);
});

test('the outline shares the selection, and the view zooms and pans', async ({ workspace, studio }) => {
  const { page } = await studio(await workspace.write('line.pw', PROJECT));
  const outline = page.getByRole('listbox', { name: 'Outline' });
  const chosen = outline.getByRole('option', { selected: true });

  await clickOnCanvas(page, { x: 240, y: 140 });
  await page.getByRole('tab', { name: 'Outline' }).click();
  await expect(chosen).toHaveText(['blue']);
  await outline.press('Shift+ArrowDown');
  await expect(chosen).toHaveText(['blue', 'red']);
  await outline.getByRole('option', { name: 'back' }).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Bring to front' }).click();
  await expect(outline.getByRole('option')).toHaveText(['back', 'blue', 'red']);
  await clickOnCanvas(page, { x: 80, y: 60 }, { button: 'right' });
  await page.getByRole('menuitem', { name: 'Delete' }).click();
  await expect(outline.getByRole('option')).toHaveText(['blue', 'red']);

  const spot = { x: 200, y: 120 };
  const before = await screenPoint(page, spot);
  await moveOnCanvas(page, spot);
  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -100);
  await page.keyboard.up('Control');
  await expect(canvasOf(page)).toHaveAttribute('data-zoom', /^1\.2/);
  await page.keyboard.down('Space');
  await page.mouse.down();
  await page.mouse.move(before.x + 50, before.y + 30);
  await page.mouse.up();
  await page.keyboard.up('Space');
  expect(await screenPoint(page, spot)).toEqual({
    x: expect.closeTo(before.x + 50, 0),
    y: expect.closeTo(before.y + 30, 0),
  });
  await expectColor(page, 203, 123, '#0000ff');
  await page.keyboard.press('ControlOrMeta+0');
  await expect(canvasOf(page)).toHaveAttribute('data-zoom', '1');
});
