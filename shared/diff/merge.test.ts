import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileProject } from '../compile/compile.ts';
import { contentOf, createRow } from '../project/document.ts';
import { mapRows, spliceRows, withCell, withSheet } from '../project/edits.ts';
import { project, textOf } from '../testing/projects.ts';
import { clashesOf, mergeWith } from './clashes.ts';
import { applyDelta, deltaOf } from './delta.ts';
import { withIds } from './id-map.ts';
import { matchIds } from './match.ts';
import { mergeProjects } from './merge.ts';
import { mineOver } from './merge-cells.ts';

/** `A` is a page, `a:1,2` an object at that place, and `-` an empty row. */
const read = (short) =>
  project(
    short
      .split(' ')
      .map((word) =>
        word === '-' ? '' : /^[A-Z]/.test(word) ? `#Page=${word} Text=${word}` : object(...word.split(/[:,]/)),
      )
      .join('\n'),
  );
const object = (name, x = 0, y = 0) => `#Signal=${name} Text=${name} X=${x} Y=${y}`;
const base = read('A a b c - B d');
const version = (short) => {
  const other = read(short);
  return withIds(other, matchIds(base, other));
};

test.each([
  ['A a:1 b c - B d', 'A n a:0,2 b c - B d', 'A n a:1,2 b c - B d'],
  ['A a:1 b c - B d', 'A a:1 b c - B d:3', 'A a:1 b c - B d:3'],
  ['A a b n c - B d', 'A a c - B d', 'A a n c - B d'],
  ['A b c a - B d', 'A a:5 b c - B d m', 'A b c a:5 - B d m'],
  ['A a b c - B d - C n', 'A a b c - B d m', 'A a b c - B d m - C n'],
  ['A a b c - B d n', 'A a b c - B d - C m', 'A a b c - B d n - C m'],
  ['A a b c n - B d', 'A a b c n - B d:1', 'A a b c n - B d:1'],
  ['A a c - B d b', 'A a b:4 c - B d', 'A a c - B d b:4'],
  ['A a:1 b c - B d', 'A a:2 b c - B d', undefined],
  ['A a:1 b c - B d', 'A b c - B d', undefined],
  ['A a b c - B d n', 'A a b c', undefined],
  ['A a b c - B d - C n', 'A a b c - C m - B d', undefined],
])('%s with %s', (mine, theirs, expected) => {
  const merged = mergeProjects({ base, mine: version(mine), theirs: version(theirs) }).project;
  expect(merged && textOf(merged)).toEqual(expected && textOf(read(expected)));
});

test('cells are not merged across an inserted column', () => {
  const [sheet] = base.sheets;
  const wider = mapRows(sheet, (row, index) =>
    row.cells.length ? { ...row, cells: row.cells.toSpliced(1, 0, index ? '' : 'Tag') } : row,
  );
  const { clashes } = mergeProjects({ base, mine: version('A a b c n - B d'), theirs: withSheet(base, wider) });
  expect([...clashes]).toContain(sheet.id);
});

test("the file's formulas survive both a merge and keeping mine", () => {
  const computed = (document, y) =>
    withSheet(
      document,
      mapRows(document.sheets[0], (row, index) =>
        index === 2 ? { ...withCell(row, 4, y), notes: { 4: { formula: `F${y}` } } } : row,
      ),
    );
  const [old, mine, theirs] = [computed(base, '5'), computed(version('A a:1 b c - B d'), '5'), computed(base, '6')];
  for (const { sheets } of [mergeProjects({ base: old, mine, theirs }).project, mineOver(theirs, mine)]) {
    expect(sheets[0].rows[2]).toMatchObject({
      cells: ['#Signal=a', 'a', '', '1', '6'],
      notes: { 4: { formula: 'F6' } },
    });
  }
});

