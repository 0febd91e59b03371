import { expect, test } from 'vitest';
import { problemsOf } from '../../checks/checks.ts';
import { compileProject } from '../../compile/compile.ts';
import { parametersOf } from '../../compile/parameters.ts';
import { compile } from '../../testing/projects.ts';
import { copyObjects, pasteObjects } from '../clipboard.ts';
import { structureIn } from '../core/edit.ts';
import { setProperty } from '../core/properties.ts';
import { findPart, makePartParameter } from './common-parts.ts';
import { followParameters } from './follow-parameters.ts';
import { makeGroup } from './make-group.ts';
import { removeParameter, swapParameters } from './parameters.ts';
import { tellingParts } from './telling-parts.ts';

const PAGE = '#Page=start DX=800 DY=400';
const named = (project, name) => structureIn(project).containers.find((one) => one.name === name);
const idOf = ({ head }) => head.row.id;

function grouped(caption, variables, known = []) {
  const buttons = variables.map((name) => `#Button Action=SetVar=1 VarValue=${name}`);
  const rows = [PAGE, `#Signal Text="${caption}" DX=80 DY=20`, '#Variable Text="%.1f bar"', '#Signal Text=1/min'];
  const { project } = compile([...rows, ...buttons].join('\n'));
  const page = named(project, 'start');
  const { likely } = tellingParts(page.members, known);
  const made = makeGroup(
    project,
    idOf(page),
    page.members.map(({ row }) => row.id),
    'g',
    likely,
  ).project;
  return { project: made, members: named(made, 'g').members };
}

test.each([
  ['Pump 1', '/PLC/line1/pump1/run', '/PLC/line1/{%1}/run'],
  ['Pump 1', '/PLC/DB10/pump1/run', '/PLC/DB10/{%1}/run'],
  ['Pumpe 1', '/S7/PLC1/P1/run /S7/PLC1/P1/stop /S7/PLC1/reset', '/S7/PLC1/{%1}/run /S7/PLC1/{%1}/stop /S7/PLC1/reset'],
  ['Line 1', '/PLC/line1/pump1/run', '/PLC/{%1}/pump1/run'],
  ['Feed 3', '/PLC/line1/m3/run /PLC/line1/m3/relay2', '/PLC/line1/{%1}/run /PLC/line1/{%1}/relay2'],
  ['Pump 1', '/PLC/Pump1Run /PLC/bPump1Stop', '/PLC/{%1}Run /PLC/b{%1}Stop'],
  ['Pump 1', '/PLC/pump[1].run', '/PLC/{%1}.run'],
  ['Pump 1', '/PLC/line1/run1 /PLC/line1/speed1', '/PLC/line1/run{%1} /PLC/line1/speed{%1}'],
  ['Pump 1', '/PLC/line1/P101/run', '/PLC/line1/{%1}/run'],
  ['Pump 1', '/PLC/line1/pump[0].run', '/PLC/line1/{%1}.run'],
  ['Pump A', '/PLC/line1/pumpA/run', '/PLC/line1/{%1}/run'],
  ['Valve 1', '/PLC/Tank1/Y12/open', '/PLC/Tank1/{%1}/open'],
  ['Feed 1', '/PLC/pump1/CO2', '/PLC/{%1}/CO2'],
  ['Pump 1', '/PLC/Pump.1.Run', '/PLC/Pump.{%1}.Run'],
  ['Pump 1', '/PLC/pumps/1/run', '/PLC/pumps/{%1}/run'],
  ['Pump 1', '/PLC/HMIPump1Run', '/PLC/HMI{%1}Run'],
  [
    'Pump 1',
    '/PLC/pump1/run /PLC/pump1/on /PLC/Pump01/stop /PLC/speed[1] /PLC/line1/go',
    '/PLC/{%1}/run /PLC/{%1}/on /PLC/{%2}/stop /PLC/{%3} /PLC/line1/go',
  ],
  ['Inlet', '/PLC/Main/inlet/open', '/PLC/Main/{%1}/open'],
])('beside "%s", %s becomes %s', (caption, variables, expected) => {
  const { members } = grouped(caption, variables.split(' '));
  expect(members.slice(0, 3).map(({ cells }) => cells.Text)).toEqual(['{%1}', '%.1f bar', '1/min']);
  expect(
    members
      .slice(3)
      .map(({ cells }) => cells.VarValue)
      .join(' '),
  ).toBe(expected);
  expect(members.at(-1).cells.Action).toBe('SetVar=1');
});

