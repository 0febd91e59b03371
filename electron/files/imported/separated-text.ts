import type { Message } from '#shared/base/message.ts';
import * as messages from '#shared/base/messages.ts';
import type { Remark } from '#shared/checks/remarks.ts';
import { cellAddress } from '#shared/project/cell-address.ts';
import type { Sheet } from '#shared/project/document.ts';
import { findProjectSheet, layoutOf } from '#shared/project/project-sheet.ts';
import { ROWS_PER_STEP, type Steps, stretch } from '#shared/project/steps.ts';
import { FileFault } from '../disk/fault.ts';
import { CELL_CHARACTERS, MAX_ROWS, SHEET_COLUMNS, SizeBudget } from '../disk/limits.ts';
import type { Encoding } from '../disk/text-encoding.ts';
import { SheetBuilder } from '../workbook/sheet-builder.ts';
import { isPadded, separatorOf, usualWidth } from './separator.ts';
import type { ImportedSource } from './source.ts';

const PARSING_SHARE = 0.9;
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*\n/i;
/** What the letters of DOS, Mac, Central European, Cyrillic and Asian code pages turn into in Windows-1252. */
const OTHER_CODE_PAGE = /[\x81\x8d\x8f\x90\x9d]|[a-z][„”‚†‡ˆ‰Ÿ¹³£¥][a-z]|[¡-ÿ]{4}/;

/** CSV and similar files: one sheet, which is the Project sheet if it looks like one. */
export function* readSeparatedText(source: string, encoding: Encoding): Steps<ImportedSource> {
  // Line breaks inside cells change along with those between rows when a file travels, so they mean the same.
  const whole = source.replace(/^\uFEFF+/, '').replace(/\r\r?\n|\r/g, '\n');
  const declared = SEPARATOR_LINE.exec(whole);
  // DOS ended a file with Ctrl+Z.
  const text = whole.slice(declared?.[0].length, whole.endsWith('\x1a') ? -1 : undefined);
  const builder = new SheetBuilder('Sheet1', new SizeBudget());
  const widths = yield* stretch(parseInto(builder, text, declared?.[1] ?? separatorOf(text)), 0, PARSING_SHARE);
  const table = yield* stretch(builder.build(), PARSING_SHARE, 1);
  const isProject = findProjectSheet({ sheets: [table] }) || layoutOf(table).headerRow >= 0;
  const sheet = isProject ? { ...table, name: 'Project' } : table;
  return {
    kind: 'imported',
    description: 'a table in plain text',
    extras: [],
    project: { sheets: [sheet] },
    remarks: [
      ...unevenRows(sheet, widths, text.endsWith('\n')),
      ...(encoding === 'Windows-1252' ? doubtAboutCodePage(sheet) : []),
    ],
  };
}

/** Gives the number of cells in each row, empty ones included. */
function* parseInto(builder: SheetBuilder, text: string, separator: string): Steps<number[]> {
  const escaped = `\\u${separator.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const spaces = separator === ' ' ? '' : ' *';
  // Each pair of quotes takes a place on the matcher's stack.
  const quoted = `${spaces}"([^"]*(?:""[^"]*){0,${CELL_CHARACTERS}})"${spaces}`;
  const cellPattern = new RegExp(`(?:${quoted}|([^${escaped}\\n]*))(${escaped}|\\n|$)`, 'y');
  const stop = yield* trySize(text, new RegExp(cellPattern), escaped);
  const padded = isPadded(text, separator);
  const widths: number[] = [];
  let column = 0;
  for (let match = cellPattern.exec(text); match; match = cellPattern.exec(text)) {
    const [, inQuotes, bare = '', end] = match;
    const row = widths.length;
    // An inch mark needs no partner, but a quote that opens a cell does.
    if (bare.startsWith('"') && !bare.includes('"', 1)) {
      throw new FileFault(`row ${row + 1}: a cell in double quotes is never closed: ${cellAddress(row, column)}.`);
    }
    if (bare.startsWith('"') && bare.length > CELL_CHARACTERS) {
      const limit = CELL_CHARACTERS.toLocaleString('en');
      throw new FileFault(
        `too large: the cell ${cellAddress(row, column)} has more than ${limit} characters, the limit.`,
      );
    }
    if (column === SHEET_COLUMNS) throw new FileFault(`too large: row ${row + 1} has more than 16,384 columns.`);
    builder.put(row, column++, inQuotes?.replaceAll('""', '"') ?? (padded ? bare.trim() : bare));
    if (end === separator) continue;
    widths.push(column);
    column = 0;
    if (cellPattern.lastIndex === stop) break;
    if (row % ROWS_PER_STEP === 0) yield cellPattern.lastIndex / text.length;
  }
  return widths;
}

/**
 * Steps over the cells without making them, so that a table past a limit is refused at once. What this misses is
 * counted while reading. Gives the place where reading may stop.
 */
function* trySize(text: string, cellPattern: RegExp, escaped: string): Steps<number> {
  const budget = new SizeBudget();
  const filledCell = new RegExp(`"?[^${escaped}\\s"]`, 'y');
  const isFilled = (start: number): boolean => {
    filledCell.lastIndex = start;
    return filledCell.test(text);
  };
  let at = 0;
  for (let row = 1; row <= MAX_ROWS && at < text.length; row++) {
    const starts: number[] = [];
    do {
      // Reading refuses this row, and names it.
      if (starts.push(at) > SHEET_COLUMNS) return text.length;
      cellPattern.test(text);
      at = cellPattern.lastIndex;
    } while (at < text.length && text[at - 1] !== '\n');
    budget.addCells(starts.findLastIndex(isFilled) + 1);
    if (row % ROWS_PER_STEP === 0) yield 0;
  }
  // Empty rows at the end are no part of the sheet, but one that is filled further down makes them count.
  if (new RegExp(`[^${escaped}\\n "]`).test(text.slice(at))) budget.addRows(MAX_ROWS + 1);
  return at;
}

/** In a file whose rows are all equally long, one that is not has lost its quotes or its end. */
function unevenRows(sheet: Sheet, widths: readonly number[], endsWithBreak: boolean): Remark[] {
  const { headerRow } = layoutOf(sheet);
  const usual = usualWidth(widths);
  const isEven = usual.count > widths.filter((width) => width > 1).length * 0.7;
  const expected = Math.max(widths[headerRow] ?? 0, isEven ? usual.width : 0) || Number.POSITIVE_INFINITY;
  return widths.flatMap((width, row) => {
    const remark = (message: Message): Remark[] => [{ message, sheet: sheet.name, cell: cellAddress(row, 0) }];
    if (!/^\s*[#$]/.test(sheet.rows[row]?.cells[0] ?? '')) return [];
    if (width > expected && (isEven || (sheet.rows[row]?.cells.length ?? 0) > expected)) {
      return remark(messages.rowTooWide({ count: width, expected }));
    }
    const isCut = isEven && width < usual.width && row === widths.length - 1 && !endsWithBreak;
    return isCut ? remark(messages.rowCutShort({ count: width, expected: usual.width })) : [];
  });
}

function doubtAboutCodePage(sheet: Sheet): Remark[] {
  for (const [row, { cells }] of sheet.rows.entries()) {
    const column = cells.findIndex((cell) => OTHER_CODE_PAGE.test(cell));
    if (column < 0) continue;
    const message = messages.ambiguousEncoding({ sample: JSON.stringify(cells[column]?.slice(0, 40)) });
    return [{ message, sheet: sheet.name, cell: cellAddress(row, column) }];
  }
  return [];
}
