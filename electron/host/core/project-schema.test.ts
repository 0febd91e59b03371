import { expect, test } from 'vitest';
import { projectSchema } from './project-schema.ts';

const GOOD = { id: 'a', cells: ['x'] };
const faultIn = (rows) =>
  projectSchema.safeParse({ sheets: [{ id: 's', name: 'S', rows }] }).error?.issues[0].path.join('.');

test.each([
  [[GOOD, { ...GOOD, notes: { 0: { percent: true } } }], undefined],
  ['rows', 'sheets.0.rows'],
  [undefined, 'sheets.0.rows'],
  [[GOOD, null], 'sheets.0.rows.1'],
  [[{ cells: [] }], 'sheets.0.rows.0.id'],
  [[{ id: 'a', cells: 'x' }], 'sheets.0.rows.0.cells'],
  [[{ id: 'a', cells: ['x', 1] }], 'sheets.0.rows.0.cells.1'],
  [[{ ...GOOD, notes: { 0: { formula: 1 } } }], 'sheets.0.rows.0.notes.0.formula'],
])('the rows %j have their fault at %s', (rows, path) => {
  expect(faultIn(rows)).toBe(path);
});
