import { expect, test } from './support/fixtures.ts';

const PANEL = `[Project]
#Page=start X=0 Y=0 DX=800 DY=480 Backcolor=white
#Variable=speed Text=%1.1f X=10 Y=10 DX=100 DY=40 Action=SetVar Limit1=0 Limit2=7.5 VarValue=/speed VarType=REAL
#Variable=batch Text=%s X=120 Y=10 DX=100 DY=40 Action=SetVar VarValue=/batch VarType=WSTRING
#Button Text=Deutsch X=230 Y=10 DX=100 DY=40 Action=Language=de

[Languages] Language Decimal Keyboard
de Decimal=, Keyboard=QWERTZ
`;

test('a panel loads its own languages, speaks them and remembers the choice', async ({ serve, workspace, page }) => {
  const { url } = await serve(await workspace.write('panel.pw', PANEL));
  const loaded: string[] = [];
  page.on('request', (request) => loaded.push(...(/assets\/(de|fr|it|es)-/.exec(request.url())?.slice(1) ?? [])));
  const key = (name: string) => page.getByRole('button', { name, exact: true });
  const speed = page.locator('[data-object="speed"]');
  await page.goto(url);
  await key('Deutsch').click();
  await expect(speed).toHaveText('0,0');
  expect(loaded).toEqual(['de']);

  await page.reload();
  await expect(speed).toHaveText('0,0');
  await speed.click();
  for (const name of ['7', ',', '6', 'OK']) await key(name).click();
  await expect(page.getByRole('status')).toHaveText('Nicht geschrieben: 7,6 liegt über dem Grenzwert 7,5.');
  await key('Abbrechen').click();

  const batch = page.locator('[data-object="batch"]');
  await batch.click();
  for (const name of ['ü', 'ß', 'OK']) await key(name).click();
  await expect(batch).toHaveText('üß');
});
