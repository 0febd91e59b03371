import { expect, test } from './support/fixtures.ts';

const PLANT = `[Project]
#Page=start X=0 Y=0 DX=640 DY=360 Backcolor=white Option=Script=page.js
#ButtonSwitch=pump X=20 Y=20 DX=160 DY=40 VarValue=pump VarType=BOOL

[UserVar] Name Type
level Type=REAL

[ServerScripts] Name File Interval
Tank File=tank.js Interval=100ms
`;

const PAGE_SCRIPT = `console.log('opened');
const id = webMI.data.subscribe('level', (item) => {
  if (item.value < 1) return;
  webMI.data.unsubscribe(id);
  alert('The tank is filling');
});`;

test('scripts run in the studio and in the served player', async ({ studio, serve, workspace, page: panel }) => {
  const file = await workspace.write('plant.pw', PLANT);
  await workspace.write('page.js', PAGE_SCRIPT);
  await workspace.write(
    'tank.js',
    `if (read('pump')) { write('level', read('level') + 5 * elapsed); console.warn('filling'); }`,
  );

  const { page } = await studio(file);
  await page.getByRole('radio', { name: 'Split' }).click();
  const preview = page.getByRole('region', { name: 'Preview' });
  await expect(preview.getByRole('switch')).toHaveAttribute('aria-checked', 'false');
  await preview.getByRole('switch').click();
  await expect(preview.getByText('The tank is filling')).toBeVisible();
  await preview.getByRole('switch').click();

  await workspace.write('page.js', '// edited\nwhile (true) {}');
  await page.evaluate(() => window.dispatchEvent(new Event('focus')));
  await expect(page.getByText('A script has stopped at page.js:2')).toBeVisible();
  const badge = page.getByRole('tab', { name: 'Console' }).getByRole('img');
  await expect(badge).toHaveText('1');
  await page.getByRole('tab', { name: 'Console' }).click();
  await expect(badge).toBeHidden();
  const log = page.getByRole('log', { name: 'Script log' });
  for (const text of [/opened.*page.js:1/, /filling.*Server: Tank.*tank.js:1/, /endless loop.*page.js:2/])
    await expect(log).toContainText(text);
  await page.getByRole('button', { name: 'Clear console' }).click();
  await expect(log).toBeHidden();

  await workspace.write('page.js', PAGE_SCRIPT);
  await panel.goto((await serve(file)).url);
  await expect(panel.getByRole('switch')).toHaveAttribute('aria-checked', 'false');
  await panel.getByRole('switch').click();
  await expect(panel.getByText('The tank is filling')).toBeVisible();
});
