import { COLUMN_HEADERS, COLUMNS } from '../../project/columns.ts';
import { createRow, createSheet, type Project, type RowId } from '../../project/document.ts';
import { EditRefused } from '../../project/edit-refused.ts';
import { FileError } from '../../project/file-error.ts';
import { CELL_CHARACTERS } from '../../project/limits.ts';
import { layoutOf } from '../../project/project-sheet.ts';
import { parseText } from '../../project/text-form/parse.ts';
import { someOf } from '../../text/excerpt.ts';
import { formatTabSeparated, parseTabSeparated } from '../../text/tab-separated.ts';
import { structureIn } from '../core/edit.ts';
import { insertRows } from '../core/write-cells.ts';
import { standaloneRows } from './standalone.ts';

export const HOLDER = '#Page=clipboard';

export const MAX_PASTED_ROWS = 20_000;
/** What a spreadsheet would compute, and what looks like such text that has its apostrophe already. */
const FORMULA = /^'*\s*(?![+-]\d+([.,]\d+)?$)[=+\-@]/;

/** Plain text cannot mark a cell as text, so what looks like a formula gets an apostrophe. A paste takes it off. */
export function plainRows(rows: readonly (readonly string[])[]): string {
  return formatTabSeparated(rows.map((cells) => cells.map((cell) => (FORMULA.test(cell) ? `'${cell}` : cell))));
}

/** The columns of the project's own sheet, so that rows go to and from its workbook as they are. */
function headerOf(project: Project): string[] {
  const { layout, languageColumns } = structureIn(project);
  const header: string[] = [];
  for (const column of COLUMNS)
    if (layout.columns[column] >= 0) header[layout.columns[column]] = COLUMN_HEADERS[column];
  for (const { index, column, language } of languageColumns) header[index] = `${column}:${language}`;
  return Array.from(header, (name = '') => name);
}

/** The objects as rows of equal length, the header first. */
export function objectTable(project: Project, containerId: RowId, ids: readonly RowId[]): string[][] {
  const blank = { sheets: [createSheet('Project', [createRow(headerOf(project))])] };
  const { rows } = structureIn(insertRows(blank, 1, standaloneRows(project, containerId, ids)).project).sheet;
  return rows.map(({ cells }) => Array.from(rows[0]?.cells ?? [], (_, column) => cells[column] ?? ''));
}

interface Clipboard {
  /** The objects are those of its pages. */
  readonly source: Project;
  readonly notices: string[];
}

/** Reads the text form, some lines of it, or rows of a spreadsheet. */
export function readClipboard(text: string, target: Project): Clipboard {
  const isWhole = /^\s*\[[^\t\n]*\]/.test(text);
  if (!isWhole && (text.includes('\t') || !/^\s*[#$]/.test(text))) return readRows(parseTabSeparated(text), target);
  try {
    return { source: parseText(isWhole ? text : `[Project]\n${HOLDER}\n${text}`, 'The clipboard'), notices: [] };
  } catch (error) {
    throw error instanceof FileError ? new EditRefused(error.message) : error;
  }
}

function readRows(table: readonly string[][], target: Project): Clipboard {
  if (table.length > MAX_PASTED_ROWS) throw new EditRefused(`A paste takes at most ${MAX_PASTED_ROWS} rows.`);
  const tooLong = table.findIndex((cells) => cells.some((cell) => cell.length > CELL_CHARACTERS));
  if (tooLong >= 0) throw new EditRefused(`Row ${tooLong + 1} has a cell of more than ${CELL_CHARACTERS} characters.`);
  const unguarded = (cell: string): string => (cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell);
  const rows = table.map((cells) => createRow(cells.map(unguarded)));
  const { headerRow } = layoutOf(createSheet('Project', rows));
  const header = rows[headerRow] ?? createRow(headerOf(target));
  const { columns } = layoutOf(createSheet('Project', [header]));
  const holder = (): (typeof rows)[number] =>
    createRow([...Array<string>(Math.max(0, columns.Object)).fill(''), HOLDER]);
  const skipped: string[] = [];
  const body = rows.slice(headerRow + 1).map((row, index) => {
    if (/^\s*([#$]|\/\/)/.test(row.cells[columns.Object] ?? '')) return row;
    if (row.cells.length > 0) skipped.push(String(headerRow + index + 2));
    // Such a row ends a definition, and the objects below it are pasted all the same.
    return holder();
  });
  const source = { sheets: [createSheet('Project', [header, holder(), ...body])] };
  const read = new Set([...Object.values(columns), ...structureIn(source).languageColumns.map(({ index }) => index)]);
  const unread = new Set(
    body.flatMap(({ cells }) => cells.flatMap((cell, column) => (cell && !read.has(column) ? column : []))),
  );
  const names = [...unread].map((column) => header.cells[column] || `column ${column + 1}`);
  const notices = [
    ...(skipped.length > 0 ? [`Not pasted, since they do not start with #: rows ${someOf(skipped)}.`] : []),
    ...(names.length > 0 ? [`Not pasted, since objects have no such column: ${someOf(names)}.`] : []),
  ];
  return { source, notices };
}
