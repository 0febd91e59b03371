import { MARKED_NAMES, MARKED_PROJECT, SCRIPTED_SVG } from '../shared/testing/markup.ts';
import { expect, test } from './support/fixtures.ts';
import { watchForMarkup } from './support/markup.ts';
import { runFromPalette } from './support/palette.ts';
import { readVariable, writeVariable } from './support/webmi.ts';

const PLANT = `[Project]
#Page=start X=0 Y=0 DX=640 DY=480
#Variable X=10 Y=10 DX=100 DY=30 VarValue=/PLC/speed VarType=INT Comment=secret

[Users] Name Password
operator Password=secret
`;

test('studio starts on the example, gives its simulator the variables of a project, and shows markup as text', async ({
  studio,
  workspace,
}) => {
  const example = await studio();
  await expect(example.page.locator('canvas').first()).toBeVisible();
  // Windows allows no < in a file's name.
  const canMarkFiles = process.platform !== 'win32';
  if (canMarkFiles) await workspace.write(MARKED_NAMES.image, SCRIPTED_SVG);
  const file = await workspace.write(canMarkFiles ? MARKED_NAMES.file : 'plant.pw', MARKED_PROJECT);
  const { page, simulatorUrl } = await studio(file);
  const markupFound = await watchForMarkup(page);
  await expect(async () => expect(await readVariable(simulatorUrl, MARKED_NAMES.variable)).toBe(5)).toPass({
    timeout: 10_000,
  });

  const shows = (name: string) => expect(page.getByText(name).filter({ visible: true }).first()).toBeVisible();
  await shows(MARKED_NAMES.page);
  await shows(MARKED_NAMES.group);
  await page.getByRole('tab', { name: 'Outline' }).click();
  await page.getByRole('option').filter({ hasText: MARKED_NAMES.object }).first().click();
  await runFromPalette(page, 'Access matrix');
  await shows(MARKED_NAMES.user);
  await runFromPalette(page, 'Sheet grid');
  await shows(MARKED_NAMES.sheet);
  await page.keyboard.press('ControlOrMeta+2');
  await expect(page.locator('.player').getByRole('button', { name: MARKED_NAMES.text })).toBeAttached();
  await page.getByRole('tab', { name: 'Variables' }).last().click();
  await shows(MARKED_NAMES.variable);
  expect(await markupFound()).toEqual([]);
});

test('serve has the player, the project without its secrets, and images', async ({ serve, workspace, page }) => {
  await workspace.write('logo.svg', '<svg xmlns="http://www.w3.org/2000/svg"><script>window.ran = true</script></svg>');
  const { url, errors } = await serve(await workspace.write('plant.pw', PLANT));
  await page.goto(url);
  await expect(page.locator('canvas').first()).toBeVisible();
  const document = await (await fetch(`${url}project.json`)).text();
  expect(document).toContain('/PLC/speed');
  expect(document).not.toContain('secret');
  expect((await fetch(`${url}files/plant.pw`)).status).toBe(404);
  const image = await page.context().newPage();
  expect((await image.goto(`${url}files/logo.svg`))?.status()).toBe(200);
  expect(await image.evaluate('window.ran')).toBeUndefined();
  expect(errors()).toBe('');
});

test('serve mentions errors, and serves all the same', async ({ serve, workspace }) => {
  const { url, errors } = await serve(await workspace.write('plant.pw', PLANT.replace('\n\n', '\n#Group=gone\n\n')));
  expect(await readVariable(url, '/PLC/speed')).toBe(0);
  await expect.poll(errors).toMatch(/plant\.pw has 1 error/);
});

test('serve --data keeps values across a restart, and both servers end cleanly', async ({ serve, workspace }) => {
  test.skip(process.platform === 'win32', 'Windows cannot send a process a signal.');
  const file = await workspace.write('plant.pw', PLANT);
  const first = await serve(file, '--data', 'data');
  await writeVariable(first.url, '/PLC/speed', 42);
  expect(await first.stop('SIGINT')).toBe(0);
  expect(await readVariable((await serve(file, '--data', 'data')).url, '/PLC/speed')).toBe(42);
  expect(await (await workspace.start('studio', '--no-window')).stop('SIGTERM')).toBe(0);
});

test('an unusable call or file gives one line and status 2', async ({ serve, workspace }) => {
  const { port } = new URL((await serve(await workspace.write('plant.pw', PLANT))).url);
  await workspace.write('damaged.xlsx', 'PK');
  const calls: [string[], string][] = [
    [['studio', 'missing.xlsx', '--no-window'], 'missing.xlsx: '],
    [['serve', 'damaged.xlsx'], 'damaged.xlsx: '],
    [['studio', '--no-window', '--port', port], `Port ${port} is already in use`],
    [['serve', 'plant.pw', '--port', port], `Port ${port} is already in use`],
    [['serve', 'plant.pw', '--port', '80a'], 'A port is a number'],
    [['serve'], "missing required argument 'project'"],
    [['studoi'], 'Did you mean studio?'],
  ];
  for (const [args, message] of calls) {
    const { status, stdout, stderr } = workspace.run(...args);
    expect([status, stdout, stderr.trimEnd().split('\n')]).toEqual([2, '', [expect.stringContaining(message)]]);
  }
});
