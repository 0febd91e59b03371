import fc from 'fast-check';
import { expect, test } from 'vitest';
import { problemsOf } from '../checks/checks.ts';
import { setCells } from '../edit/core/objects.ts';
import { mapRows, spliceRows, withCell, withSheet } from '../project/edits.ts';
import { idOf, project } from '../testing/projects.ts';
import { beginCompiling, compileProject } from './compile.ts';
import { sceneOf } from './container-scene.ts';

const PLANT = `
$Group=inner
#Signal=s Text={%1} DX=20 DY=20 VarValue=/PLC/{%1}
$Group=outer DX=60 DY=30
#Group=inner Text={%1} VarValue={%1}
#Button=back Text=Back Action=#Page=a DX=20 DY=20
#Page=a DX=200 DY=100 Color=ink
#Signal=first Text=logo.png DX=30 DY=20
#Variable=flows Text=%d VarValue=/PLC/x VarType=INT
// a comment
#Group=outer Text=one VarValue=one
#VBar=bar Text=Level.txt Limit1=0 Limit2=9 VarValue=/PLC/list[3]
#Button=go Text=Go Action=#Page=b
#Button=also Text=Go Action=#Page=b
#VBar=twin Text=Level.txt
#Signal=second Text=logo.png
#Page=b
#Group=inner Text=two
#Group=lost
#Variable=again Text=%d VarValue=/PLC/x VarType=REAL
#Variable=indexed Text=%d VarValue=/PLC/v%/PLC/x%
#Button=away Text=Away Action=#Page=c
[Level] Option Parameter1 Parameter2
#Range1 Parameter1=Limit1 Parameter2=green
#Range2 Parameter1=Limit2
[Other] Option Parameter1
#Range1 Parameter1=oops
[UserColor] Name Color
ink Color=#123456
[UserVar] Name Type Simulate
/PLC/list Type="ARRAY OF INT"
/PLC/echo Type=INT Simulate="follow /PLC/one"`;

const HEADS = [
  '#Page=a',
  '#Page=B',
  '#Page=c',
  '$Group=inner',
  '$Group=lost',
  '#Group=outer',
  '#Group=inner',
  '#Signal',
];
const TEXTS = ['', '7', '300', 'red', 'ink', '{%1}', '/PLC/X', '/PLC/y', 'REAL', 'Other.txt', '#Page=c', '// no'];

const nodesOf = (node) => [node, ...node.children.flatMap(nodesOf)];
const allNodes = ({ units }) => [...units.values()].flatMap(({ root }) => nodesOf(root));
const plain = ({ type, children, ...node }) => ({ ...node, children: children.length });

const textOf = (data) =>
  JSON.stringify(
    data,
    (_, value) =>
      value instanceof Map || value instanceof Set ? [...value] : typeof value === 'bigint' ? `${value}` : value,
    1,
  );

function outcomeOf(compiled) {
  const { pages, screen, languages, secrets, images, simulation, variables, units } = compiled;
  return textOf({
    nodes: allNodes(compiled).map(plain),
    pages: pages.map(({ name, isWindow }) => [name, isWindow]),
    counts: [...units.values()].map(({ collected }) => collected.objectCount),
    problems: problemsOf(compiled).map(({ subject, ...problem }) => problem),
    rest: [screen, languages, secrets, images, simulation, variables],
  });
}

function edited(before, [kind, sheetPick, rowPick, column, pick]) {
  const sheet = before.sheets[sheetPick % before.sheets.length];
  const [main] = before.sheets;
  const write = (target, at, text) =>
    withSheet(
      before,
      mapRows(target, (row, index) => (index === rowPick % target.rows.length ? withCell(row, at, text) : row)),
    );
  const at = 1 + (rowPick % (main.rows.length - 1));
  if (kind === 0) return write(main, 0, HEADS[pick % HEADS.length]);
  if (kind === 1) return write(sheet, column % 3, TEXTS[pick % TEXTS.length]);
  if (kind === 2) return withSheet(before, spliceRows(main, at, 1));
  if (kind === 3) return withSheet(before, spliceRows(spliceRows(main, at, 1), 1 + pick, 0, [main.rows[at]]));
  if (kind === 4) return withSheet(before, { ...sheet, name: ['Level', 'Other', 'UserColor'][pick % 3] });
  return write(main, column, TEXTS[pick % TEXTS.length]);
}