test('without a caption, the other variables of the project decide, and a data block alone is no pump', () => {
  const wired = (name, known) => grouped('Start', [name], known).members.at(-1).cells.VarValue;
  expect(wired('/PLC/line1/pump1/run', ['/PLC/line2/pump1/run'])).toBe('/PLC/{%1}/pump1/run');
  expect(wired('/PLC/line1/pump1/run')).toBe('/PLC/line1/{%1}/run');
  expect(wired('/PLC/DB10/run')).toBe('/PLC/DB10/run');
});

test('a typed number is a part of variables only', () => {
  const { project } = compile('$Group=g\n#Button Action=SetVar=1&SetVar:/PLC/x1=1 Limit1=1 VarValue=/PLC/run1');
  const group = named(project, 'g');
  const { cells } = named(makePartParameter(project, idOf(group), findPart(group.members, '1')).project, 'g')
    .members[0];
  expect(cells).toMatchObject({ Action: 'SetVar=1&SetVar:/PLC/x{%1}=1', Limit1: '1', VarValue: '/PLC/run{%1}' });
});

test('names stay with their parameters through a move and a removal', () => {
  const { project } = compile(
    '$Group=g Comment="A pump [Text 1: Top; Text 2: Foot]"\n#Signal Text={%1}\n#Signal Text={%2}',
  );
  const id = idOf(named(project, 'g'));
  const swapped = swapParameters(project, id, 'Text', 1, 2).project;
  expect(parametersOf(compileProject(swapped).scope.groups, named(swapped, 'g')).map(({ name }) => name)).toEqual([
    'Foot',
    'Top',
  ]);
  const left = removeParameter(swapped, id, { column: 'Text', number: 1 }, { text: 'x' }).project;
  expect(named(left, 'g').head.cells.Comment).toBe('A pump [Text 1: Top]');
  expect(named(grouped('Pump 1', ['/PLC/pump1/run']).project, 'g').head.cells.Comment).toBe(
    '[VarValue 1: Pump; Text 1: Caption]',
  );
});

const PUMPS = `$Group=g DX=80 DY=40
#Button Text={%1} X=0 Y=0 Action=SetVar=1 VarValue=/PLC/{%1}/run
#Button Text=R Action=SetVar=1 VarValue=/PLC/reset X=0 Y=0

${PAGE}
#Group=g Text=A VarValue=pump1
#Group=g Text=B VarValue=pump2`;

test.each([
  ['VarValue', '/PLC/pump2/run', '/PLC/{%1}/run'],
  ['VarValue', '/PLC/PUMP1/jog', '/PLC/{%1}/jog'],
  ['VarValue', '/PLC/pump20/run', '/PLC/pump20/run'],
  ['VarState', '/PLC/pump2/ready', '/PLC/{%1}/ready'],
])('in a definition, %s %s is entered as %s, with a notice', (column, picked, expected) => {
  const { project } = compile(PUMPS);
  const [group, instance] = [named(project, 'g'), named(project, 'start').members[1]];
  const edit = setProperty(project, [group.members[0].row.id], { column }, picked);
  const followed = followParameters(project, edit, idOf(group), instance.cells);
  expect(named(followed.project, 'g').members[0].cells[column]).toBe(expected);
  expect(named(followed.project, 'start').members.map(({ cells }) => cells[column])).toEqual(['pump1', 'pump2']);
  expect(followed.notices).toHaveLength(1);
});

