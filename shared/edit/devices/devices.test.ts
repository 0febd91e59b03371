import { describe, expect, test } from 'vitest';
import { variableTree } from '../../analysis/variable-tree.ts';
import { problemsOf } from '../../checks/checks.ts';
import { compileProject } from '../../compile/compile.ts';
import { designView } from '../../runtime/stage/design-view.ts';
import { project as projectOf, textOf } from '../../testing/projects.ts';
import { structureIn } from '../core/edit.ts';
import { portsOf } from '../drawing/joints.ts';
import { renameContainer } from '../pages/containers.ts';
import { bindInstance, groupsFor } from '../structures/structures.ts';
import { addDevice } from './add-device.ts';
import { DEVICES } from './devices.ts';
import { PUMP, VALVE, VERTICAL_VALVE } from './switched.ts';

const PAGE = '#Page=start X=0 Y=0 DX=800 DY=480';
const containerNamed = (project, name) => structureIn(project).containers.find((one) => one.name === name);
const pageOf = (project) => containerNamed(project, 'start');
const add = (project, ...devices) =>
  devices.reduce(
    (sofar, device) => addDevice(sofar, pageOf(sofar).head.row.id, device, { x: 16, y: 16 }).project,
    project,
  );
const groupNames = (project) =>
  structureIn(project).containers.flatMap(({ kind, name }) => (kind === 'group' ? name : []));
const edited = (project, change) => projectOf(change(textOf(project).join('\n')));

describe.each(DEVICES)('$label', (device) => {
  const project = add(projectOf(PAGE), device, device);
  const compiled = compileProject(project);
  const [first, second] = pageOf(project).members;

  test('has no problems, and declares all that it uses', () => {
    expect(problemsOf(compiled).map(({ message }) => message)).toEqual([]);
    expect(compiled.variables.size).toBe(2 * device.members.split('\n').length);
    expect(groupNames(project)).toEqual([device.faceplate.name, device.group.name]);
  });

  test('has its ports on the grid', () => {
    const ports = portsOf(designView(compiled.pages[0].root.children[0], compiled));
    expect(ports.filter(({ x, y }) => x % 8 || y % 8)).toEqual([]);
    expect(ports).toHaveLength([VALVE, VERTICAL_VALVE, PUMP].includes(device) ? 2 : 0);
  });

  test('takes a dropped structure in every column, and is offered for it in place of its faceplate', () => {
    let node = variableTree(compiled.variables.values());
    while (node.path !== second.cells.VarValue)
      node = node.children.find(({ path }) => second.cells.VarValue.startsWith(path));
    expect(pageOf(bindInstance(project, first.row.id, node).project).members[0].cells).toEqual(second.cells);
    expect(groupsFor(project, pageOf(project).head.row.id, node)).toEqual([device.group.name]);
  });
});

test('both valves share one faceplate', () => {
  expect(groupNames(add(projectOf(PAGE), VALVE, VERTICAL_VALVE))).toEqual(['valveFaceplate', 'valve', 'verticalValve']);
});

test('a copy is used again after it, and its parameter, have been renamed and edited', () => {
  const changed = edited(add(projectOf(PAGE), VALVE), (text) =>
    text.replaceAll('Structure', 'Tag').replace('valve-pneumatic', 'valve-motor'),
  );
  const project = add(renameContainer(changed, containerNamed(changed, 'valve').head.row.id, 'seat').project, VALVE);
  expect(groupNames(project)).toEqual(['valveFaceplate', 'seat']);
  expect(pageOf(project).members[1].cells).toMatchObject({ Object: '#Group=seat', Option: '/PLC/V102' });
});

test('groups of the same names, and a tag that is in use, are left alone', () => {
  const own = `${PAGE}\n#Group=valve Text=V-101 X=0 Y=0\n\n$Group=valve DX=8 DY=8\n\n$Group=valveFaceplate DX=8 DY=8`;
  const project = add(projectOf(own), VALVE, VALVE);
  const [, , faceplate, valve, ...more] = groupNames(project);
  expect(more).toEqual([]);
  expect(containerNamed(project, valve).members.at(-1).cells.Action).toBe(`Open=${faceplate}`);
  expect(pageOf(project).members[1].cells).toMatchObject({ Object: `#Group=${valve}`, VarValue: '/PLC/V102' });
});
