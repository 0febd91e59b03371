import { expect, test } from 'vitest';
import { problemsOf } from '../checks/checks.ts';
import { compileProject } from '../compile/compile.ts';
import { OBJECT_TYPES } from '../objects/registry.ts';
import { compile, idOf, textOf } from '../testing/projects.ts';
import { addDisplay, bindVariable } from './binding.ts';
import { addObject } from './core/create.ts';

const compiled = compile(`
  $Group=pump
  #Signal VarValue=/PLC/{%1}/run

  #Page=start DX=800 DY=600
  #Group=pump
  #Signal=label Text="Hello, world"
  #Variable=number Text=%d

  [UserVar] Name Type Unit Description Simulate
  /PLC/pump3/run Type=BOOL
  heat Type=REAL Unit=°C Description=Heat Simulate=sine(20,80,10s)
  flow Type=REAL Unit=l/min
  recipe Type=STRING
  levels Type=INT[] Unit=%`);
const { project } = compiled;
const page = idOf(project, '#Page=start');
const named = (name) => [...compiled.variables.values()].find((variable) => variable.name === name);

test.each([
  ['#Group=pump', '/PLC/pump3/run', '#Group=pump VarValue=pump3'],
  ['#Signal=label', '/PLC/pump3/run', '#Signal=label Text="{Hello, world}" VarValue=/PLC/pump3/run VarType=BOOL'],
  ['#Variable=number', 'flow', '#Variable=number Text="%.1f l/min" VarValue=flow VarType=REAL'],
])('%s is bound to %s', (first, name, row) => {
  expect(textOf(bindVariable(project, [idOf(project, first)], named(name)).project)).toContain(row);
});

test('an instance refuses a variable that its group cannot reach', () => {
  expect(() => bindVariable(project, [idOf(project, '#Group=pump')], named('flow'))).toThrow('No parameter of pump');
});

test.each(OBJECT_TYPES.filter(({ template }) => template?.VarValue))('a #$name uses what it is bound to', (type) => {
  const added = addObject(project, page, type, { x: 0, y: 0 });
  const bound = compileProject(bindVariable(added.project, added.created, named('flow')).project);
  const object = bound.pages[0].root.children.at(-1);
  expect(object.variables.map(({ name }) => name)).toContain('flow');
  expect(object.cells.VarValue).toBe('flow');
});

test.each([
  ['/PLC/pump3/run', [{ Object: '#Signal', Text: 'run: off,run: on' }]],
  ['heat', [{ Object: '#BarHorizontal', Text: 'Heat', Limit1: '20', Limit2: '80', Option: 'Unit=°C' }]],
  ['flow', [{ Text: 'flow' }, { Object: '#Variable', Text: '%.1f l/min', VarType: 'REAL' }]],
  ['recipe', [{ Text: 'recipe' }, { Text: '%s' }]],
  ['levels', [{ VarValue: 'levels[0]', Limit2: '100' }]],
])('%s gets a fitting display, which cannot write', (name, rows) => {
  const after = compileProject(addDisplay(compiled, page, named(name), { x: 8, y: 8 }).project);
  const added = after.pages[0].root.children.slice(3);
  expect(added.map(({ cells }) => cells)).toMatchObject(rows);
  expect(added.filter(({ type, props, faulty }) => faulty || type.input?.(props))).toEqual([]);
});

test('a display has room for its caption, which does not repeat the unit', () => {
  const variable = { ...named('heat'), description: 'Temperature set-point of the jacket [°C]' };
  const after = compileProject(addDisplay(compiled, page, variable, { x: 8, y: 8 }).project);
  expect(after.pages[0].root.children.at(-1).cells.Text).toBe('Temperature set-point of the jacket');
  expect(problemsOf(after).filter(({ message }) => message.includes('jacket'))).toEqual([]);
});
