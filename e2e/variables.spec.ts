import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { canvasOf, expectSaved } from './support/canvas.ts';
import { seriousFindings } from './support/findings.ts';
import { expect, test } from './support/fixtures.ts';
import { runFromPalette } from './support/palette.ts';

const PROJECT = `[Project]
#Page=start DX=400 DY=300
#BarVertical X=8 Y=8 DX=80 DY=200 VarValue=/PLC/Tank/level

[UserVar] Name Type Value
/PLC/Tank/level Type=REAL Value=1.5
/S/APP/password_1 Type=WSTRING Value=s3cret
`;

test('an exported list is edited and imported, in the studio as one undo step and on the command line', async ({
  workspace,
  studio,
}) => {
  const file = await workspace.write('plant.pw', PROJECT);
  expect(workspace.run('export', file, '--format', 'variables', '-o', 'list.csv').status).toBe(0);
  const edited = `${(await readFile(`${workspace.folder}/list.csv`, 'utf8')).replace('1.5', '2.5')}/PLC/Tank/valve,BOOL\r\n`;
  const faulty = await workspace.write('faulty.csv', `${edited}/PLC/Tank/count,SINT,300\r\n`);

  const { page } = await studio(file);
  const choose = async (name: string) => {
    await page.getByRole('menuitem', { name: 'File' }).click();
    await page.getByRole('menuitem', { name }).click();
  };
  await choose('Import variables…');
  const dialog = page.getByRole('dialog');
  const chooser = page.waitForEvent('filechooser');
  await dialog.getByRole('button', { name: 'Choose file…' }).click();
  await (await chooser).setFiles(faulty);
  await expect(dialog.getByRole('status')).toHaveText('1 added, 1 changed, 1 unchanged, 1 row with an error');
  await expect(dialog.getByRole('listitem')).toHaveText([
    /C5: .* outside SINT/,
    /Changed.*level.*1\.5 → 2\.5/,
    /Added.*valve/,
  ]);
  expect(await seriousFindings(page, '.dialog')).toEqual([]);
  await dialog.getByRole('button', { name: 'Import the other rows' }).click();
  await expectSaved(page, file, /Value=2\.5\n.*Value=s3cret\n\/PLC\/Tank\/valve Type=BOOL\n$/);
  await page.keyboard.press('ControlOrMeta+z');
  await expectSaved(page, file, /Value=1\.5\n.*Value=s3cret\n$/);

  await choose('EPAM workbook…');
  await expect(dialog.getByRole('listitem')).toHaveText([/#BarVertical is atvise's.*Project!A3/]);
  await dialog.getByRole('button', { name: 'Save as workbook…' }).click();
  await dialog.getByRole('textbox', { name: /name/i }).press('Enter');
  await expect.poll(() => existsSync(`${workspace.folder}/plant.xlsx`)).toBe(true);

  const checked = workspace.run('check', 'plant.xlsx', '--target', 'epam', '--json');
  expect([checked.status, JSON.parse(checked.stdout)]).toMatchObject([1, [{ code: 'epam-object', cell: 'A3' }]]);
  const refused = workspace.run('import-variables', file, faulty);
  expect([refused.status, await readFile(file, 'utf8')]).toEqual([1, PROJECT]);
  expect(refused.stderr).toContain('faulty.csv: C5: error:');
  const { stdout } = workspace.run('import-variables', file, await workspace.write('list.csv', edited));
  expect(stdout).toContain('1 added, 1 changed, 1 unchanged');
  expect(await readFile(file, 'utf8')).toBe(`${PROJECT.replace('1.5', '2.5')}/PLC/Tank/valve Type=BOOL\n`);
});

test("a PLC's tags are previewed, and only the chosen ones are taken", async ({ studio, workspace }) => {
  const connections = '[Connections] Name Driver Url\nplc Driver=opcua Url=opc.tcp://127.0.0.1:1\n';
  const file = await workspace.write('plant.pw', `[Project]\n#Page=start DX=100 DY=100\n${connections}`);
  const source = 'VAR_GLOBAL\n  level : REAL; // Tank level\n  spare : INT;\n  drive : AXIS_REF;\nEND_VAR\n';
  const { page } = await studio(file);
  await expect(canvasOf(page)).toBeVisible();
  await runFromPalette(page, 'Import PLC tags');
  const dialog = page.getByRole('dialog');
  const chooser = page.waitForEvent('filechooser');
  await dialog.getByRole('button', { name: 'Choose files…' }).click();
  await (await chooser).setFiles(await workspace.write('Plant.st', source));
  await expect(dialog.getByRole('status')).toHaveText('2 added, 0 changed, 0 unchanged, 1 skipped');
  await expect(dialog.getByRole('listitem')).toHaveText(/Plant.st, line 4: .*AXIS_REF/);
  await dialog.getByRole('checkbox', { name: /spare/ }).uncheck();
  await expect(dialog.getByRole('status')).toContainText('1 added');
  expect(await seriousFindings(page, '.dialog')).toEqual([]);
  await dialog.getByRole('button', { name: 'Import', exact: true }).click();
  await expectSaved(page, file, /level Type=REAL .*Connection=plc Item=[^\n]*level\n$/);
});
