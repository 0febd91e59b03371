import { ROWS_PER_STEP, type Steps } from '#shared/project/steps.ts';
import type { SizeBudget } from '../disk/limits.ts';

const [ROW, CELL] = ['<table:table-row', '<table:table-cell'];
const ROW_START = /<table:table-row(?:>| (?:[^>]*?number-rows-repeated="(\d+)")?)/y;
const FILLED_CELL = /<table:table-cell [^>]*office:value-type=[^>]*[^/]><text:p>[^<]/y;
const REPEATED = / table:number-columns-repeated="(\d+)"/g;

/**
 * Counts a table that is written as LibreOffice does it, without reading its cells, so that one past a limit is
 * refused at once. It never counts too much; what it misses is counted while reading.
 */
export function* tryTableSize(table: string, budget: SizeBudget): Steps<void> {
  let emptyRows = 0;
  for (let at = table.indexOf(ROW), count = 1; at >= 0; count++) {
    ROW_START.lastIndex = at;
    const start = ROW_START.exec(table);
    const next = table.indexOf(ROW, at + 1);
    const height = start ? Number(start[1] ?? 1) : 0;
    const width = filledWidth(table.slice(at, next < 0 ? undefined : next));
    emptyRows += height;
    if (width > 0) {
      budget.addRows(emptyRows);
      budget.addCells(height * width);
      emptyRows = 0;
    }
    at = next;
    if (count % ROWS_PER_STEP === 0) yield 0;
  }
}

function filledWidth(row: string): number {
  let last = row.length;
  do {
    last = row.lastIndexOf(CELL, last - 1);
    if (last < 0) return 0;
    FILLED_CELL.lastIndex = last;
  } while (!FILLED_CELL.test(row));
  const filled = row.slice(0, FILLED_CELL.lastIndex);
  let width = 0;
  for (let at = filled.indexOf(CELL); at >= 0; at = filled.indexOf(CELL, at + CELL.length)) width++;
  for (let repeat = REPEATED.exec(filled); repeat; repeat = REPEATED.exec(filled)) width += Number(repeat[1]) - 1;
  return width;
}
