import { PYTHON, spawnPlc } from '../electron/sources/testing/python-plc.ts';
import { expect, test } from './support/fixtures.ts';

test.skip(!PYTHON, 'It needs the Python PLCs.');
test.skip(process.platform === 'win32', 'Windows ends a process without telling it.');

const atEnd: (() => Promise<void>)[] = [];
test.afterEach(() => Promise.all(atEnd.splice(0).map((kill) => kill())));

test('stopping run releases the button that a panel holds', async ({ page, workspace }) => {
  const plc = await spawnPlc('opcua', {}, (kill: () => Promise<void>) => atEnd.push(kill));
  const project = `[Project]
#Page=start X=0 Y=0 DX=640 DY=240 Color=black Backcolor=white
#Button=jog Text=Jog X=10 Y=10 DX=200 DY=80 VarValue=/PLC/jog Option=Momentary
#Variable=level Text=%d X=10 Y=100 DX=200 DY=40 VarValue=/PLC/level
[Connections] Name Driver Url
skid Driver=opcua Url=opc.tcp://127.0.0.1:${plc.port}
[UserVar] Name Type Connection Item
/PLC/jog Type=BOOL Connection=skid Item=nsu=urn:example:skid;s=Boolean
/PLC/level Type=INT Connection=skid Item=nsu=urn:example:skid;s=Level
`;
  const running = await workspace.start('run', await workspace.write('jog.pw', project), '--allow-writes');
  await page.goto(running.url);
  await expect(page.locator('[data-object=level]')).toHaveText('20');
  await page.getByRole('button', { name: 'Jog' }).focus();
  await page.keyboard.down('Space');
  await expect.poll(() => plc.writes).toEqual(['write Boolean True']);
  expect(await running.stop('SIGINT')).toBe(0);
  await expect.poll(() => plc.writes).toEqual(['write Boolean True', 'write Boolean False']);
});
