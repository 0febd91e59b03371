import { describe, expect, it } from 'vitest';
import { allUsages } from '../analysis/usages.ts';
import { structuresIn, variableTree } from '../analysis/variable-tree.ts';
import { compileProject } from '../compile/compile.ts';
import { project as projectOf } from '../testing/projects.ts';
import { bindInstance, groupsFor, placeStructures } from './structures.ts';

const AT = { x: 16, y: 16 };

function setUp(definitions: string, names: string[], objects = '') {
  const variables = names.map((name) => `"${name}" Type=${name.endsWith('speed') ? 'REAL' : 'BOOL'}`).join('\n');
  const project = projectOf(
    `${definitions}\n\n#Page=start X=0 Y=0 DX=400 DY=480\n${objects}\n\n[UserVar] Name Type\n${variables}\n`,
  );
  const compiled = compileProject(project);
  const nodeAt = (path: string) => {
    let node = variableTree(compiled.variables.values());
    while (node.path !== path) node = node.children.find((child) => path.startsWith(child.path));
    return node;
  };
  return { project, page: compiled.pages[0].root, nodeAt };
}

const pumps = (...names: string[]) => names.flatMap((name) => [`${name}.run`, `${name}.speed`, `${name}.start`]);
const PUMP = `$Group=pump DX=120 DY=80
#Signal Text={%1} X=0 Y=0 DX=100 DY=20
#Signal Text=off,on X=0 Y=20 DX=100 DY=20 VarValue=/PLC/{%1}.run
#Button Text=Start X=0 Y=40 DX=100 DY=20 Action=SetVar:{%1}.start=1`;

function instancesOf(project) {
  const compiled = compileProject(project);
  expect(compiled.problems.filter(({ severity }) => severity === 'error')).toEqual([]);
  return compiled.pages[0].root.children;
}

describe('the tree of variables', () => {
  it('parts names at slashes, dots and indices, but not inside quotes or brackets', () => {
    const names = ['/PLC/a.b[1,2].c', '/plc/A.d', '/PLC/"x.y".z', '/PLC/w', '/PLC/w.3', '/PLC/odd//'];
    const walk = (node) => (node.isBranch ? { [node.label]: node.children.map(walk) } : node.label);
    expect(variableTree(names.map((name) => ({ name }) as never)).children.map(walk)).toEqual([
      { PLC: [{ a: [{ b: [{ '[1,2]': ['c'] }] }, 'd'] }, { '"x.y"': ['z'] }, { w: ['3'] }, { odd: ['/'] }] },
    ]);
  });
});

describe('placing structures', () => {
  it('binds every column of an instance to its own element of an array', () => {
    const { project, page, nodeAt } = setUp(PUMP, pumps('/PLC/p[1]', '/PLC/p[2]', '/PLC/p[1,10]'));
    const structures = structuresIn(nodeAt('/PLC/p'));
    expect(groupsFor(project, page.rowId, structures[0])).toEqual(['pump']);
    const placed = instancesOf(placeStructures(project, page.rowId, structures, AT, 'pump').project);
    expect(placed.map(({ box }) => [box.x, box.y])).toEqual([
      [16, 16],
      [152, 16],
      [16, 112],
    ]);
    expect(
      placed.slice(0, 2).map(({ children: [a, b, c] }) => [a.cells.Text, b.cells.VarValue, c.cells.Action]),
    ).toEqual([
      ['p 1', '/PLC/p[1].run', 'SetVar:/PLC/p[1].start=1'],
      ['p 2', '/PLC/p[2].run', 'SetVar:/PLC/p[2].start=1'],
    ]);
  });

  it('makes a group that only displays when none suits', () => {
    const { project, page, nodeAt } = setUp('', pumps('/PLC/line.pump1', '/PLC/line.pump2'));
    const structures = structuresIn(nodeAt('/PLC/line'));
    expect(groupsFor(project, page.rowId, structures[0])).toEqual([]);
    const edit = placeStructures(project, page.rowId, structures, AT);
    const second = instancesOf(edit.project)[1];
    expect(second.cells.Object).toBe('$Group=pump');
    expect(second.children.map(({ cells }) => cells.VarValue).filter(Boolean)).toEqual(pumps('/PLC/line.pump2'));
    expect(allUsages(compileProject(edit.project)).filter(({ access }) => access.includes('writes'))).toEqual([]);
    expect(compileProject(edit.project).problems).toEqual([]);
    expect(groupsFor(edit.project, page.rowId, structures[0])).toEqual(['pump']);
  });

  it('never takes a part of a structure for the whole, and names what is missing', () => {
    const { project, page, nodeAt } = setUp(PUMP, [
      ...pumps('/PLC/skid.feed'),
      '/PLC/skid.on',
      '/PLC/fan.run',
      '/PLC/fan.x',
    ]);
    expect(() => placeStructures(project, page.rowId, [nodeAt('/PLC/skid')], AT, 'pump')).toThrow('do not lead to');
    expect(placeStructures(project, page.rowId, [nodeAt('/PLC/fan')], AT, 'pump').notices).toEqual([
      'pump also uses ….start, which is not there.',
    ]);
  });

  it('rebinds an instance whole or not at all', () => {
    const instance = '#Group=pump X=0 Y=0 Text=A VarValue=a Action=/PLC/a';
    const { project, page, nodeAt } = setUp(PUMP, [...pumps('/PLC/a', '/PLC/b'), '/PLC/c.run', '/PLC/c.x'], instance);
    const id = page.children[0].rowId;
    const [bound] = instancesOf(bindInstance(project, id, nodeAt('/PLC/b')).project);
    expect(bound.children.map(({ cells }) => cells.VarValue + cells.Action)).toEqual([
      '',
      '/PLC/b.run',
      'SetVar:/PLC/b.start=1',
    ]);
    expect(() => bindInstance(project, id, nodeAt('/PLC/c'))).toThrow('has nothing for');
  });

  it('matches a parameter that is a whole variable by the name of its object', () => {
    const group = '$Group=g DX=99 DY=40\n#Variable=speed Text=%d X=0 Y=0 DX=50 DY=20 VarValue={%1}';
    const { project, page, nodeAt } = setUp(group, pumps('/PLC/a'));
    const [placed] = instancesOf(placeStructures(project, page.rowId, [nodeAt('/PLC/a')], AT, 'g').project);
    expect(placed.children[0].cells.VarValue).toBe('/PLC/a.speed');
  });
});
