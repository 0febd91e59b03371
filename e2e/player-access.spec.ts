import { expect, test } from './support/fixtures.ts';
import { readVariable, writeVariable } from './support/webmi.ts';

const PANEL = `[Project]
$Group=pump DX=200 DY=60
#Button=start Text=Start X=0 Y=0 DX=100 DY=40 Action=SetVar+1 VarValue=/starts VarType=INT
#Signal Text=Over X=20 Y=0 DX=60 DY=40 Backcolor=transparent

#Page=Init
#Password VarValue=/S/APP/entry VarType=WSTRING Option=Master_PW=sesame,Timeout=1

#Page=start X=0 Y=0 DX=640 DY=360 Backcolor=white
#Group=pump X=10 Y=10
#Bar=tank X=220 Y=10 DX=40 DY=100 Color=blue Backcolor=yellow Limit1=0 Limit2=100 VarValue=/level
#Variable=speed Text="%d rpm" X=280 Y=10 DX=100 DY=40 Color=black Action=SetVar VarValue=/speed VarType=INT Option=TabIndex=2
#Button=jog Text=Jog X=400 Y=10 VarValue=/jog VarType=BOOL Option="Momentary,TabIndex=1,Tooltip=Hold <b>down</b>|to move"
#Button=locked Text=Service X=10 Y=120 Action=SetVar+1 VarValue=/starts Option=PWL=5
#Button=covered Text=Below X=120 Y=120 Action=SetVar+1 VarValue=/starts Option=TabIndex=-1
#Button=cover Text=Above X=120 Y=120 Action=SetVar+10 VarValue=/starts Option=TabIndex=-1
#Button=next Text=Next X=240 Y=120 Action=#Page=next VarState=/hide
#Variable=kept Text=%s X=10 Y=200 VarValue=/S/APP/password_1
#Button=raise Text=Raise X=120 Y=200 Action=PWL=5 Option=TabIndex=-1

#Page=next
#Button=back Text=Back X=0 Y=0 DX=100 DY=40 Action=#Page=start

[UserVar] Name Type Value Description
/level Type=INT Value=40 Description="Tank level"
/S/APP/password_1 Value=hunter2
`;

test('objects have roles, names and values, and a click on one is a tap', async ({ serve, workspace, page }) => {
  const server = await serve(await workspace.write('panel.pw', PANEL));
  const { url } = server;
  await page.goto(url);
  const button = (name: string) => page.getByRole('button', { name });
  const tank = page.getByRole('meter', { name: 'Tank level' });
  await expect(tank).toHaveAttribute('aria-valuenow', '40');
  await expect(tank).toHaveAttribute('aria-valuemax', '100');
  await expect(page.getByRole('textbox', { name: 'speed' })).toHaveText('0 rpm');
  await expect(button('Service')).toBeDisabled();
  expect(await page.content()).not.toContain('hunter2');

  const start = page.getByRole('group', { name: 'pump' }).getByRole('button', { name: 'Start' });
  await expect(start).toHaveAttribute('data-object', 'pump/start');
  await start.click();
  await expect.poll(() => readVariable(url, '/starts')).toBe(1);
  for (const name of ['Service', 'Below', 'Start']) await button(name).dispatchEvent('click');
  await expect.poll(() => readVariable(url, '/starts')).toBe(2);

  await button('Next').click();
  await expect(start).toHaveCount(0);
  await button('Back').click();
  await writeVariable(url, '/hide', 1);
  await expect(start).toBeVisible();
  await expect(button('Next')).toHaveCount(0);
  expect(await readVariable(url, '/starts')).toBe(2);

  await server.stop();
  await expect(tank).toHaveAttribute('aria-valuetext', 'No good value');
  await expect(tank).not.toHaveAttribute('aria-valuenow');
  await expect(page.getByRole('textbox', { name: 'speed' })).toHaveText('No good value');
});

test('on a crowded page, screen readers learn at once that no value is good', async ({ serve, workspace, page }) => {
  const readouts = Array.from(
    { length: 1200 },
    (_, n) => `#Variable Text=%d X=${(n % 40) * 20} Y=${Math.floor(n / 40) * 16} DX=20 DY=16 VarValue=/v VarType=INT`,
  );
  const source = `[Project]\n#Page=start X=0 Y=0 DX=800 DY=480\n${readouts.join('\n')}\n`;
  const server = await serve(await workspace.write('crowd.pw', source));
  const texts = () =>
    page.locator('[data-object]').evaluateAll((all) => [...new Set(all.map((one) => one.textContent))]);
  await page.clock.install({ time: 0 });
  await page.goto(server.url);
  await expect.poll(texts).toEqual(['0']);

  await page.clock.pauseAt(600_000);
  await server.stop();
  await expect(page.getByText('No connection to the server')).toBeVisible();
  // Other changes are told at 1,000 a second.
  await page.clock.runFor(300);
  expect(await texts()).toEqual(['No good value']);
});

