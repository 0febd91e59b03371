import { expect, test } from 'vitest';
import { COLUMNS, copyCells } from '../project/columns.ts';
import { bitOfColumn, changedColumns } from './changed-columns.ts';
import { EMPTY_CELLS } from './structure.ts';

test('each column is copied, and its change has its own bit', () => {
  const bits = COLUMNS.map((column) => changedColumns(EMPTY_CELLS, copyCells({ ...EMPTY_CELLS, [column]: 'x' })));
  expect(bits).toEqual(COLUMNS.map(bitOfColumn));
});
