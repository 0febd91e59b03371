import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createRow } from '#shared/project/document.ts';
import { copyFormula } from './formula.ts';
import { Findings } from './report.ts';
import { RowMap } from './row-map.ts';
import { Shifter } from './shifter.ts';

/** `order` lists the old row numbers in their new order; 0 is a new row. */
function rowMap(order, count = 6) {
  const before = Array.from({ length: count }, () => createRow());
  return new RowMap(
    before,
    order.map((number) => before[number - 1] ?? createRow()),
  );
}

function shift(formula, order, name = 'Main') {
  const tabs = [
    { tab: { name: 'Main' }, name, rows: rowMap(order) },
    { tab: { name: 'Other' }, name: 'Other', rows: rowMap([], 0) },
  ];
  const report = { notices: new Findings(), reasons: new Findings() };
  const text = new Shifter(tabs, false, report).shift(formula, { tab: tabs[0], place: 'here' });
  return { text, reasons: report.reasons.lines().join() };
}

const SAME = [1, 2, 3, 4, 5, 6];
const INSERTED = [1, 2, 0, 3, 4, 5, 6];
const DELETED = [1, 2, 4, 5, 6];

test.each([
  [INSERTED, 'A2+$B$3*SUM(A1:B3,3:4,A:A,A20)', 'A2+$B$4*SUM(A1:B4,4:5,A:A,A21)'],
  [INSERTED, "Other!A3+main!A3+'Main'!A3:Main!B4", "Other!A3+main!A4+'Main'!A4:Main!B5"],
  [INSERTED, 'LOG10(A3)&"A3 ""A3"""&T1x[[#All],[A3]]&Tab3[A3]', 'LOG10(A4)&"A3 ""A3"""&T1x[[#All],[A3]]&Tab3[A3]'],
  [INSERTED, "[1]Main!A3+'[1]Main'!A3+#REF!A3+1E3+ZZZ3+my.A3", "[1]Main!A3+'[1]Main'!A3+#REF!A3+1E3+ZZZ3+my.A3"],
  [INSERTED, 'SUM(A3:A1048576,A1:A1048576)', 'SUM(A4:A1048576,A1:A1048576)'],
  [DELETED, 'SUM(A3:A5,A1:A3,A3:A1048576)+A4', 'SUM(A3:A4,A1:A2,A3:A1048576)+A3'],
  [DELETED, 'A3+SUM(Main!A3:B3)', '#REF!+SUM(#REF!)', 'deleted rows'],
  [[1, 4, 2, 3, 5, 6], 'A4+SUM(A2:A4)', 'A2+SUM(A2:A4)'],
  [[1, 3, 4, 5, 6, 2], 'SUM(A2:A4)', 'SUM(A2:A3)', 'moved apart'],
  [[1, 2, 6, 3, 4, 5], 'SUM(A1:A4)', 'SUM(A1:A5)', 'moved apart'],
  [[...SAME, 0, 0], 'A7+SUM(A1:A9)', 'A7+SUM(A1:A9)'],
  [INSERTED, 'INDIRECT("A3")', 'INDIRECT("A3")', 'INDIRECT'],
  [INSERTED, 'SUM(Main:Other!A3)', 'SUM(Main:Other!A3)', 'several sheets'],
])('rows in the order %j turn %s into %s', (order, formula, text, reason) => {
  expect(shift(formula, order)).toEqual({ text, reasons: reason ? expect.stringContaining(reason) : '' });
});

test.each([
  ['Plant', 'Plant!A1+Plant!width+SUM(Plant:Other!A1)+A1'],
  ["Bob's", "'Bob''s'!A1+'Bob''s'!width+SUM('Bob''s:Other'!A1)+A1"],
  ['B2', "'B2'!A1+'B2'!width+SUM('B2:Other'!A1)+A1"],
])('renaming a sheet to %s', (name, text) => {
  expect(shift('Main!A1+Main!width+SUM(Main:Other!A1)+A1', SAME, name)).toEqual({ text, reasons: '' });
});

test('a copied formula moves only what has no dollar sign', () => {
  expect(copyFormula('A1+$A1+A$1+Other!B2:C3+SUM(A:A,1:1)', 2, 1)).toBe('B3+$A3+B$1+Other!C4:D5+SUM(B:B,3:3)');
});

test('the pieces of a span hold all of its rows that are left, and no other old row', () => {
  const order = fc.shuffledSubarray([0, 0, 0, ...SAME]);
  fc.assert(
    fc.property(order, fc.nat(5), fc.nat(5), (numbers, a, b) => {
      const [top, bottom] = [Math.min(a, b), Math.max(a, b)];
      const pieces = rowMap(numbers).pieces({ top, bottom });
      expect(pieces.flatMap((piece) => numbers.slice(piece.top, piece.bottom + 1)).filter(Boolean)).toEqual(
        numbers.filter((number) => number > top && number <= bottom + 1),
      );
    }),
    { numRuns: 500 },
  );
});
