import { expect, test } from 'vitest';
import { VariableNode } from '../../analysis/variable-tree.ts';
import { problemsOf } from '../../checks/checks.ts';
import { compileProject } from '../../compile/compile.ts';
import { project as projectOf } from '../../testing/projects.ts';
import { appendObjects } from '../core/objects.ts';
import { addDevice } from './add-device.ts';
import { DEVICES } from './devices.ts';
import { matchMembers, sameMembers } from './match-members.ts';
import { withoutSimulatedMembers } from './simulated-members.ts';
import { PUMP } from './switched.ts';

const EMPTY = projectOf(`#Page=start X=0 Y=0 DX=800 DY=600

[UserVar] Name Type
/PLC/Feed.Start Type=BOOL
/PLC/Feed.Running Type=BOOL
/PLC/Feed.Level Type=REAL`);
const FEED = new VariableNode('/PLC/Feed', 'Feed', [...compileProject(EMPTY).variables.values()]);
const PAGE = compileProject(EMPTY).pages[0].root.rowId;

function withDevice(project, device, x = 0) {
  const edit = addDevice(project, PAGE, device, { x, y: 0 });
  return { project: edit.project, id: edit.created[0] };
}

const undeclared = (project) => {
  const { variables, scope } = compileProject(project);
  return [...variables].flatMap(([key, { name }]) => (scope.definitions.variables.has(key) ? [] : name));
};

test('a pump takes the names of the PLC, and loses what the PLC lacks', () => {
  const { project, id } = withDevice(EMPTY, PUMP);
  const same = sameMembers(project, id, FEED);
  expect(Object.entries(same).filter(([, own]) => own)).toEqual([['.running', '.Running']]);
  const after = matchMembers(project, id, FEED, { ...same, '.command': '.Start' }).project;
  const faceplate = compileProject(after).scope.groups.named('pumpFaceplate');
  const commands = faceplate.members.filter(({ cells }) => cells.Action.startsWith('SetVar'));
  expect(commands.map(({ name, cells }) => [name, cells.VarValue, cells.VarState, cells.Option])).toEqual([
    ['stop', '{%1}.Start', '', ''],
    ['start', '{%1}.Start', '', ''],
  ]);
  expect(faceplate.members.map(({ cells }) => cells.Text).join()).not.toMatch(/mode|manual|fault|lock/i);
  expect(Number(faceplate.head.cells.DY)).toBeLessThan(220);
  expect(problemsOf(compileProject(after))).toEqual([]);
  expect(undeclared(after)).toEqual([]);
  expect(undeclared(withDevice(after, PUMP, 200).project)).toEqual([]);
});

test.each(DEVICES)('another $label keeps its members', (device) => {
  const first = withDevice(EMPTY, device);
  const { project, id } = withDevice(first.project, device, 300);
  const same = sameMembers(project, id, FEED);
  const [main] = Object.keys(same);
  const own = device.unit === undefined ? '.Running' : '.Level';
  const after = matchMembers(project, id, FEED, { ...same, [main]: own }).project;
  expect(sameMembers(after, first.id, FEED)).toEqual(same);
  expect(sameMembers(after, id, FEED)).toEqual({ [own]: own });
  expect(undeclared(after)).toEqual([]);
  expect(problemsOf(compileProject(after)).filter(({ severity }) => severity === 'error')).toEqual([]);
});

test('one member of the PLC cannot be both the command and the mode', () => {
  const { project, id } = withDevice(EMPTY, PUMP);
  expect(() => matchMembers(project, id, FEED, { '.command': '.Start', '.manual': '.Start' })).toThrow('twice');
});

test.each(DEVICES)('the simulated structure of a $label goes once nothing uses it', (device) => {
  const { project, id } = withDevice(EMPTY, device);
  const same = sameMembers(project, id, FEED);
  const [main] = Object.keys(same);
  const countAfter = (before) => {
    const edit = matchMembers(before, id, FEED, { ...same, [main]: '.Running' });
    return compileProject(withoutSimulatedMembers(compileProject(before), id, edit).project).variables.size;
  };
  expect(countAfter(project)).toBe(FEED.variables.length);
  const cells = { Object: '#Variable', VarValue: `/PLC/${device.tag}101${main}` };
  expect(countAfter(appendObjects(project, PAGE, [{ cells }]).project)).toBe(compileProject(project).variables.size);
});
