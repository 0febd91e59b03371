import { expect, test } from 'vitest';
import { problemsOf } from '../checks/checks.ts';
import { compileProject } from '../compile/compile.ts';
import { objectTypeNamed } from '../objects/registry.ts';
import { findSheet } from '../project/document.ts';
import { designView } from '../runtime/stage/design-view.ts';
import { compile, idOf, textOf } from '../testing/projects.ts';
import { addDisplay, bindVariable } from './binding.ts';
import { copyObjects, pasteObjects } from './clipboard.ts';
import { addObject } from './core/create.ts';
import { makeFaceplate } from './faceplates/make-faceplate.ts';
import { importTags } from './import-tags.ts';
import { renameEverywhere } from './rename/rename.ts';
import { placeStructures } from './structures/structures.ts';

const PAGE = '#Page=start DX=800 DY=600';
const AT = { x: 8, y: 8 };

function imported(before, numbers, { name = 'E_Mode', ...options } = {}) {
  const states = Object.entries(numbers).map(([state, number]) => ({ name: state, number }));
  const tag = { name: '/m.mode', path: ['m', 'mode'], type: 'INT', description: '', cells: {}, enumeration: name };
  const list = {
    tags: [tag],
    skipped: [],
    enumerations: [
      { name, states },
      { name: 'Unused', states },
    ],
  };
  const result = importTags(before, list as never, options);
  const compiled = compileProject(result.project);
  return {
    ...result,
    compiled,
    variable: compiled.variables.get('/m.mode'),
    page: idOf(result.project, '#Page=start'),
  };
}
const rowsOf = (project, name) =>
  findSheet(project, name)
    .rows.slice(1)
    .map(({ cells }) => cells.filter(Boolean).join('|'));
const codesOf = (project) => problemsOf(compileProject(project)).map(({ code }) => code);
const fresh = imported(compile(PAGE), { Manual: 0, Running_in: 1, Same: 1 });
const REWORDED = `${PAGE}
[UserVar] Name Type StateSheet
/m.mode Type=INT StateSheet=Modes
[Modes] Number Text Text:de Comment
0 Text="By hand" Text:de=Hand Comment=E_Mode.Manual
1 Text=Automatic Text:de=Automatik Comment=E_Mode.Auto`;

test('an enumeration becomes a sheet, and a drop of its variable shows the name', () => {
  expect(rowsOf(fresh.project, 'E_Mode')).toEqual(['0|Manual|E_Mode.Manual', '1|Running in|E_Mode.Running_in']);
  expect([fresh.stateSheets, codesOf(fresh.project)]).toEqual([[{ name: 'E_Mode', isNew: true }], []]);
  const { project } = addDisplay(fresh.compiled, fresh.page, fresh.variable, AT);
  const compiled = compile(textOf(project).join('\n'));
  expect(designView(compiled.pages[0].root, compiled).children.map(({ look }) => look.text)).toEqual([
    'mode',
    'Manual',
  ]);
  expect([codesOf(project), compiled.languages]).toEqual([[], []]);
});