test('after any edits and undos, compiling on from the last result equals compiling from nothing', () => {
  const step = fc.tuple(...[9, 4, 40, 18, 20].map((max) => fc.noBias(fc.nat(max))));
  fc.assert(
    fc.property(fc.array(step, { minLength: 5, maxLength: 8 }), (steps) => {
      const versions = [project(PLANT)];
      let compiled = compileProject(versions[0]);
      for (const next of steps) {
        outcomeOf(compiled);
        versions.push(next[0] === 9 ? (versions.at(-2) ?? versions[0]) : edited(versions.at(-1), next));
        compiled = compileProject(versions.at(-1), compiled);
        // A copy shares no row, so no cache knows it.
        expect(outcomeOf(compiled)).toBe(outcomeOf(compileProject(structuredClone(versions.at(-1)))));
      }
    }),
    { seed: 8, numRuns: 30 },
  );
});

test('compiling in slices, cut short by edits and undos and read in any order, equals compiling in one go', () => {
  const step = fc.tuple(...[9, 4, 40, 18, 20].map((max) => fc.noBias(fc.nat(max))));
  const turn = fc.record({ edit: step, ahead: fc.nat(5), slices: fc.noBias(fc.nat(6)), reads: fc.noBias(fc.nat(7)) });
  const fresh = (version) => compileProject(structuredClone(version));
  const drawn = (root) => textOf(nodesOf(root).map(plain));
  let interrupted = 0;
  fc.assert(
    fc.property(fc.array(turn, { minLength: 6, maxLength: 8 }), (turns) => {
      const all = [compileProject(project(PLANT))];
      for (const { edit, ahead, slices, reads } of turns) {
        const version = edit[0] === 9 ? (all.at(-2) ?? all[0]).project : edited(all.at(-1).project, edit);
        const [compiled, whole] = [beginCompiling(version, all.at(-1)), fresh(version)];
        all.push(compiled);
        const { containers } = compiled.scope.structure;
        const shown = containers.length - 1 - (ahead % containers.length);
        const scene = sceneOf(compiled, containers[shown]);
        expect(drawn(scene)).toBe(drawn(sceneOf(whole, whole.scope.structure.containers[shown])));
        const work = compiled.compilation.steps();
        for (let slice = 0; slice < slices; slice++) work.next();
        if (reads === 0)
          expect(compiled.pages.map(({ root }) => drawn(root))).toEqual(whole.pages.map(({ root }) => drawn(root)));
        if (reads === 1) expect(outcomeOf(compiled)).toBe(outcomeOf(whole));
        if (!compiled.compilation.isDone) interrupted++;
        // The canvas keeps what it has drawn.
        else expect(sceneOf(compiled, containers[shown])).toBe(scene);
      }
      // The newest first, so that none can lean on an earlier one that was finished after all.
      for (const compiled of all.toReversed()) expect(outcomeOf(compiled)).toBe(outcomeOf(fresh(compiled.project)));
    }),
    { seed: 18, numRuns: 25 },
  );
  expect(interrupted).toBeGreaterThan(50);
});

const setCell = (first, cells) => (before) => setCells(before, new Map([[idOf(before, first), cells]])).project;
const editSheet = (name, change) => (before) =>
  withSheet(before, change(before.sheets.find((sheet) => sheet.name === name)));

test.each([
  ['a text', setCell('#Button=go', { Text: 'On' }), ['a', 'go']],
  ['a binding', setCell('#Variable=again', { VarValue: '/PLC/z' }), ['b', 'again']],
  ['a group', setCell('#Button=back', { Text: 'Home' }), ['a', 'outer', 'b', 'lost', 'away']],
  ['a ranges sheet', editSheet('Level', (sheet) => spliceRows(sheet, 1, 1)), ['a', 'bar', 'twin']],
  ['a sheet that nothing reads', editSheet('Other', (sheet) => spliceRows(sheet, 1, 1)), []],
])('an edit of %s compiles only what it reaches', (_, edit, expected) => {
  const first = compileProject(project(PLANT));
  const second = compileProject(edit(first.project), first);
  const known = new Set(allNodes(first));
  const fresh = allNodes(second).filter((node) => !known.has(node) && !node.address.includes('/'));
  expect(fresh.map(({ address }) => address)).toEqual(expected);
});

test('an edit that binds nothing keeps the variables and the simulation', () => {
  const first = compileProject(project(PLANT));
  const second = compileProject(setCell('#Button=go', { Text: 'On' })(first.project), first);
  expect(second.variables).toBe(first.variables);
  expect(second.simulation).toBe(first.simulation);
});
