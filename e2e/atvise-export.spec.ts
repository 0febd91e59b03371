// Runs exported displays in the browser, on a `webMI` object of our own and the simulator. atvise itself is not tried.
import { join } from 'node:path';
import type { Locator } from '@playwright/test';
import { build } from 'vite';
import { ROOT } from './support/cli.ts';
import { expect, test } from './support/fixtures.ts';
import { readVariable, writeVariable } from './support/webmi.ts';

const MARKUP = '</text><script>ran()</script>]]>';
const PLANT = `[Project]
$Group=header DX=640 DY=40 Backcolor=silver
#Signal=title Text={%1} X=0 Y=0 DX=200 DY=40 Backcolor=transparent
#Button=service Text=Service X=520 Y=0 DX=120 Action=#Page=service

$Group=valve DX=120 DY=64 Backcolor=transparent
#Symbol=body Text=valve X=0 Y=0 DX=48 DY=48 Backcolor=white,green VarValue={%1}.open Action=Open=face
#Signal=fault Text=Fault X=56 Y=0 DX=60 DY=24 Backcolor=red VarState={%1}.fault Option=VarStateOnOffInverted

$Group=face DX=200 DY=120 Backcolor=white
#Signal=title Text={%1} X=0 Y=0 DX=140 DY=32
#Button=open Text=Open X=8 Y=64 DX=88 DY=48 Action=SetVar=1&Close VarValue={%1}.open Option=ActivationAddress=/manual

#Page=start Text=Farm X=0 Y=0 DX=640 DY=480 Backcolor=white Option=Template=header
#Group=valve Text=V1 X=10 Y=50 VarValue=/V1 VarState=/V1
#Group=valve Text=V2 X=140 Y=50 VarValue=/V2 VarState=/V2
#Pipe=pipe X=10 Y=130 DX=200 DY=0 Color=gray,blue VarValue=/V2.open Option="Points=0 0 200 0"
#Variable=level Text="%1.1f %" X=10 Y=150 DX=120 DY=40 Color=black Backcolor=white Limit1=0 Limit2=80 Action=SetVar VarValue=/level
#Bar=bar X=140 Y=150 DX=100 DY=40 Color=blue Limit1=0 Limit2=200 VarValue=/level Option=Fill=Right
#Switch=mode Text=${JSON.stringify(`Auto,${MARKUP}`)} X=10 Y=200 DX=120 DY=40 Color=black VarValue=/manual
#Button=jog Text=Jog X=10 Y=250 VarValue=/jog Option=Momentary
#Signal Text="over the button" X=10 Y=250 Backcolor=transparent
#Button=more Text=+ X=10 Y=300 Action=SetVar+0.1 VarValue=/level Option=Right=operate
#Button=locked Text=Locked X=10 Y=350 Action=SetVar=0 VarValue=/level Option=PWL=1

#Page=service Text=Service X=0 Y=0 DX=640 DY=480 Backcolor=white Option=Template=header

[UserVar] Name Type Value
${['/V1.open', '/V2.open', '/V1.fault', '/V2.fault', '/manual', '/jog'].map((name) => `${name} Type=BOOL`).join('\n')}
/level Type=REAL Value=50

[Users] Name Password Rights
operator Password=demo Rights=operate
`;

async function bundled(file: string): Promise<string> {
  const lib = { entry: join(ROOT, file), formats: ['es' as const] };
  const [result] = [
    await build({ configFile: false, root: ROOT, logLevel: 'silent', build: { lib, write: false, minify: false } }),
  ].flat();
  return result && 'output' in result ? result.output[0].code : '';
}

test('exported displays show and write values, keep their locks, and open each other', async ({
  page,
  workspace,
  serve,
}) => {
  const file = await workspace.write('plant.pw', PLANT);
  expect(workspace.run('export', file, '--format', 'atvise', '-o', 'displays').status).toBe(0);
  const [server, script] = await Promise.all([serve(file), bundled('e2e/support/webmi-in-dom.ts')]);
  await page.route('**/displays/**', (route) => {
    const { pathname } = new URL(route.request().url());
    if (pathname.endsWith('.svg')) return route.fulfill({ path: join(workspace.folder, pathname) });
    if (pathname.endsWith('.js')) return route.fulfill({ contentType: 'text/javascript', body: script });
    return route.fulfill({ contentType: 'text/html', body: '<script type="module" src="webmi.js"></script>' });
  });
  await page.goto(new URL('/displays/#start', server.url).href);
  const at = (path: string, display = 'start'): Locator =>
    page.locator(`[data-display="${display}"] [data-path="${path}"]`);
  const press = (id: string, display?: string): Promise<void> => at(`${id}__target`, display).click();
  const expectValue = (address: string, value: unknown): Promise<void> =>
    expect.poll(() => readVariable(server.url, address)).toBe(value);
  const level = at('level').locator('text').first();

  await test.step('values', async () => {
    await expect(at('template/title')).toHaveText('Farm');
    await expect(level).toHaveText('50.0 %');
    await expect(at('level__bad')).toBeHidden();
    await expect(at('bar').locator('rect[id]')).toHaveAttribute('width', '25');
    await writeVariable(server.url, '/V2.fault', 'true');
    await expect(at('valve_2/fault').locator('text').first()).toBeVisible();
    await expect(at('valve/fault').locator('text').first()).toBeHidden();
  });

  await test.step('a faceplate, an activation and a switch', async () => {
    await press('valve_2/body');
    await expect(at('title', 'face')).toHaveText('V2');
    await press('open', 'face');
    await expect(at('open__lock', 'face')).toBeVisible();
    await press('mode');
    await expect(at('mode').locator('text').first()).toHaveText(MARKUP);
    await expect(at('open__lock', 'face')).toBeHidden();
    await expectValue('/V2.open', false);
    await press('open', 'face');
    await expect(at('open', 'face')).toHaveCount(0);
    await expect(at('pipe').locator('path').first()).toHaveAttribute('stroke', '#0000ff');
    await expectValue('/V1.open', false);
  });

  await test.step('the keypad, a right and a password level', async () => {
    await press('level');
    for (const key of ['key8', 'key1', 'ok']) await at(key, 'keypad').click();
    await expect(at('hint', 'keypad')).toContainText('Above the limit');
    for (const key of ['back', 'point', 'key2', 'ok']) await at(key, 'keypad').click();
    await expect(level).toHaveText('8.2 %');
    await press('more');
    await page.evaluate('webMIClient.login("operator", "demo")');
    await expect(at('more__lock')).toBeHidden();
    await expect(level).toHaveText('8.2 %');
    await press('locked');
    await press('more');
    await expectValue('/level', 8.3);
  });

  await test.step('a momentary button releases when the mouse leaves it', async () => {
    await at('jog__target').hover();
    await page.mouse.down();
    await expectValue('/jog', true);
    await page.mouse.move(600, 400);
    await expectValue('/jog', false);
    await page.mouse.up();
  });

  await test.step('a lost link, and a page link', async () => {
    await server.stop();
    await expect(level).toHaveText('???');
    await expect(at('bar__bad')).toBeVisible();
    await expect(at('bar').locator('rect[id]')).toHaveAttribute('width', '0');
    await expect(at('pipe').locator('path').first()).not.toHaveAttribute('stroke', '#0000ff');
    await press('template/service');
    await expect(at('template/title', 'service')).toHaveText('Service');
  });
});
