import { readFile } from 'node:fs/promises';
import type { Locator, Page } from '@playwright/test';
import { canvasColor, clickOnCanvas } from './support/canvas.ts';
import { axeIn } from './support/findings.ts';
import { expect, test } from './support/fixtures.ts';
import { propertyGrid } from './support/grid.ts';

const PROJECT = `[Project]
#Page=start X=0 Y=0 DX=480 DY=320 Color=black Backcolor=white
#Button=go Text=Go X=20 Y=20 DX=80 DY=40 Action=SetVar=1 VarValue=/PLC/run Option=TabIndex=2
#VBar=one Text=Level.txt X=300 Y=100 DX=60 DY=200 Limit1=0 Limit2=200 VarValue=/PLC/a VarType=INT
#BarVertical=bar X=120 Y=80 DX=100 DY=220 VarValue=/PLC/b VarType=INT Option=HighHigh=/PLC/trip
#Message Text=Faults X=300 Y=20 DX=100 DY=40 VarValue=/PLC/fault

[Level] Option Parameter1 Parameter2
#Style Parameter1="bar filled"
#Range1 Parameter1=Limit1 Parameter2=#008000
#Range2 Parameter1=80% Parameter2=#ff0000
#Range3 Parameter1=Limit2
#BarBackColor Parameter1=white

[Faults] Number Text
${Array.from({ length: 101 }, (_, number) => `${number} Text=m${number}`).join('\n')}

[UserVar] Name Type Value Description
/PLC/trip Type=INT Value=95 Description="Overflow level"
/PLC/a Type=INT Value=190
`;

async function expectSaved(page: Page, file: string, text: string): Promise<void> {
  await page.keyboard.press('ControlOrMeta+S');
  await expect.poll(() => readFile(file, 'utf8')).toContain(text);
}

