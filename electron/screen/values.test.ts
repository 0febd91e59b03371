import { describe, expect, test } from 'vitest';
import { compileProject } from '#shared/compile/compile.ts';
import { setCells } from '#shared/edit/core/objects.ts';
import { idOf, problemsOf } from '#shared/testing/projects.ts';
import { run } from './testing/run.ts';

const PAGE = '#Page=start DX=640 DY=480\n';

test('a signal shows the text and colour of its value, and state 0 when out of range', async () => {
  const screen = await run(`${PAGE}#Signal=s Text={a,b},c|d Backcolor=grey,lime VarValue=/v\n#Signal=label Text=a,b`);
  expect(screen.state('s')).toMatchObject({ text: 'a,b', backcolor: '#808080', value: 0 });
  await screen.set({ '/v': 1 });
  expect(screen.state('s')).toMatchObject({ text: 'c\nd', backcolor: '#00ff00' });
  await screen.set({ '/v': 7 });
  expect([screen.state('s').text, screen.state('label').text]).toEqual(['a,b', 'a,b']);
});

test('a bar fills between its limits, or those of its type', async () => {
  const screen = await run(
    `${PAGE}#Bar=a Limit1=-50 Limit2=/top VarValue=/v VarType=INT\n#Bar=b VarValue=/w VarType=BYTE`,
    { '/top': 150, '/w': 51 },
  );
  expect([screen.state('a').fill, screen.state('b').fill]).toEqual([0.25, 0.2]);
  await screen.set({ '/v': 999 });
  expect(screen.state('a')).toMatchObject({ fill: 1, value: 999 });
});

test('no value is shown as good while the link is lost', async () => {
  const screen = await run(
    `${PAGE}#Variable=n Text="%d bar" VarValue=/v\n#Bar=b VarValue=/v\n#Signal=s Text=Off,On Backcolor=red,lime VarValue=/v`,
    { '/v': 1 },
  );
  await screen.disconnect();
  expect(screen.state('n')).toMatchObject({ text: '??? bar', value: undefined, indication: 'status' });
  expect(screen.state('b')).toMatchObject({ fill: undefined, indication: 'status' });
  expect(screen.state('s')).toMatchObject({ text: '???', backcolor: '#ffffff' });
  await screen.reconnect();
  expect(screen.state('n')).toMatchObject({ text: '1 bar', indication: 'none' });
});

test.each([
  [0, '', { visible: true, enabled: true, blink: 0 }],
  [1, '', { visible: false, enabled: false }],
  [2, '', { visible: true, enabled: false }],
  [4, '', { enabled: true, blink: 0.5 }],
  [8, '', { blink: 1 }],
  [12, '', { blink: 2 }],
  [0, 'VarStateOnOffInverted', { visible: false }],
  [1, 'VarStateOnOffInverted', { visible: true, enabled: true }],
  [2, 'VarStateOnOffInverted', { visible: true, enabled: false }],
])('VarState %d %s reaches all that a group holds', async (value, option, expected) => {
  const source = `$Group=g DX=50 DY=50 VarState={%1} Option={%1}\n#Button=b\n\n${PAGE}#Group=g VarState=/s ${option && `Option=${option}`}`;
  expect((await run(source, { '/s': value })).state('g/b')).toMatchObject(expected);
});

test('an object with a VarState is hidden until that arrives', async () => {
  const screen = await run(`${PAGE}\n#Page=next\n#Signal=s VarState=/s`);
  screen.runtime.pages.open('next');
  expect(screen.state('s').visible).toBe(false);
  await screen.link.settle();
  expect(screen.state('s').visible).toBe(true);
});

test('names, places and colours follow variables', async () => {
  const screen = await run(
    `${PAGE}#Variable=n Text=%d X=/x Y=5 DX=10 DY=10 Backcolor=/c VarValue=/t[%/S/i%] VarType=INT`,
    { '/t[0]': 10, '/t[1]': 11 },
  );
  expect(screen.state('n').text).toBe('10');
  await screen.set({ '/S/i': 1, '/x': 30, '/c': 0xffff0000 });
  expect(screen.state('n')).toMatchObject({ text: '11', box: [30, 5, 10, 10], backcolor: '#ff0000' });
});

test('texts follow the language, and fall back', async () => {
  const screen = await run(
    `${PAGE}#Signal=a Text="T{on} T{gone}"\n#Signal=b Text=Pump Text:de=Pumpe\n\n[Text] Key en de\non en=On de=Ein`,
  );
  expect([screen.state('a').text, screen.state('b').text]).toEqual(['On gone', 'Pump']);
  screen.runtime.setLanguage('DE');
  expect([screen.state('a').text, screen.state('b').text]).toEqual(['Ein gone', 'Pumpe']);
});

