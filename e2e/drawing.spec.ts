import { clickOnCanvas, dragFromPalette, dragOnCanvas, expectSaved } from './support/canvas.ts';
import { expect, test } from './support/fixtures.ts';

test('shapes are drawn with their tools, and pipes follow what they join', async ({ studio, workspace }) => {
  const file = await workspace.write('plant.pw', '[Project]\n#Page=start X=0 Y=0 DX=640 DY=400 Backcolor=#e4e6e9\n');
  const { page } = await studio(file);
  const search = page.getByLabel('Search objects and symbols');
  await search.fill('tank');
  await dragFromPalette(page, 'Tank', { x: 88, y: 96 });
  await search.fill('pump');
  await dragFromPalette(page, 'Pump', { x: 304, y: 264 });
  await page.keyboard.press('Shift+L');
  await clickOnCanvas(page, { x: 88, y: 168 });
  await clickOnCanvas(page, { x: 280, y: 264 });
  await clickOnCanvas(page, { x: 328, y: 264 });
  await clickOnCanvas(page, { x: 400, y: 120 });
  await clickOnCanvas(page, { x: 136, y: 56 });
  await clickOnCanvas(page, { x: 200, y: 264 });
  await clickOnCanvas(page, { x: 200, y: 16 });
  await page.keyboard.press('Escape');
  await page.keyboard.press('Escape');
  await dragOnCanvas(page, { x: 304, y: 264 }, { x: 304, y: 328 });
  await expectSaved(page, file, /#Pipe X=88 Y=168 DX=192 DY=160 .*"Points=0 0 0 160 192 160"/);

  await page.keyboard.press('r');
  await dragOnCanvas(page, { x: 480, y: 80 }, { x: 600, y: 120 });
  await page.keyboard.press('Shift+R');
  await expectSaved(page, file, /#Rect X=480 Y=80 DX=120 DY=40 .*Option=Rotate=90/);
});

test('the middle button on the canvas pastes nothing', async ({ studio, workspace }) => {
  const { page } = await studio(await workspace.write('plant.pw', '[Project]\n#Page=start X=0 Y=0 DX=640 DY=400\n'));
  const pastes = await page.evaluateHandle(() => {
    const seen: string[] = [];
    window.addEventListener('paste', ({ type }) => seen.push(type), true);
    return seen;
  });
  await clickOnCanvas(page, { x: 250, y: 100 });
  await page.keyboard.press('Shift+L');
  await clickOnCanvas(page, { x: 136, y: 156 });
  await clickOnCanvas(page, { x: 260, y: 100 }, { button: 'middle' });
  await clickOnCanvas(page, { x: 300, y: 156 });
  expect(await pastes.jsonValue()).toEqual([]);
});
