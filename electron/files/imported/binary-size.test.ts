import * as sheetJs from '@e965/xlsx';
import { describe, expect, test } from 'vitest';
import { finish } from '#shared/project/steps.ts';
import { readZip, unpack } from '../workbook/zip.ts';
import { tryXlsbSize, tryXlsSize } from './binary-size.ts';
import { workbookStreamOf } from './compound-file.ts';

const TRIALS = {
  xls: (bytes) => tryXlsSize(workbookStreamOf(bytes)),
  xlsb: (bytes) => tryXlsbSize(new Map(readZip(bytes).map((entry) => [entry.name, unpack(entry)]))),
};

function trial(bookType, sheets, bookSST = false) {
  const book = sheetJs.utils.book_new();
  for (const sheet of sheets) sheetJs.utils.book_append_sheet(book, sheet);
  const bytes = sheetJs.write(book, { type: 'buffer', bookType, bookSST });
  return () => finish(TRIALS[bookType](bytes));
}

/** 200,000 rows in four sheets, and below them one with `last`. */
function fullWith(last) {
  const sheetWith = (below) => ({
    ...sheetJs.utils.aoa_to_sheet([Array(100).fill(1), below], { origin: 'A50000' }),
    '!ref': 'A50000:CV50001',
  });
  return [[], [], [], last].map(sheetWith);
}

describe.each(['xls', 'xlsb'])('an .%s file', (type) => {
  test('with one row too many is refused', () => {
    expect(trial(type, fullWith([0]))).toThrow('at most 200,000 rows');
  });

  test.each([false, true])('may have empty texts below the last row (shared: %s)', (shared) => {
    expect(trial(type, fullWith(['', '']), shared)).not.toThrow();
  });

  test('with too many cells is refused', () => {
    const rows = Array(23_438).fill(Object.assign([], { 255: 1 }));
    expect(trial(type, [sheetJs.utils.aoa_to_sheet(rows, { dense: true })])).toThrow('at most 6 million cells');
  });
});

test.each([false, true])('a text counts in an .xlsb file (shared: %s)', (shared) => {
  expect(trial('xlsb', fullWith(['', 'a']), shared)).toThrow('at most 200,000 rows');
});