test('Simulate moves a variable', async () => {
  const screen = await run(
    `${PAGE}#Variable=n Text=%d VarValue=v\n\n[UserVar] Name Type Simulate\nv Type=INT Simulate=ramp(0,100,10s)`,
  );
  await screen.link.advance(5000);
  expect(screen.state('n').value).toBe(50);
});

test('an edit keeps the open pages and the values, and runs no action', async () => {
  const screen = await run(
    `${PAGE}\n#Page=next\n#Variable=n Text=%d VarValue=/v InitAction=SetVar+1 ExitAction=SetVar=99`,
    { '/v': 4 },
  );
  screen.runtime.pages.open('next');
  await screen.link.settle();
  const { project } = screen.runtime.compiled;
  const edited = setCells(project, new Map([[idOf(project, '#Variable=n'), { Text: '%03d' }]])).project;
  screen.runtime.load(compileProject(edited, screen.runtime.compiled));
  expect(screen.state('n').text).toBe('005');
  await screen.link.settle();
  expect([screen.pages(), screen.get('/v')]).toEqual([['next'], 5]);
});

test('only what changed is painted again', async () => {
  const screen = await run(`${PAGE}#Variable Text=%d X=1 Y=2 DX=3 DY=4 VarValue=/v\n#Variable Text=%d VarValue=/w`);
  expect(screen.runtime.damage.take(0)).toHaveLength(3);
  expect(screen.runtime.damage.take(0)).toEqual([]);
  await screen.set({ '/v': 1 });
  expect(screen.runtime.damage.take(0).map(({ box }) => box)).toEqual([{ x: 1, y: 2, width: 3, height: 4 }]);
});

describe('VBar', () => {
  const vbar = (cells, rows) =>
    `${PAGE}#VBar=v Text=level.TXT DX=100 DY=300 VarValue=/v ${cells}\n\n[Level] Option Parameter1 Parameter2 Text\n${rows.join('\n')}`;
  const ranges = (...starts) =>
    starts.map(
      (start, index) => `#Range${index + 1} Parameter1=${start} Parameter2=${['red', 'lime', 'blue'][index % 3]}`,
    );

  test('ranges come from limits, percentages and numbers; a boundary belongs to the range that starts there', async () => {
    const rows = [
      '#Range1 Parameter1=Limit1 Parameter2=red Text=Min',
      '#Range2 Parameter1=10% Parameter2=lime Text=%d',
      '#Range3 Parameter1=Limit2 Text=Max',
      '#Values Parameter1=Range',
    ];
    const screen = await run(vbar('Limit1=100 Limit2=300', rows), { '/v': 120 });
    expect(screen.state('v')).toMatchObject({
      fill: 0.1,
      color: '#00ff00',
      scale: ['Min', '120', 'Max'],
      ranges: [
        { from: 100, to: 120, color: '#ff0000' },
        { from: 120, to: 300, color: '#00ff00' },
      ],
    });
    await screen.set({ '/v': -5 });
    expect(screen.state('v')).toMatchObject({ fill: 0, color: '#ff0000' });
  });

  test('the scale has the multiples of its step', async () => {
    const screen = await run(vbar('', [...ranges(-0.25, 0.3), '#Values Parameter1=0,1 Text=%1.1f']));
    expect(screen.state('v').scale).toEqual(['-0.2', '-0.1', '0.0', '0.1', '0.2', '0.3']);
  });

  test('ranges follow an array, and one that is short or out of order marks the bar', async () => {
    const screen = await run(vbar('VarType=INT[]', ranges('[1]', '[2]', '[3]')), { '/v': [60, 0, 40, 120] });
    expect(screen.state('v')).toMatchObject({ value: 60, fill: 0.5, color: '#00ff00', indication: 'none' });
    for (const array of [
      [60, 0],
      [60, 0, 90, 50],
    ]) {
      await screen.set({ '/v': array });
      expect(screen.state('v').indication).toBe('status');
    }
  });

  test.each([
    [ranges(0), 'A2'],
    [[...ranges(0, 5), '#Range4 Parameter1=9'], 'A4'],
    [ranges(0, 50, 20), 'B4'],
    [ranges(5, 5), 'B3'],
    [ranges(0, '50%'), 'B3'],
    [ranges(0, 'high', 9), 'B3'],
  ])('%j is an error at %s', (rows, cell) =>
    expect(problemsOf(vbar('', rows))).toEqual([`error bad-ranges Level!${cell}`]),
  );
});