test('keys follow the tab order, hold and release, and leave at the ends', async ({ serve, workspace, page }) => {
  const { url } = await serve(await workspace.write('panel.pw', PANEL));
  await page.goto(url);
  const object = (address: string) => page.locator(`[data-object="${address}"]`);
  await expect(object('speed')).toHaveText('0 rpm');
  await page.evaluate(() => {
    document.body.prepend(Object.assign(document.createElement('input'), { id: 'before' }));
    document.body.append(Object.assign(document.createElement('input'), { id: 'after' }));
  });
  const order = [
    page.locator('#before'),
    ...['jog', 'speed', 'pump/start', 'next'].map(object),
    page.locator('#after'),
  ];
  for (const [key, stops] of [
    ['Tab', order],
    ['Shift+Tab', order.toReversed().slice(1)],
  ] as const) {
    for (const stop of stops) {
      await page.keyboard.press(key);
      await expect(stop).toBeFocused();
    }
  }

  await page.keyboard.press('Tab');
  await expect(object('jog')).not.toHaveCSS('box-shadow', 'none');
  await expect(object('jog')).toHaveAccessibleDescription('Hold down to move');
  await page.keyboard.down('Space');
  await expect.poll(() => readVariable(url, '/jog')).toBe(true);
  await page.locator('#after').focus();
  await expect.poll(() => readVariable(url, '/jog')).toBe(false);
  await page.keyboard.up('Space');

  await object('speed').press('Enter');
  await page.keyboard.type('12\n');
  await expect(object('speed')).toHaveText('12 rpm');
  await expect(object('speed')).toBeFocused();
  await object('next').press('Enter');
  await page.keyboard.press('Tab');
  await expect(object('back')).toBeFocused();
  await object('back').click();
  await object('jog').click();
  await expect(object('jog')).toHaveCSS('box-shadow', 'none');
});

test('typing on the keypad keeps the password level', async ({ serve, workspace, page }) => {
  await page.clock.install();
  await page.goto((await serve(await workspace.write('panel.pw', PANEL))).url);
  const service = page.getByRole('button', { name: 'Service' });
  await page.getByRole('button', { name: 'Raise' }).click();
  await page.getByRole('textbox', { name: 'speed' }).click();
  await page.clock.fastForward(40_000);
  await page.keyboard.press('1');
  await page.clock.fastForward(40_000);
  await page.getByRole('button', { name: '2' }).click();
  await page.clock.fastForward(40_000);
  await page.clock.runFor(200);
  expect(await service.isEnabled()).toBe(true);
  await page.clock.fastForward(30_000);
  await expect(service).toBeDisabled();
});

test('the wheel scrolls a text', async ({ serve, workspace, page }) => {
  await workspace.write('help.txt', Array.from({ length: 99 }, (_, line) => `Line ${line}`).join('\n'));
  const source = '[Project]\n#Page=start DX=640 DY=360\n#Textlist Text=help.txt X=0 Y=0 DX=200 DY=200 Color=black\n';
  await page.goto((await serve(await workspace.write('help.pw', source))).url);
  const text = page.locator('[data-object]');
  await expect(text).toContainText('Line 1');
  await text.hover();
  const picture = () => page.locator('canvas').evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  const before = await picture();
  await page.mouse.wheel(0, 200);
  await expect.poll(async () => (await picture()) === before).toBe(false);
});

test.describe('with only the sanitiser in the way', () => {
  test.use({ bypassCSP: true });

  test('a tooltip keeps its formatting and nothing else', async ({ serve, workspace, page }) => {
    const html = [
      "<b onclick='document.title=1' id=x>Hot</b>|<span style='color:red;position:fixed;background-image:url(files/a.png)'>oil</span>",
      "<img src=files/b.png onerror='document.title=1'><a href=files/c.png>link</a><script>document.title=1</script>",
      '<style>*</style><iframe src=files/d.png></iframe><dialog open></dialog><meta http-equiv=refresh content=0>',
    ].join('');
    const source = `[Project]\n#Page=start DX=640 DY=360\n#Button Text=Heat X=540 Y=320 DX=100 DY=40 Option="Tooltip=${html}"\n`;
    const { url } = await serve(await workspace.write('tip.pw', source));
    const fetched: string[] = [];
    page.on('request', (request) => fetched.push(request.url()));
    await page.goto(url);
    await page.getByRole('button').hover();
    const tooltip = page.getByRole('tooltip');
    await expect(tooltip).toBeInViewport({ ratio: 1 });
    expect(await tooltip.innerHTML()).toBe('<b>Hot</b>\n<span style="color: red;">oil</span>link');
    expect(fetched.filter((address) => address.includes('files/'))).toEqual([]);
    await expect(page).toHaveTitle('Panelwright player');
    await page.mouse.move(300, 100);
    await expect(tooltip).toBeHidden();
  });
});
