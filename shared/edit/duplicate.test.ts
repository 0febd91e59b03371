import { describe, expect, test } from 'vitest';
import { compileProject } from '../compile/compile.ts';
import { OBJECT_TYPES } from '../objects/registry.ts';
import { project, textOf } from '../testing/projects.ts';
import { addObject } from './core/create.ts';
import { structureIn } from './core/edit.ts';
import { duplicateObjects } from './duplicate.ts';
import { newProject } from './pages/containers.ts';

const startOf = (document) => structureIn(document).containers.find(({ name }) => name === 'start');

/** Duplicates the first `count` of the rows. */
function duplicate(rows: string, count = 1, more = '') {
  const document = project(`#Page=start DX=800 DY=600\n${rows}\n\n${more}`);
  const { head, members } = startOf(document);
  const ids = members.slice(0, count).map(({ row }) => row.id);
  const edit = duplicateObjects(document, head.row.id, ids, { x: 0, y: 0 });
  return {
    ...edit,
    copies: startOf(edit.project)
      .members.slice(members.length)
      .map(({ cells }) => cells),
  };
}

test.each([
  ['Pump 1', 'Pump 2'],
  ['P-101', 'P-102'],
  ['007', '008'],
  ['Pump 1 speed', 'Pump 2 speed'],
  ['Pump 1 off,Pump 1 on', 'Pump 2 off,Pump 2 on'],
  ['Line 1 of 4', 'Line 2 of 4'],
  ...['of 12000 bottles', 'Max 40', 'alle 500 Flaschen'].map((text) => [text, text]),
  ...['Step 1,Step 2', '0,1', 'Max 100 °C', '24 V', 'Flow m3/h', 'CO2', 'From 12:30', 'v1.5', 'pump1.png', '{%1}'].map(
    (text) => [text, text],
  ),
])('the text %s becomes %s', (text, counted) => {
  expect(duplicate(`#Signal Text="${text}"`).copies[0].Text).toBe(counted);
});

test.each([
  ['/PLC/Tank[3]', '/PLC/Tank[4]'],
  ['/PLC/m009/on', '/PLC/m010/on'],
  ['AGENT.OBJECTS.line2.pump9', 'AGENT.OBJECTS.line2.pump10'],
])('the variable %s becomes %s', (name, counted) => {
  expect(duplicate(`#Variable Text=%3.1f VarValue=${name}`).copies[0]).toMatchObject({
    VarValue: counted,
    Text: '%3.1f',
  });
});

test('the index runs through ID, text, actions and options, and nothing else', () => {
  const [copy] = duplicate(
    '#Button=pump1 Text="Pump 1" Font=Arial12.FNT Color=#101010 Format=Border=R1 Limit1=1 Limit2=/PLC/line3/pump1/max Action=SetVar:/PLC/line3/pump1/cmd=1&#Page=pump1&PWL=1 VarValue=/PLC/line3/pump1/out2 VarState=/PLC/line3/hide Option=PWL=1,ActivationAddress=/PLC/pump1/ok',
    1,
    '#Page=pump1\n\n#Page=pump2',
  ).copies;
  expect(copy).toMatchObject({
    Object: '#Button=pump2',
    Text: 'Pump 2',
    Font: 'Arial12.FNT',
    Color: '#101010',
    Format: 'Border=R1',
    Limit1: '1',
    Action: 'SetVar:/PLC/line3/pump2/cmd=1&#Page=pump2&PWL=1',
    VarValue: '/PLC/line3/pump2/out2',
    VarState: '/PLC/line3/hide',
    Option: 'PWL=1,ActivationAddress=/PLC/pump2/ok',
  });
});

test('arguments count by what the group makes of them', () => {
  const { copies } = duplicate(
    '#Group=outer Text="{Pump 1, left},pump1" Font=12 Limit2=100 VarValue=1 Option=PWL=2',
    1,
    `$Group=outer
    #Group=pump Text={%1},{%2} Font={%1} Limit2={%1} VarValue={%1} Option={%1}

    $Group=pump Option={%1}
    #Signal Text={%1} Font=Arial{%1}.FNT
    #Signal Text={%2}.png
    #Bar Limit2={%1} VarValue=/PLC/pump{%1}/speed`,
  );
  expect(copies[0]).toMatchObject({
    Text: '{Pump 2, left},pump1',
    Font: '12',
    Limit2: '100',
    VarValue: '2',
    Option: 'PWL=2',
  });
});

test('copies count together, past every index in use', () => {
  const rows = [
    '#Signal Text="Pump 1"',
    '#Bar VarValue=/PLC/pump1',
    '#Signal Text=Speed',
    '#Bar VarValue=/PLC/pump2',
    '#Signal Text="Pump 3"',
  ];
  expect(duplicate(rows.join('\n'), 3).copies.map(({ Text, VarValue }) => Text + VarValue)).toEqual([
    'Pump 4',
    '/PLC/pump4',
    'Speed',
  ]);
  expect(duplicate('#Button=b1\n#Button=b2', 2).copies.map((cells) => cells.Object)).toEqual([
    '#Button=b3',
    '#Button=b4',
  ]);
});

test('a declared variable is declared again, never at the same address', () => {
  const edit = duplicate(
    '#Bar Limit2=max1 VarValue=speed1',
    1,
    '[UserVar] Name Type Address Unit Description\nspeed1 Type=REAL Address=AGENT.P1.speed Unit=m3 Description="Pump 1"\nmax1 Type=INT Address=AGENT.top',
  );
  expect(textOf(edit.project).slice(-2)).toEqual([
    'max2 Type=INT',
    'speed2 Type=REAL Address=AGENT.P2.speed Unit=m3 Description="Pump 2"',
  ]);
  expect(edit.notices.join()).toContain('Give max2 an Address');
});

test('a feedback follows its own command, or nothing', () => {
  const declarations = '[UserVar] Name Simulate\nopen1 Simulate=follow(cmd1,1s)\ncmd1';
  const rowsAfter = (count) =>
    textOf(duplicate('#Bar VarValue=open1\n#Bar VarValue=cmd1', count, declarations).project);
  expect(rowsAfter(2)).toContain('open2 Simulate=follow(cmd2,1s)');
  expect(rowsAfter(1)).toContain('open2');
});

describe.each(OBJECT_TYPES.filter(({ template }) => template))('a duplicate of a #$name', (type) => {
  test('differs only in its variable and place', () => {
    const blank = newProject();
    const id = startOf(blank).head.row.id;
    const added = addObject(blank, id, type, { x: 8, y: 8 });
    const after = duplicateObjects(added.project, id, added.created, { x: 16, y: 0 }).project;
    const [original, copy] = compileProject(after).pages[0].root.children.map(({ cells }) => cells);
    expect(copy).toMatchObject({
      ...type.template,
      X: '24',
      Text: original.Text,
      VarValue: original.VarValue.replace(/1$/, '2'),
    });
  });
});
