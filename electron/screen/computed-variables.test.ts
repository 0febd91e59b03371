import { describe, expect, it } from 'vitest';
import { problemsOf } from '#shared/checks/checks.ts';
import { compileProject } from '#shared/compile/compile.ts';
import { parseText } from '#shared/project/text-form/parse.ts';
import { run } from './testing/run.ts';

const USER_VAR = '[UserVar] Name Type Connection Item Min Max Expression';
const PAGE = '#Page=start DX=400 DY=400';
const button = (id, y, variable, value) =>
  `#Button=${id} X=0 Y=${y} DX=50 DY=30 VarValue=${variable} Action=SetVar=${value}`;
const display = (id, y, variable, format) =>
  `#Variable=${id} X=100 Y=${y} DX=200 DY=30 VarValue=${variable} Text=${format}`;

describe('on a screen', () => {
  const source = [
    PAGE,
    display('shown', 0, '/PLC/temperature', '%.1f'),
    display('page', 40, '/S/SYS/Page', '%s'),
    button('warm', 0, '/PLC/temperature', 30),
    button('hot', 40, '/PLC/temperature', 91),
    button('bit', 80, '/PLC/word.3', 1),
    USER_VAR,
    '/PLC/raw Type=INT',
    '/PLC/word Type=WORD',
    '/PLC/temperature Type=REAL Min=0 Max=90 Expression="{/PLC/raw} * 0.1"',
  ].join('\n');

  it('a scaled variable follows its input, and is written through it within its bounds', async () => {
    const screen = await run(source, { '/PLC/raw': 215 });
    expect(screen.state('shown').text).toBe('21.5');
    await screen.click('warm');
    expect([screen.get('/PLC/raw'), screen.state('shown').text]).toEqual([300, '30.0']);
    await screen.click('hot');
    expect(screen.get('/PLC/raw')).toBe(300);
    expect(screen.refusals[0].message).toContain('90');
  });

  it('a bit is written alone', async () => {
    const screen = await run(source, { '/PLC/word': 5 });
    await screen.click('bit');
    expect(screen.get('/PLC/word')).toBe(13);
  });

  it('the panel provides its own state', async () => {
    expect((await run(source)).state('page').text).toBe('start');
  });
});

describe('the checks', () => {
  const IO = '[Connections] Name Driver Url Option\nio Driver=modbus Url=tcp://192.0.2.20';
  it.each([
    ['bad-connection', 'Connections', `${IO} Option=Order=ABDC`],
    ['bad-connection', 'Connections', `${IO} Option=Password=x`],
    ['bad-connection', 'Connections', IO.replace('tcp:', 'http:')],
    ['missing-connection', 'UserVar', `${IO}\n${USER_VAR}\n/PLC/a Type=INT Connection=oi Item=hr:0`],
    ['bad-item', 'UserVar', `${IO}\n${USER_VAR}\n/PLC/a Type=INT Connection=io Item=hr:x`],
    ['bad-item', 'UserVar', `${IO}\n${USER_VAR}\n/PLC/a Type=REAL Connection=io Item=co:0`],
    ['bad-expression', 'UserVar', `${USER_VAR}\n/PLC/a Type=INT Expression=1+`],
    ['expression-cycle', 'UserVar', `${USER_VAR}\n/PLC/a Expression={/PLC/b}\n/PLC/b Expression={/PLC/a}`],
    [
      'bad-alarm',
      'UserVar',
      `${USER_VAR}\n/PLC/a Expression={/S/SYS/Level}\n[Alarms] Address Variable Condition\nA Variable=/PLC/a Condition="> 1"`,
    ],
    ['unknown-variable', 'Project', `${display('a', 0, '/PLC/levle', '%d')}\n${USER_VAR}\n/PLC/level Type=INT`],
    ['unknown-variable', 'Project', `${display('a', 0, '/PLC/word.16', '%d')}\n${USER_VAR}\n/PLC/word Type=WORD`],
  ])('find %s in %s (%#)', (code, sheet, text) => {
    const problems = problemsOf(compileProject(parseText(`[Project]\n${PAGE}\n${text}`, 'plant.pw')), []);
    expect(problems).toContainEqual(expect.objectContaining({ code, sheet }));
  });
});
