import { describe, expect, it } from 'vitest';
import { allUsages } from '../../analysis/usages.ts';
import { structuresIn, VariableNode, variableTree } from '../../analysis/variable-tree.ts';
import { compileProject } from '../../compile/compile.ts';
import { project as projectOf } from '../../testing/projects.ts';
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

describe('what a drop must not wire', () => {
  const place = (definitions: string, names: string[], path: string, group?: string) => {
    const { project, page, nodeAt } = setUp(definitions, names);
    return placeStructures(project, page.rowId, structuresIn(nodeAt(path)), AT, group);
  };
  const UNIT = `${PUMP}\n\n$Group=unit DX=200 DY=99\n#Group=pump X=0 Y=0 VarValue={%1} Action={%1}`;

  it('leaves a definition alone whose instances each have their own variables', () => {
    const { project, nodeAt } = setUp(UNIT, pumps('/PLC/a'));
    const { head, members } = compileProject(project).scope.groups.named('unit');
    expect(() => bindInstance(project, members[0].row.id, nodeAt('/PLC/a'))).toThrow('Every instance of unit');
    expect(() => placeStructures(project, head.row.id, [nodeAt('/PLC/a')], AT, 'pump')).toThrow('Every instance');
  });

  it.each(['A=1', 'Süd & Co', 'C,3'])('refuses %s, which an action would cut short, but shows it', (name) => {
    const path = `/PLC/${name}`;
    expect(() => place(PUMP, pumps(path), path, 'pump')).toThrow('cannot hold the name');
    const { project, page, nodeAt } = setUp(PUMP, pumps(path), '#Group=pump X=0 Y=0');
    expect(() => bindInstance(project, page.children[0].rowId, nodeAt(path))).toThrow('cannot hold the name');
    const [card] = instancesOf(place('', pumps(path), path).project);
    expect(card.children.map(({ cells }) => cells.VarValue).filter(Boolean)).toEqual(pumps(path));
  });

  it.each(['Line 1', 'Program:Main', 'Füller', 'm[1,2]'])('binds %s through a nested group', (name) => {
    const path = `/PLC/${name}`;
    const { project, page, nodeAt } = setUp(UNIT, pumps(path), '#Group=unit X=0 Y=0');
    const [unit] = instancesOf(bindInstance(project, page.children[0].rowId, nodeAt(path)).project);
    expect(unit.children[0].children.map(({ cells }) => cells.VarValue + cells.Action)).toEqual([
      '',
      `${path}.run`,
      `SetVar:${path}.start=1`,
    ]);
  });

  it('does not give one structure to both halves of a group for two', () => {
    const button = (n: number) => `#Button Text=Go X=0 Y=0 DX=50 DY=20 Action=SetVar:{%${n}}.start=1`;
    const twin = `$Group=twin DX=99 DY=40\n${button(1)}\n${button(2)}`;
    expect(() => place(twin, pumps('/PLC/a'), '/PLC/a', 'twin')).toThrow('do not lead to');
  });

  it('does not write the variable that has kept the name of a member', () => {
    const group = `${PUMP}\n#Switch Text=off,on X=0 Y=60 DX=100 DY=20 VarValue=/PLC/{%1}.start`;
    const { project, page, nodeAt } = setUp(group, [...pumps('/PLC/a'), '/PLC/a.start_2']);
    const { path, label, variables } = nodeAt('/PLC/a');
    const taken = new VariableNode(
      path,
      label,
      variables.filter(({ name }) => name !== '/PLC/a.start'),
    );
    expect(groupsFor(project, page.rowId, taken)).toEqual([]);
  });

  it('rebinds a limit with the value, and leaves a number alone', () => {
    const bar = '$Group=g DX=99 DY=40\n#Bar X=0 Y=0 DX=50 DY=20 VarValue={%1}.speed Limit1={%1} Limit2={%1}.maxspeed';
    const instance = '#Group=g X=0 Y=0 VarValue=/PLC/a Limit1=5 Limit2=/PLC/a';
    const { project, page, nodeAt } = setUp(bar, ['/PLC/b.speed', '/PLC/b.maxspeed'], instance);
    const [bound] = instancesOf(bindInstance(project, page.children[0].rowId, nodeAt('/PLC/b')).project);
    expect(bound.children[0].cells).toMatchObject({ Limit1: '5', Limit2: '/PLC/b.maxspeed' });
  });

  it('finds its own card again when members have several indices', () => {
    const names = ['/PLC/a.m[1,1].run', '/PLC/a.m[1,2].run', '/PLC/a.on'];
    const { project, page, nodeAt } = setUp('', names);
    const edit = placeStructures(project, page.rowId, [nodeAt('/PLC/a')], AT);
    expect(groupsFor(edit.project, page.rowId, nodeAt('/PLC/a'))).toEqual(['a']);
  });

  it('makes one card for like structures, whatever bits are in use, without the texts of only one', () => {
    const project = projectOf(`#Page=start X=0 Y=0 DX=800 DY=480
#Signal Text=a,b X=0 Y=0 DX=50 DY=20 VarValue=/PLC/ai.p.raw.3

[UserVar] Name Type Unit Description
/PLC/ai.p.raw Type=INT Unit=bar Description=Pressure
/PLC/ai.t.raw Type=INT Unit=K Description=Heat
`);
    const { variables, pages } = compileProject(project);
    const structures = structuresIn(variableTree(variables.values()).children[0].children[0]);
    const cards = instancesOf(placeStructures(project, pages[0].root.rowId, structures, AT).project);
    expect(cards[2].children.map(({ cells }) => cells.Text)).toEqual(['t', 'raw', '%d']);
  });
});

it('says so when a group spells another unit than the variable has', () => {
  const project = projectOf(`$Group=g DX=99 DY=40
    #Variable Text="%d bar" X=0 Y=0 DX=90 DY=20 VarValue={%1}.pv

    #Page=start X=0 Y=0 DX=400 DY=480

    [UserVar] Name Unit
    /PLC/a.pv Unit=°C`);
  const { pages, variables } = compileProject(project);
  const structure = variableTree(variables.values()).children[0].children[0];
  expect(placeStructures(project, pages[0].root.rowId, [structure], AT, 'g').notices).toEqual([
    'The group shows /PLC/a.pv in bar, not °C. Make the unit a parameter.',
  ]);
});

it.each([
  [1, [[280, 400]]],
  [
    2,
    [
      [280, 304],
      [280, 400],
    ],
  ],
  [
    6,
    [
      [144, 208],
      [280, 208],
      [144, 304],
      [280, 304],
      [144, 400],
      [280, 400],
    ],
  ],
])('keeps %i that are dropped near a corner on the page', (count, places) => {
  const names = Array.from({ length: count }, (_, index) => `/PLC/P${index}`);
  const { project, page, nodeAt } = setUp(PUMP, pumps(...names));
  const placed = placeStructures(project, page.rowId, names.map(nodeAt), { x: 380, y: 460 }, 'pump');
  expect(instancesOf(placed.project).map(({ box }) => [box.x, box.y])).toEqual(places);
});
