import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from './support/fixtures.ts';

const PLANT = `[Project]
#Page=start X=0 Y=0 DX=320 DY=200 Backcolor=white
#Variable=speed Text=%3d X=10 Y=20 DX=100 DY=30 Color=navy VarValue=/PLC/speed VarType=INT
#Button Text=Go Action=#Page=nowhere

#Page=other
#Signal Text=Other
`;

test('check names each problem with its cell, and its status says whether there are errors', async ({ workspace }) => {
  const broken = workspace.run('check', await workspace.write('plant.pw', PLANT), '--json');
  expect(broken.status).toBe(1);
  expect(JSON.parse(broken.stdout)).toEqual([
    { severity: 'error', code: 'missing-page', message: 'There is no page "nowhere".', sheet: 'Project', cell: 'K4' },
    {
      severity: 'warning',
      code: 'unreachable-page',
      message: expect.stringContaining('other'),
      sheet: 'Project',
      cell: 'A6',
    },
  ]);
  const clean = workspace.run('check', await workspace.example());
  expect([clean.status, clean.stdout]).toEqual([0, '0 errors, 0 warnings\n']);
});

test('inspect and render show a page with the values that are set', async ({ workspace }) => {
  await workspace.write('plant.pw', PLANT);
  const [speed] = JSON.parse(workspace.run('inspect', 'plant.pw', '--set', '/plc/speed=42', '--json').stdout);
  expect(speed).toEqual({
    object: 'speed',
    type: 'Variable',
    box: [10, 20, 100, 30],
    visible: true,
    enabled: true,
    blink: 0,
    text: ' 42',
    value: 42,
    textColor: '#000080',
    backcolor: '#ffffff',
    indication: 'none',
  });
  expect(workspace.run('render', 'plant.pw', '--page', 'OTHER', '-o', 'other.svg').status).toBe(0);
  expect(await readFile(join(workspace.folder, 'other.svg'), 'utf8')).toContain('>Other</text>');
  workspace.run('render', 'plant.pw', '-o', 'start.png');
  const png = await readFile(join(workspace.folder, 'start.png'));
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(['PNG', 320, 200]);
});

test('convert goes to a workbook and back without a change', async ({ workspace }) => {
  await workspace.write('plant.pw', PLANT);
  workspace.run('convert', 'plant.pw', 'plant.xlsx');
  workspace.run('convert', 'plant.xlsx', 'back.pw');
  expect(await readFile(join(workspace.folder, 'back.pw'), 'utf8')).toBe(PLANT);
});

test('an unusable call or file gives one line and status 2', async ({ workspace }) => {
  await workspace.write('plant.pw', PLANT);
  await workspace.write('cut.xlsx', (await readFile(await workspace.example())).subarray(0, 3000));
  const calls: [string[], RegExp][] = [
    [['check', 'gone.xlsx'], /gone\.xlsx: no such file/],
    [['check', 'cut.xlsx'], /cut\.xlsx: .*(damaged|cut|truncated)/],
    [['inspect', 'plant.pw', '--page', 'othre'], /no page "othre".*other/],
    [['inspect', 'plant.pw', '--set', '/PLC/sped=1'], /no variable \/PLC\/sped/],
    [['inspect', 'plant.pw', '--set', '/PLC/speed=70000'], /outside INT/],
    [['render', 'plant.pw', '-o', 'page.gif'], /\.png or \.svg/],
    [['convert', 'plant.pw', 'plant.doc'], /plant\.doc/],
  ];
  for (const [args, message] of calls) {
    const { status, stderr } = workspace.run(...args);
    expect({ args, status, lines: stderr.trim().split('\n') }).toEqual({
      args,
      status: 2,
      lines: [expect.stringMatching(message)],
    });
  }
});

test('a value that is set replaces the initial one, whose alarm never comes', async ({ workspace }) => {
  await workspace.write(
    'tank.pw',
    `[Project]
#Page=start DX=200 DY=200
#BarVertical X=0 Y=0 DX=75 DY=180 VarValue=/PLC/level Option=Alarm=tank.low

[Alarms] Address Variable Condition
tank.low Variable=/PLC/level Condition=<10
`,
  );
  const indicationAt = (level: number) =>
    JSON.parse(workspace.run('inspect', 'tank.pw', '--set', `/PLC/level=${level}`, '--json').stdout)[0].indication;
  expect([indicationAt(50), indicationAt(5)]).toEqual(['none', 'alarm']);
});