test('the card of a structure shows the name, and so does its faceplate', () => {
  const structure = { path: '/m', label: 'm', variables: [fresh.variable], children: [] };
  const { project } = placeStructures(fresh.project, fresh.page, [structure as never], AT);
  const text = textOf(makeFaceplate(project, idOf(project, '$Group=m')).project).join('\n');
  expect(text.match(/#Message\S* Text=E_Mode.txt .*VarValue=\{%1\}.mode/g)).toHaveLength(2);
});

test.each([
  ['Message', 'E_Mode.txt'],
  ['DropDownList', 'Manual,Running in'],
  ['Signal', 'Manual,Running in'],
  ['Button', 'Button'],
  ['MvImg', ''],
])('dropped on a new %s, it gives the text %s', (type, text) => {
  const { project, created } = addObject(fresh.project, fresh.page, objectTypeNamed(type), AT);
  expect(
    compileProject(bindVariable(project, created, fresh.variable).project).pages[0].root.children[0].cells.Text,
  ).toBe(text);
});

test('a list gets no names that would write other numbers, and keeps those that were typed', () => {
  const bound = (entries, numbers) => {
    const { project, variable } = imported(compile(`${PAGE}\n#DropDownList Text=${entries}`), numbers);
    const edit = bindVariable(project, [idOf(project, '#DropDownList')], variable);
    return [compileProject(edit.project).pages[0].root.children[0].cells.Text, edit.notices?.length ?? 0];
  };
  expect(bound('Manual,Automatic,Service', { a: 0, b: 10 })).toEqual(['Manual,Automatic,Service', 1]);
  expect(bound('Mine', { a: 0, b: 1 })).toEqual(['Mine', 0]);
});

test('the same files change nothing, also after the sheet was renamed and reworded', () => {
  const before = compile(REWORDED);
  const { project, kept, notices } = imported(before, { Manual: 0, Auto: 1 });
  expect([project === before.project, kept, notices]).toEqual([true, [], []]);
  expect(rowsOf(imported(before, { Manual: 0 }, { overwrite: true }).project, 'Modes')[0]).toBe(
    '0|Manual|Hand|E_Mode.Manual',
  );
});

test('when the PLC counts anew, each text stays with its state', () => {
  const { project, notices, changes, stateSheets } = imported(compile(REWORDED), {
    Off: 0,
    Manual: 1,
    Lost: undefined,
  });
  expect(rowsOf(project, 'Modes')).toEqual([
    '0|Off|E_Mode.Off',
    '1|By hand|Hand|E_Mode.Manual',
    '// 1|Automatic|Automatik|E_Mode.Auto',
  ]);
  expect([changes, stateSheets]).toEqual([[], [{ name: 'Modes', isNew: false }]]);
  expect(notices.join()).toMatch(/lacks Lost.*other numbers for Manual.*no longer has Automatic.*Translate Off/);
});

test('a sheet that has another use is left alone, and so is a choice of sheet', () => {
  expect(imported(compile(PAGE), { a: 0 }, { name: 'Alarms' }).variable.stateSheet).toBe('Alarms_2');
  expect(imported(compile(REWORDED.replace('=Modes', '=')), { a: 0 }, { name: 'Modes' }).variable.stateSheet).toBe(
    'Modes_2',
  );
  const other = imported(compile(REWORDED), { a: 0 }, { name: 'E_Other' });
  expect([other.stateSheets, other.kept]).toEqual([
    [],
    [{ name: '/m.mode', column: 'StateSheet', offered: 'E_Other' }],
  ]);
});

test('the variable follows a renamed sheet, and a missing one is reported', () => {
  const { project } = renameEverywhere(fresh.compiled, { kind: 'sheet', name: 'E_Mode' }, 'Modes');
  expect(compileProject(project).variables.get('/m.mode').stateSheet).toBe('Modes');
  expect(codesOf({ sheets: project.sheets.filter(({ name }) => name !== 'Modes') })).toEqual(['missing-sheet']);
});

test('a paste brings the sheet along, under a free name', () => {
  const source = compile(REWORDED.replace(PAGE, `${PAGE}\n#Variable VarValue=/m.mode`)).project;
  const target = compile(`${PAGE}\n[Modes] Number Text\n0 Text=Other`).project;
  const copy = copyObjects(source, idOf(source, '#Page=start'), [idOf(source, '#Variable')]);
  const { project } = pasteObjects(target, idOf(target, '#Page=start'), copy, () => AT);
  expect(compileProject(project).variables.get('/m.mode').stateSheet).toBe('Modes_2');
  expect(rowsOf(project, 'Modes_2')).toHaveLength(2);
});

test('a state that the PLC has dropped is not named, and finds its texts when it returns', () => {
  const dropped = imported(compile(`${REWORDED}\n7 Text=Mine`), { Manual: 0 });
  expect(rowsOf(dropped.project, 'Modes').slice(1)).toEqual(['// 1|Automatic|Automatik|E_Mode.Auto', '7|Mine']);
  expect(imported(dropped.compiled, { Manual: 0 }).project).toBe(dropped.project);
  expect(rowsOf(imported(dropped.compiled, { Manual: 0, Auto: 5 }).project, 'Modes').slice(1)).toEqual([
    '5|Automatic|Automatik|E_Mode.Auto',
    '7|Mine',
  ]);
});

test("another PLC's enumeration of the same name leaves this one's sheet alone", () => {
  const second = imported(
    imported(compile(PAGE), { Hand: 0 }, { prefix: '/A' }).compiled,
    { Off: 0 },
    { prefix: '/B' },
  );
  const { project } = imported(second.compiled, { Hand: 3 }, { prefix: '/A' });
  expect(second.compiled.variables.get('/b/m.mode').stateSheet).toBe('E_Mode_2');
  expect([rowsOf(project, 'E_Mode'), rowsOf(project, 'E_Mode_2')]).toEqual([
    ['3|Hand|E_Mode.Hand'],
    ['0|Off|E_Mode.Off'],
  ]);
});

test.each([
  ['E_Betriebsart_der_Abfuellanlage_Linie_Nord', 'Abfuellanlage_Linie_Nord'],
  ['Lib.EOperatingModeOfTheFillingStation', 'ModeOfTheFillingStation'],
  ['x'.repeat(40), 'x'.repeat(27)],
])('the sheet of %s is %s', (name, sheet) => {
  expect(imported(compile(PAGE), { a: 0 }, { name }).variable.stateSheet).toBe(sheet);
});

test('a list with a copy of the names is reported once it would show or write another state', () => {
  const listed = compile(`${PAGE}\n#DropDownList Text=Hand,Auto DX=200 DY=40 VarValue=/m.mode`);
  const first = imported(listed, { Hand: 0, Auto: 1 });
  const after = (numbers) => codesOf(imported(first.compiled, numbers).project);
  expect([codesOf(first.project), after({ Hand: 0, Auto: 1, More: 2 })]).toEqual([[], []]);
  expect([after({ Auto: 0, Hand: 1 }), after({ Hand: 0, Flush: 1 })]).toEqual([['wrong-state'], ['wrong-state']]);
});
