import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { seriousFindings } from './support/findings.ts';
import { expect, test } from './support/fixtures.ts';
import { Screen } from './support/screen.ts';

const PLANT = `[Project]
#Page=start X=0 Y=0 DX=640 DY=360 Backcolor=white
#Button=run Text=Run X=10 Y=10 DX=100 DY=40 Color=black Backcolor=silver Action=SetVar=1 VarValue=/run VarType=INT Option=PWL=5
#Signal=state Text=off,on X=120 Y=10 VarValue=/run
#Variable=speed Text=%d X=230 Y=10 Action=SetVar VarValue=/speed VarType=INT
`;
const OLD_TESTS = `# Kept as it is.
project: plant.pw
tests:
  - name: starts off
    steps:
      - expect: {object: state,   text: off}
`;

test('a run is recorded, saved, run from the panel, and its failure found', async ({ studio, workspace }) => {
  test.slow();
  await workspace.write('plant.test.yaml', OLD_TESTS);
  await workspace.write('other.test.yaml', OLD_TESTS.replace('plant.pw', 'other.pw'));
  const { page } = await studio(await workspace.write('plant.pw', PLANT));
  const screen = new Screen(page, 640);
  const preview = page.getByRole('region', { name: 'Preview' });
  await page.getByRole('radio', { name: 'Run' }).click();
  await preview.getByRole('button', { name: 'Record a test' }).click();
  await expect(preview).toContainText('Recording');
  await preview.getByRole('button', { name: 'Password level: 0' }).click();
  await page.getByRole('menuitemradio', { name: '5', exact: true }).click();
  await preview.getByRole('button', { name: 'Run', exact: true }).click();
  await screen.click(280, 30);
  await page.keyboard.type('42\n');
  await expect(preview.getByRole('textbox', { name: 'speed' })).toContainText('42');
  await preview.getByRole('button', { name: 'Expect' }).click();
  await screen.click(170, 30);
  await expect(preview).toContainText('expects state');
  expect(await seriousFindings(page, '.recording-bar')).toEqual([]);
  await preview.getByRole('button', { name: 'Stop recording' }).click();
  await expect(page.getByRole('button', { name: 'Add to file' })).toBeVisible();
  await page.keyboard.type('runs\n');
  await expect(page.getByText('and it passes')).toBeVisible({ timeout: 30_000 });

  const saved = await readFile(join(workspace.folder, 'plant.test.yaml'), 'utf8');
  expect(saved.startsWith(OLD_TESTS)).toBe(true);
  for (const step of ['level: 5', 'click: run', '{/run: 1}', 'enter: {object: speed, text: "42"}', 'text: on'])
    expect(saved).toContain(step);

  await page.getByRole('radio', { name: 'Design' }).click();
  await page.keyboard.press('ControlOrMeta+Shift+E');
  await page.getByRole('gridcell', { name: 'off,on' }).click();
  await page.keyboard.type('off,running\n');
  const panel = page.locator('.tests');
  await page.getByRole('tab', { name: 'Tests' }).click();
  await expect(panel).toContainText('edited since');
  await page.getByRole('menuitem', { name: 'Run', exact: true }).click();
  await page.getByRole('menuitem', { name: 'Run all tests' }).click();
  await expect(panel.getByRole('status')).toHaveText('1 passed, 1 failed', { timeout: 30_000 });
  expect(await seriousFindings(page, '.tests')).toEqual([]);
  const line = saved.split('\n').findIndex((text) => text.includes('text: on')) + 1;
  await panel.getByRole('button', { name: `Line ${line} text of state: expected "on", actual "running"` }).click();
  await expect(page.getByText(/object:\sstate,\svisible/).first()).toBeVisible({ timeout: 30_000 });
});
