import { canvasColor, clickOnCanvas, dragFromPalette, dragOnCanvas } from './support/canvas.ts';
import { expect, test } from './support/fixtures.ts';
import { propertyGrid } from './support/grid.ts';
import { Screen } from './support/screen.ts';
import { readVariable } from './support/webmi.ts';

const GROUND = '#e4e6e9';
const [CLOSED, OPEN, FAULT] = ['#f4f5f6', '#5f6b78', '#d0342c'];

test('the mouse alone draws a plant, runs it and opens a valve from its faceplate', async ({ studio, workspace }) => {
  const file = await workspace.write('plant.pw', `[Project]\n#Page=start X=0 Y=0 DX=640 DY=400 Backcolor=${GROUND}\n`);
  const { page, simulatorUrl } = await studio(file);
  const expectOnCanvas = (x: number, y: number) => expect.poll(() => canvasColor(page, { x, y }));
  const field = (label: string) => page.locator('.properties-panel').getByLabel(label, { exact: true });

  await test.step('place a tank, a valve and a pump', async () => {
    await page.getByRole('region', { name: 'Palette' }).getByText('Tanks and vessels').click();
    await dragFromPalette(page, 'Tank', { x: 88, y: 96 });
    await expectOnCanvas(88, 130).toBe('#9db4c8');
    await dragFromPalette(page, 'Valve device', { x: 200, y: 228 });
    // The three columns that hold the structure are one field.
    await expect(field('Structure')).toHaveValue('/PLC/V101');
    await expect(field('Caption')).toHaveValue('V101');
    await dragFromPalette(page, 'Pump device', { x: 360, y: 236 });
    await expect(field('Structure')).toHaveValue('/PLC/P101');
  });

  await test.step('join them, and move the pump', async () => {
    await page.getByRole('button', { name: 'Pipe tool' }).click();
    await clickOnCanvas(page, { x: 88, y: 168 });
    await clickOnCanvas(page, { x: 176, y: 232 });
    await clickOnCanvas(page, { x: 224, y: 232 });
    await clickOnCanvas(page, { x: 336, y: 232 });
    await page.getByRole('button', { name: 'Select tool' }).click();
    await expectOnCanvas(320, 232).not.toBe(GROUND);
    await dragOnCanvas(page, { x: 360, y: 232 }, { x: 360, y: 328 });
    await expect(field('Y')).toHaveValue('288');
  });

  const screen = new Screen(page, 640);
  const expectOnScreen = (x: number, y: number) => expect.poll(() => screen.colorAt(x, y));
  const object = (name: string) => page.locator('.player').getByRole('button', { name, exact: true });
  async function press(name: string) {
    await expect(object(name)).toBeEnabled();
    const box = await object(name).boundingBox();
    if (!box) throw new Error(`${name} is not shown.`);
    await page.mouse.click(box.x + box.width / 2, box.y + box.height / 2);
  }

  await test.step('run: both pipes are there, and one has followed the pump', async () => {
    await page.getByRole('radio', { name: 'Run' }).click();
    await expectOnScreen(184, 232).toBe(CLOSED);
    await expectOnScreen(88, 180).toBe('#98a1ab');
    await expectOnScreen(330, 328).toBe('#98a1ab');
    await expectOnScreen(330, 232).toBe(GROUND);
  });

  await test.step('open the valve, which takes the command only in Manual', async () => {
    await press('V101');
    await expect(page.locator('.player').getByText('Closed', { exact: true })).toBeAttached();
    await expect(object('Open')).toBeDisabled();
    await press('Manual');
    await press('Open');
    await expectOnScreen(184, 232).toBe(OPEN);
    expect(await readVariable(simulatorUrl, '/PLC/V101.open')).toBe(true);
    expect(await readVariable(simulatorUrl, '/PLC/P101.command')).toBe(false);
  });
});

test('a device is calm in Design, and its fault mark is a click away inside it', async ({ studio, workspace }) => {
  const file = await workspace.write('plant.pw', `[Project]\n#Page=start X=0 Y=0 DX=640 DY=400 Backcolor=${GROUND}\n`);
  const { page } = await studio(file);
  const { field, type } = propertyGrid(page);
  await dragFromPalette(page, 'Pump device', { x: 200, y: 140 });
  await expect(field('X')).toHaveValue('152');
  const [mark, corner] = [
    { x: 78, y: 18 },
    { x: 152, y: 96 },
  ];
  expect(await canvasColor(page, { x: corner.x + mark.x, y: corner.y + mark.y })).toBe(GROUND);

  await type('Structure', '/PLC/Application.GVL_Filling.Station3.FeedPump');
  await clickOnCanvas(page, { x: 200, y: 140 });
  const hiddenAtEnd = (input: HTMLElement) => input.scrollWidth - input.clientWidth - input.scrollLeft;
  await expect.poll(() => field('Structure').evaluate(hiddenAtEnd)).toBeLessThan(2);

  await clickOnCanvas(page, { x: 200, y: 140 }, { clickCount: 2 });
  await expect(page.getByRole('tab', { name: '$pump' })).toBeVisible();
  expect([GROUND, FAULT]).not.toContain(await canvasColor(page, mark));
  await clickOnCanvas(page, mark);
  await expect(field('ID')).toHaveValue('fault');
  await expect.poll(() => canvasColor(page, mark)).toBe(FAULT);
});