test('any edits survive the journal, and a merge with an unchanged side', () => {
  const edit = fc.tuple(fc.nat(3), fc.nat(), fc.nat());
  const applied = (sheet, [kind, a, b]) => {
    const [from, to] = [a, b].map((n) => 1 + (n % Math.max(1, sheet.rows.length - 1)));
    const row = sheet.rows[from];
    if (kind === 0 || !row) return spliceRows(sheet, from, 0, [createRow(['#Button', String(b)])]);
    if (kind === 1) return spliceRows(sheet, from, 1, [withCell(row, 1 + (b % 6), String(a))]);
    return spliceRows(spliceRows(sheet, from, 1), to, 0, kind === 2 ? [row] : []);
  };
  fc.assert(
    fc.property(fc.array(edit), (edits) => {
      const edited = withSheet(base, edits.reduce(applied, base.sheets[0]));
      expect(applyDelta(base, JSON.parse(JSON.stringify(deltaOf(base, edited))))).toEqual(edited);
      expect(contentOf(mergeProjects({ base, mine: edited, theirs: base }).project)).toEqual(contentOf(edited));
      expect(contentOf(mergeProjects({ base, mine: base, theirs: edited }).project)).toEqual(contentOf(edited));
    }),
  );
});

test.each([
  ['A a:1 b:7 c - B d', 'A a:2 b c:8 - B d', 'A a:1 b:7 c:8 - B d', 'A a:2 b:7 c:8 - B d'],
  ['A a:1 b c - B d:7', 'A b c:8 - B d', 'A a:1 b c:8 - B d:7', 'A b c:8 - B d:7'],
  ['A a:7 b c - B d n', 'A a b:8 c', 'A a:7 b:8 c - B d n', 'A a:7 b:8 c'],
  ['A a:7 b c - B d - C n', 'A a b:8 c - C m - B d', 'A a:7 b:8 c - B d - C n', 'A a:7 b:8 c - C m - B d'],
])('the one clash of %s with %s is settled either way, and all else is kept', (mine, theirs, ifMine, ifTheirs) => {
  const versions = { base, mine: version(mine), theirs: version(theirs) };
  const clashes = clashesOf(versions);
  const rowsOf = (document) => textOf(document).filter(Boolean);
  expect(clashes).toHaveLength(1);
  expect(rowsOf(mergeWith(versions, clashes, () => 'mine'))).toEqual(rowsOf(read(ifMine)));
  expect(rowsOf(mergeWith(versions, clashes, () => 'theirs'))).toEqual(rowsOf(read(ifTheirs)));
});

test('two cells of one row are two choices', () => {
  const versions = { base, mine: version('A a:1,1 b c - B d'), theirs: version('A a:2,2 b c - B d') };
  const clashes = clashesOf(versions);
  const merged = mergeWith(versions, clashes, (clash) => (clash === clashes[0] ? 'mine' : 'theirs'));
  expect(textOf(merged)).toEqual(textOf(read('A a:1,2 b c - B d')));
});

test('whatever both sides have done, either side can have every clash', () => {
  const word = fc.constantFrom(...'a a:1 a:2 b b:1 c d d:1 n n:1 B C'.split(' '));
  const side = fc
    .uniqueArray(word, { selector: (one) => one[0] })
    .map((words) => version(['A', ...words.map((one) => (/[A-Z]/.test(one) ? `- ${one}` : one))].join(' ')));
  fc.assert(
    fc.property(side, side, (mine, theirs) => {
      const clashes = clashesOf({ base, mine, theirs });
      for (const winner of ['mine', 'theirs'])
        expect(mergeWith({ base, mine, theirs }, clashes, () => winner)).toBeDefined();
    }),
    { numRuns: 300 },
  );
});

test.each([
  ['B d - A a:1 b c', 'A a b c n - B d:2 m'],
  ['A a:1 b c - B d - C n', 'A b c - B d - C a'],
])('settling %s with %s leaves no object outside the pages', (mine, theirs) => {
  const versions = { base, mine: version(mine), theirs: version(theirs) };
  for (const winner of ['mine', 'theirs'])
    expect(compileProject(mergeWith(versions, clashesOf(versions), () => winner)).scope.structure.strays).toEqual([]);
});

test('a language that each side has added keeps its own column', () => {
  const plant = (a, b) => project(`#Page=A\n#Signal=a Text=a ${a}\n#Signal=b Text=b ${b}`);
  const old = plant('', '');
  const [mine, theirs] = [plant('Text:de=DE', ''), plant('', 'Text:fr=FR')].map((side) =>
    withIds(side, matchIds(old, side)),
  );
  const rows = textOf(mergeProjects({ base: old, mine, theirs }).project);
  expect(rows.slice(-2)).toEqual(['#Signal=a Text=a Text:de=DE', '#Signal=b Text=b Text:fr=FR']);
});