test('a copy from a definition is filled in on a page, and stays open in its definition', () => {
  const { project } = compile(PUMPS);
  const [group, page] = [named(project, 'g'), named(project, 'start')];
  const text = copyObjects(project, idOf(group), [group.members[0].row.id], page.members[1]);
  const pasted = (into) =>
    named(pasteObjects(project, idOf(into), text, () => ({ x: 0, y: 0 })).project, into.name).members.at(-1).cells;
  expect(pasted(page)).toMatchObject({ Text: 'B', VarValue: '/PLC/pump2/run' });
  expect(pasted(group)).toMatchObject({ Text: '{%1}', VarValue: '/PLC/{%1}/run' });
});

test('a common reset and a selector are no twins', () => {
  const selector = `$Group=s DX=80 DY=40\n#Button Text={%1} Action=SetVar={%1} VarValue=/PLC/mode1\n\n`;
  const codes = problemsOf(compile(`${selector}${PUMPS}\n#Group=s Text=A Action=1\n#Group=s Text=B Action=2`));
  expect(codes.filter(({ code }) => code === 'same-variable')).toEqual([]);
});

test.each([
  ['/PLC/line1/reset', '/PLC/line1/reset'],
  ['/PLC/status/pump2/ready', '/PLC/status/pump{%1}/ready'],
])('with a bare number as the argument, %s is entered as %s', (picked, expected) => {
  const { project } = compile(PUMPS.replace('/PLC/{%1}', '/PLC/pump{%1}').replaceAll('=pump', '='));
  const group = named(project, 'g');
  const edit = setProperty(project, [group.members[0].row.id], { column: 'VarValue' }, picked);
  expect(named(followParameters(project, edit, idOf(group), undefined).project, 'g').members[0].cells.VarValue).toBe(
    expected,
  );
});

test.each([
  ['/PLC1/reset', 'A', 'B', 0],
  ['/PLC/ack', 'Overview', 'Alarms', 0],
  ['/PLC/pump1/run', 'P1', 'Pump 1', 0],
  ['/PLC/pump1/run', 'Pump 1', 'Pump 2', 1],
  ['/PLC/inletStop', 'Inlet', 'Outlet', 1],
])('a fixed %s under "%s" and "%s" gives %i warnings', (name, a, b, count) => {
  const source = `$Group=g DX=80 DY=40\n#Button Text={%1} Action=SetVar=1 VarValue=${name}\n\n${PAGE}\n#Group=g Text="${a}"\n#Group=g Text="${b}"`;
  expect(problemsOf(compile(source)).filter(({ code }) => code === 'same-variable')).toHaveLength(count);
});

test.each([
  ['/PLC/Main/Pump.run /PLC/Main/Pump.fault', '/PLC/Main/{%1}.run /PLC/Main/{%1}.fault'],
  ['/PLC/Pump.run /PLC/Pump.fault /PLC/reset', '/PLC/{%1}.run /PLC/{%1}.fault /PLC/reset'],
  ['/PLC/GVL.Feed.Cmd.start /PLC/GVL.Feed.Sts.on', '/PLC/GVL.{%1}.Cmd.start /PLC/GVL.{%1}.Sts.on'],
  ['/PLC/Pump.Status.run /PLC/Pump.Status.fault', '/PLC/{%1}.Status.run /PLC/{%1}.Status.fault'],
  ['/PLC/DB10.Pump.run', '/PLC/DB10.{%1}.run'],
  ['GVL.Pump.run GVL.Pump.fault', 'GVL.{%1}.run GVL.{%1}.fault'],
  ['/PLC/Main/FeedPumpRun /PLC/Main/FeedPumpFault', '/PLC/Main/{%1}Run /PLC/Main/{%1}Fault'],
  ['/PLC/pump1/motor.run /PLC/pump1/motor.hot', '/PLC/{%1}/motor.run /PLC/{%1}/motor.hot'],
  ['/PLC/Main/bRun /PLC/Main/bFault', '/PLC/Main/bRun /PLC/Main/bFault'],
])('a name needs no number: %s becomes %s', (variables, expected) => {
  const { members } = grouped('Start', variables.split(' '));
  expect(members.slice(3).map(({ cells }) => cells.VarValue)).toEqual(expected.split(' '));
});