async function expectAccessible(page: Page): Promise<void> {
  const { violations } = await axeIn(page).include('.properties-panel, [data-radix-popper-content-wrapper]').analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect.soft(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
}

/** The point at a part of the strip's length. */
async function onStrip(page: Page, part: number): Promise<[number, number]> {
  const track = page.getByRole('group', { name: 'Boundaries' });
  await track.scrollIntoViewIfNeeded();
  const { x = 0, y = 0, width = 0, height = 0 } = (await track.boundingBox()) ?? {};
  return [x + part * width, y + height / 2];
}

async function hold(page: Page, handle: Locator, part: number): Promise<void> {
  await handle.hover();
  await page.mouse.down();
  await page.mouse.move(...(await onStrip(page, part)), { steps: 3 });
}

test('ranges are dragged, split, retyped and tried on the strip', async ({ workspace, studio }) => {
  const file = await workspace.write('line.pw', PROJECT);
  const { page } = await studio(file);
  const { field, type } = propertyGrid(page);
  const middleOfBar = (): Promise<string> => canvasColor(page, { x: 330, y: 170 });
  await clickOnCanvas(page, { x: 330, y: 200 });

  await hold(page, field('Boundary 2'), 0.5);
  await expect.poll(middleOfBar).toBe('#ff0000');
  await page.keyboard.press('Escape');
  await page.mouse.up();
  await expect.poll(middleOfBar).toBe('#008000');
  await expect(field('Range 2 start')).toHaveValue('80%');
  await hold(page, field('Boundary 2'), -0.2);
  await page.mouse.up();
  await expect(field('Range 2 start')).toHaveValue('1%');
  await page.keyboard.press('ControlOrMeta+Z');
  for (const key of ['Shift+ArrowLeft', 'ArrowRight']) await page.keyboard.press(key);
  await expect(field('Range 2 start')).toHaveValue('71%');
  await page.keyboard.press('Tab');
  await expect(page.getByText('It follows the upper limit, so it does not drag.')).toBeVisible();

  await page.mouse.dblclick(...(await onStrip(page, 0.3)));
  await expect(field('Range 2 start')).toHaveValue('30%');
  await field('Kind of Range 2 start').click();
  await page.getByRole('menuitemcheckbox', { name: 'Number' }).click();
  await expect(field('Range 2 start')).toHaveValue('60');
  await field('Boundary 3').click();
  await page.keyboard.press('Enter');
  await field('Boundary 4').click();
  await page.keyboard.press('Delete');
  await page.keyboard.press('Delete');
  await expectAccessible(page);
  await type('Range 3 text', 'Nearly full');
  await page.getByRole('button', { name: 'Show these texts on the scale' }).click();
  await expectSaved(
    page,
    file,
    '#Range2 Parameter1=60 Parameter2=#8a97a5\n#Range3 Parameter1=71% Parameter2=#ff0000 Text="Nearly full"\n#Range4 Parameter1=Limit2\n',
  );
  await page.keyboard.press('ControlOrMeta+Z');

  await field('Scrub the test value').dragTo(page.getByText('Test value', { exact: true }), { steps: 3 });
  await expect(field('Test value')).toHaveValue('0');
  await expect.poll(middleOfBar).toBe('#ffffff');
  await field('End the test').click();
  await expect.poll(middleOfBar).toBe('#8a97a5');
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(field('Range 3 text')).toHaveValue('');
});

test("the strip sets a bar's limits, and a long message sheet leads to the sheet grid", async ({
  workspace,
  studio,
}) => {
  const file = await workspace.write('line.pw', PROJECT);
  const { page } = await studio(file);
  const { field } = propertyGrid(page);
  await page.emulateMedia({ colorScheme: 'dark' });
  await clickOnCanvas(page, { x: 170, y: 200 });
  await field('Use High').click();
  await hold(page, field('High limit'), 1.05);
  await page.mouse.up();
  await expect(field('High')).toHaveValue('94');
  await page.mouse.dblclick(...(await onStrip(page, 0.25)));
  await field('Use Low low').click();
  await field('Low limit').click();
  await expectAccessible(page);
  await page.keyboard.press('Delete');
  await expectSaved(page, file, ' Option=HighHigh=/PLC/trip,High=94,LowLow=10\n');

  await clickOnCanvas(page, { x: 350, y: 40 });
  await page.getByText('Open the sheet').click();
  await expect(page.getByRole('gridcell', { name: 'm100' })).toBeInViewport();
});

test('properties are found, explained, reset and bound by keys', async ({ workspace, studio }) => {
  const file = await workspace.write('line.pw', PROJECT);
  const { page } = await studio(file);
  const { field } = propertyGrid(page);
  const search = async (words: string): Promise<void> => {
    await field('Search properties').click();
    await page.keyboard.press('Escape');
    await page.keyboard.type(words);
    await page.keyboard.press('Enter');
  };
  await clickOnCanvas(page, { x: 60, y: 40 });

  await search('TabIndex=');
  await expect(field('Tab index')).toBeFocused();
  await expect(field('Text')).toBeHidden();
  await expect(field('Help')).toContainText('The Tab key visits');
  await page.keyboard.press('Alt+R');
  await expect(field('Tab index')).toHaveValue('');
  await search('no such thing');
  await expect(page.getByText('No property matches')).toBeVisible();

  await search('highest in range');
  await page.keyboard.press('Alt+B');
  await page.keyboard.type('overflow');
  await expectAccessible(page);
  for (const key of ['ArrowDown', 'Enter']) await page.keyboard.press(key);
  await expectSaved(page, file, ' Limit2=/PLC/trip VarValue=/PLC/run\n');
  await field('Take Upper limit from a variable').click();
  await page.keyboard.type('7\n');
  await expect(field('Take Upper limit from a variable')).toHaveAttribute('aria-pressed', 'false');

  await search('');
  await page.getByRole('button', { name: 'Other actions at value 1' }).click();
  await field('On press at value 1').click();
  await page.getByRole('option', { name: 'Go back' }).click();
  await expectSaved(page, file, ' Action=SetVar=1,#PagePrev Limit2=7 ');
  await page.locator('.properties-label', { hasText: 'Background' }).hover();
  await expect(field('Help')).toContainText('Inherited from the page.');
  await field('Pick Background').press('Enter');
  await expectAccessible(page);
});
