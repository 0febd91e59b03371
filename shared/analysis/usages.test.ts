import { expect, test } from 'vitest';
import { compileProject } from '../compile/compile.ts';
import { writeCells } from '../edit/core/write-cells.ts';
import { finish } from '../project/steps.ts';
import { CROSS_REFERENCED } from '../testing/cross-referenced.ts';
import { compile, idOf } from '../testing/projects.ts';
import { findCell } from './cell-changes.ts';
import { targetKey } from './targets.ts';
import { textOf } from './tracing.ts';
import { cellsOf } from './usage.ts';
import { allUsages, gatherTargets, gatherUsages, targetsOfRows, usagesOf } from './usages.ts';

const compiled = compile(CROSS_REFERENCED);
const listed = (kind, name) =>
  usagesOf(compiled, { kind, name }).map((usage) =>
    [
      usage.object && `${usage.object.container.name}:${usage.object.node.address}`,
      usage.property,
      usage.access,
      usage.through,
      ...cellsOf(usage).map((at) => findCell(compiled.project, at).address),
    ]
      .filter(Boolean)
      .join(' | '),
  );

test('a variable is found in arguments, actions, options and sheets, in any case', () => {
  expect(listed('variable', '/Run')).toEqual([
    'Name | defines | UserVar!A2',
    'Simulate | reads | UserVar!E3',
    'Variable | reads | Alarms!B2',
    'start:pump/lamp | Variable | reads | Project!P10',
    'start:pair/pump/lamp | Variable | reads | Project!P11',
    'tank:set | Activation address | reads | Project!S14',
    'tank:set | On press | writes | Project!K14',
    'tank:curve | Variables | reads | Project!P17',
    'tank:key | Variable | reads | Project!P18',
  ]);
  expect(listed('variable', '/low')).toEqual([
    'spare:Button | Lower limit | reads | Project!L8',
    'tank:set | On press | reads | Project!K14',
    'tank:level | X | reads | Project!D15',
    'tank:note | Sheet | reads | Notes!D2',
    'tank:note | Variable | reads | Project!P16',
    'tank:curve | Sheet | reads | Curves!B2',
    'tank:RemoteControl | VarValue (not used here) | reads | Project!P20',
  ]);
  expect(listed('variable', '/hide')).toEqual([
    'start:pair/pump | State variable | reads | Project!R11',
    'tank:set | On press | reads and writes | Project!K14',
    'tank:key | Address to set | writes | Project!S18',
  ]);
  expect(listed('variable', '/PLC/P2/start')).toEqual([
    'start:pair/pump/start | Variable | reads and writes | Project!P11 | Project!P3',
  ]);
  expect(listed('variable', '/levels')).toContain('tank:level | Variable | reads | Project!P15');
  expect(listed('variable', 'speed')).toContain('tank:knob | Variable | reads and writes | Project!P19');
  expect(listed('variable', 'Speed')).toEqual([]);
});

test('pages, groups, sheets, colours, fonts and text keys are found', () => {
  expect(listed('page', 'TANK')).toEqual([
    'Name | defines | Project!A13',
    'Display | uses | Alarms!E2',
    'spare:Button | On press | uses | Project!K8',
    'start:pump/start | On press | uses | Project!K10',
    'start:pair/pump/start | On press | uses | Project!K11',
    'start:go | On press | uses | Project!K12',
  ]);
  expect(listed('group', 'pump')).toContain('start:pair/pump | Instance | uses | Project!A6');
  expect(listed('sheet', 'level')).toEqual(['tank:level | Sheet | uses | Project!B15']);
  expect(listed('color', 'brand')).toEqual(
    expect.arrayContaining([
      'Value | uses | Globals!B2',
      'start:pair/pump/lamp | Text colour | uses | inheritance | Project!H11',
      'tank:level | Sheet | uses | Level!C2',
    ]),
  );
  expect(listed('color', 'atvAccent1')).toContain('tank:key | Mark, on | uses | default');
  expect(listed('font', 'title')).toContain('tank:note | Sheet | uses | Notes!C2');
  expect(listed('text', 'hello')).toContain('tank:word | Text | uses | Project!X21');
  expect(finish(targetsOfRows(compiled, [idOf(compiled.project, '#Button=go')])).map(targetKey)).toEqual([
    'page tank',
    'color black',
    'color brand',
    'font title',
  ]);
});

test("every variable of the compiler is listed, and every usage's pieces spell its name", () => {
  const known = finish(gatherTargets(compiled).steps).map(targetKey);
  for (const key of compiled.variables.keys()) expect(known).toContain(`variable ${key}`);
  for (const usage of allUsages(compiled).filter(({ through }) => through !== 'default')) {
    expect(new Set(usage.occurrences().map(({ pieces }) => textOf(pieces)))).toEqual(new Set([usage.name]));
  }
});

test('an untouched page keeps its usages', () => {
  const change = new Map([[idOf(compiled.project, '#Button=go'), { cells: { Text: 'Go' } }]]);
  const edited = compileProject(writeCells(compiled.project, change), compiled);
  const last = (one) => usagesOf(one, { kind: 'variable', name: '/run' }).at(-1);
  expect(last(edited)).toBe(last(compiled));
});

test('a search in steps has its first results early, and may be overtaken by one at once', () => {
  const [source, target] = [compile(CROSS_REFERENCED), { kind: 'page', name: 'tank' }];
  const places = (usages) => usages.map((usage) => [usage.property, cellsOf(usage)]);
  const { steps, soFar } = gatherUsages(source, target);
  while (soFar().length === 0) steps.next();
  const [first, all] = [soFar(), usagesOf(source, target)];
  expect(first.length).toBeLessThan(all.length);
  expect(places(finish(steps))).toEqual(places(all));
});

test('names are listed by kind and as people count', () => {
  const page = (name, variable) => `#Page=${name} DX=99 DY=99\n#Variable DX=9 DY=9 VarValue=${variable}\n`;
  const source = compile(`${page('p10', '/v10')}${page('p9', '/v9')}${page('a', '/v10')}`);
  expect(finish(gatherTargets(source).steps).map(({ name, uses }) => `${name} ${uses}`)).toEqual([
    '/v9 1',
    '/v10 2',
    'a 0',
    'p9 0',
    'p10 0',
  ]);
});

test('what a row names is what the whole index has for its objects', () => {
  for (const { head, members } of compiled.scope.structure.containers) {
    for (const { row } of [head, ...members]) {
      const own = allUsages(compiled).filter(({ object }) => object?.rowId === row.id || object?.node.rowId === row.id);
      expect(new Set(finish(targetsOfRows(compiled, [row.id])).map(targetKey))).toEqual(new Set(own.map(targetKey)));
    }
  }
});
