import { readFile } from 'node:fs/promises';
import { clickOnCanvas } from './support/canvas.ts';
import { expect, test } from './support/fixtures.ts';
import { propertyGrid } from './support/grid.ts';
import { Screen } from './support/screen.ts';

const PROJECT = `[Project]
#Page=start X=0 Y=0 DX=480 DY=320 Color=black Backcolor=white
#VMeter Text=Load.txt X=40 Y=40 DX=160 DY=160 Format=Circle,Border=R1 Limit1=0 Limit2=100 VarValue=/load VarType=INT
#Message Text=Notes.txt X=240 Y=40 DX=160 DY=40 VarValue=/note VarType=INT
#Textlist Text=help.txt X=240 Y=120 DX=160 DY=80
#Signal Text=lamp.svg X=0 Y=240 DX=80 DY=80

[Load] Option Parameter1 Parameter2
#Range1 Parameter1=Limit1 Parameter2=green
#Range2 Parameter1=Limit2

[Notes] Number Text Text:de
0 Text=Ready Text:de=Bereit
`;

test('the grid edits the sheets of a VMeter and a Message', async ({ studio, workspace }) => {
  const path = await workspace.write('panel.pw', PROJECT);
  const { page } = await studio(path);
  const { field, type } = propertyGrid(page);

  await clickOnCanvas(page, { x: 120, y: 120 });
  await field('Add a range').click();
  await type('Shape', 'Up');
  await type('Angle', '200,-220,4');
  await type('Arc width', '20');
  await clickOnCanvas(page, { x: 320, y: 60 });
  await field('Add a message').click();
  await type('Message 1 text', 'Jam');
  await field('Colours, font and languages of message 1').click();
  await type('Text (de)', 'Stau');
  await page.keyboard.press('ControlOrMeta+S');

  await expect.poll(() => readFile(path, 'utf8')).toContain('\n1 Text=Jam Text:de=Stau\n');
  const saved = await readFile(path, 'utf8');
  expect(saved).toContain('Format=Up,Border=R1,Angle=200,-220,4 ');
  expect(saved).toContain('#Range3 Parameter1=Limit2\n#ArcWidth Parameter1=20\n');
});

test('the player loads a text file, and an SVG without a size', async ({ serve, workspace, page }) => {
  await workspace.write('help.txt', Buffer.from('Düse prüfen', 'latin1'));
  await workspace.write(
    'lamp.svg',
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1" fill="red"/></svg>',
  );
  await page.goto((await serve(await workspace.write('panel.pw', PROJECT))).url);
  await expect(page.getByText('Düse prüfen')).toBeAttached();
  await expect.poll(() => new Screen(page, 480).colorAt(40, 280)).toBe('#ff0000');
});
