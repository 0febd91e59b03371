import fc from 'fast-check';
import { expect, test } from 'vitest';
import { contentOf } from '../project/document.ts';
import { parseText } from '../project/text-form/parse.ts';
import { mergeLines } from './hunks.ts';
import { editsBetween } from './line-edits.ts';
import { TextView } from './text-view.ts';

const TEXT = `[Project]
#Page=start DX=640 DY=480
#Signal X=1 Text:de=eins
#Signal X=2 Text:fr=deux

#Page=other DX=640 DY=480
#Button X=3

[Level] Option Parameter1
#Range1 Parameter1=0
#Range2 Parameter1=50`;

function open() {
  const sheets = parseText(TEXT, '').sheets.map((sheet) => ({
    ...sheet,
    rows: sheet.rows.map((row) => (row.cells.length > 0 ? { ...row, notes: { 0: { formula: row.id } } } : row)),
  }));
  const view = new TextView({ sheets });
  const type = (lines) => {
    const result = view.read(lines);
    if (result.listing) view.accept(result.listing);
    return result.faults;
  };
  return { view, type, project: view.listing.project, lines: view.listing.lines };
}

const rowsOf = ({ sheets }) => sheets.flatMap(({ rows }) => rows);
const SEEDED = { seed: 6, numRuns: 150 };

test('rows whose text is untouched stay the very same, through any edits, moves and insertions', () => {
  const step = fc.tuple(
    fc.constantFrom('edit', 'move', 'insert', 'delete'),
    fc.constantFrom(1, 2, 3, 5, 6),
    fc.integer({ min: 1, max: 6 }),
  );
  const law = (bursts) => {
    const { view, type, project, lines: first } = open();
    let lines = first.map((text, line) => ({ text, row: view.listing.rows[line], edited: false }));
    let count = 0;
    for (const burst of bursts) {
      for (const [what, at, to] of burst) {
        const end = lines.findIndex(({ text }) => text.startsWith('[Level'));
        const line = lines[at];
        if (at >= end || !line.text) continue;
        if (what === 'edit')
          lines = lines.with(at, { ...line, edited: true, text: `${line.text.replace(/ Y=\d+/, '')} Y=${++count}` });
        if (what === 'insert') lines = lines.toSpliced(at, 0, { text: `#Bar Y=${++count}` });
        if (what === 'delete' || what === 'move') lines = lines.toSpliced(at, 1);
        if (what === 'move') lines = lines.toSpliced(Math.min(to, end - 1), 0, line);
      }
      expect(type(lines.map(({ text }) => text))).toBeUndefined();
    }
    const rows = rowsOf(view.listing.project);
    expect(new Set(rows.map(({ id }) => id)).size).toBe(rows.length);
    for (const [line, { row, edited, text }] of lines.entries())
      if (row && text && !edited) expect(view.listing.rows[line]).toBe(row);
    expect(view.listing.project.sheets[1]).toBe(project.sheets[1]);
    const filled = (one) => contentOf(one).map((sheet) => sheet.rows.slice(1).map((cells) => cells.filter(Boolean)));
    expect(filled(view.listing.project)).toEqual(filled(parseText(view.listing.lines.join('\n'), '')));
  };
  fc.assert(fc.property(fc.array(fc.array(step, { maxLength: 3 }), { maxLength: 4 }), law), SEEDED);
});

test('any line, deleted and typed again letter by letter, gives back the same sheets, rows and formulas', () => {
  for (const [index, text] of open().lines.entries()) {
    const { view, type, project, lines } = open();
    for (let length = text.length; length >= 0; length--) type(lines.with(index, text.slice(0, length)));
    type(lines.toSpliced(index, 1));
    for (let length = 0; length <= text.length; length++) type(lines.with(index, text.slice(0, length)));
    expect(view.listing.project, text).toEqual(project);
  }
});

test('an edited row keeps its id and its other formulas, and a sheet that is cut and pasted is the same', () => {
  const { view, type, project, lines } = open();
  type(lines.slice(0, 8));
  type(lines.with(2, '#Signal X=9 Text:de=eins'));
  expect(view.listing.rows[2]).toMatchObject({
    id: project.sheets[0].rows[2].id,
    notes: project.sheets[0].rows[2].notes,
  });
  expect(view.listing.project.sheets[1]).toBe(project.sheets[1]);
});

test('text that does not parse changes nothing, and each faulty line is named', () => {
  const { view, type, project, lines } = open();
  expect(type(lines.with(2, '#Signal oops').with(9, '#Range1 Nope=1')).map(({ line }) => line)).toEqual([2, 9]);
  expect(type(lines.with(8, '[project]'))[0].message).toMatch(/already a sheet/);
  expect(type([''])[0].message).toMatch(/needs a \[Project\]/);
  expect(view.listing.project).toBe(project);
});

test('edits lead from any text to any other', () => {
  const text = fc.array(fc.constantFrom('', 'a', 'ab', 'b', '😀', '😁'), { minLength: 1, maxLength: 5 });
  const law = (before, after) => {
    const apply = (whole, edit) => whole.slice(0, edit.start) + edit.text + whole.slice(edit.end);
    expect(editsBetween(before, after).reduceRight(apply, before.join('\n'))).toBe(after.join('\n'));
  };
  fc.assert(fc.property(text, text, law), { ...SEEDED, numRuns: 2000 });
});

test('a change from elsewhere goes around unfinished text', () => {
  expect(mergeLines(['a', 'b'], ['a', 'b?'], ['A', 'b', 'c'])).toEqual({ lines: ['A', 'b?', 'c'], clashes: false });
  expect(mergeLines(['a', 'b'], ['a', 'b?'], ['A', 'B'])).toEqual({ lines: ['A', 'b?'], clashes: true });
});
