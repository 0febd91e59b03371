import { cellAddress, columnIndex } from '#shared/project/cell-address.ts';
import { createRow, findSheet, type Project, type Row, type SheetId } from '#shared/project/document.ts';
import { typedOver, withCell } from '#shared/project/edits.ts';
import { FileError } from '#shared/project/file-error.ts';
import { suggestion } from '#shared/text/suggest.ts';
import { FileFault, withFileName } from '../../files/disk/fault.ts';
import { MAX_ROWS, SHEET_COLUMNS } from '../../files/disk/limits.ts';
import { openProjectFile } from '../../files/project-file.ts';
import type { ExitStatus } from '../support/exit-status.ts';
import { saveAndTell } from '../support/save.ts';

export interface RowEdit {
  readonly action: 'insert' | 'delete';
  /** Such as `Project!7`. */
  readonly place: string;
}

interface Request {
  readonly rows: readonly RowEdit[];
  /** Each such as `Project!B7=text`. */
  readonly cells: readonly string[];
  readonly output: string | undefined;
}

interface Place {
  readonly sheet: SheetId;
  readonly name: string;
  readonly row: number;
}

const ROW = /^(?:'((?:[^']|'')+)'|(.+))!\$?(\d+)$/s;
const CELL = /^(?:'((?:[^']|'')+)'|(.+?))!\$?([a-z]+)\$?(\d+)=(.*)$/is;

export async function edit(path: string, request: Request): Promise<ExitStatus> {
  const file = await openProjectFile(path);
  if (!file.savesInPlace && request.output === undefined) {
    throw new FileError(path, 'this type of file is read but never written. Name a new .xlsx or .pw file with -o.');
  }
  const { rowEdits, cellEdits } = parseRequest(file.project, request, path);
  for (const { sheet, row } of rowEdits) file.includeEmptyRows(sheet, row + rowEdits.length);

  const sheets = new Map(file.project.sheets.map(({ id, rows }) => [id, [...rows]]));
  for (const { sheet, row, action } of rowEdits) {
    if (action === 'insert') sheets.get(sheet)?.splice(row, 0, createRow());
    else sheets.get(sheet)?.splice(row, 1);
  }
  const notices: string[] = [];
  for (const { sheet, name, row, column, text } of cellEdits) {
    const rows: Row[] = sheets.get(sheet) ?? [];
    while (rows.length <= row) rows.push(createRow());
    const old = rows[row] ?? createRow();
    const note = old.notes?.[column];
    if (note?.formula !== undefined) {
      notices.push(`The formula in ${name}!${cellAddress(row, column)} was replaced: =${note.formula}`);
    }
    rows[row] = (note ? typedOver : withCell)(old, column, text);
  }
  const project = { sheets: file.project.sheets.map((sheet) => ({ ...sheet, rows: sheets.get(sheet.id) ?? [] })) };
  await saveAndTell(file, project, request.output ?? path, notices);
  return 0;
}

function parseRequest(
  project: Project,
  { rows, cells }: Request,
  path: string,
): { rowEdits: (Place & RowEdit)[]; cellEdits: (Place & { column: number; text: string })[] } {
  try {
    return {
      rowEdits: rows.map((rowEdit) => {
        const [, quoted, plain = '', number] = ROW.exec(rowEdit.place) ?? [];
        if (!number) throw new FileFault(`${JSON.stringify(rowEdit.place)} is no row. Write it as Sheet!7.`);
        return { ...rowEdit, ...placeOf(project, quoted?.replaceAll("''", "'") ?? plain, number) };
      }),
      cellEdits: cells.map((cell) => {
        const [, quoted, plain = '', letters = '', number, text = ''] = CELL.exec(cell) ?? [];
        if (!number) throw new FileFault(`${JSON.stringify(cell)} is no edit. Write it as Sheet!B7=text.`);
        const column = columnIndex(letters);
        if (column >= SHEET_COLUMNS) throw new FileFault(`there is no column ${letters}: columns go from A to XFD.`);
        return { ...placeOf(project, quoted?.replaceAll("''", "'") ?? plain, number), column, text };
      }),
    };
  } catch (error) {
    throw withFileName(error, path);
  }
}

function placeOf(project: Project, name: string, number: string): Place {
  const sheet = project.sheets.find((each) => each.name === name) ?? findSheet(project, name);
  if (!sheet) {
    const names = project.sheets.map((each) => each.name);
    const hint = suggestion(name, names) || ` Its sheets are ${names.join(', ')}.`;
    throw new FileFault(`there is no sheet ${JSON.stringify(name)}.${hint}`);
  }
  const row = Number(number) - 1;
  if (row < 0 || row >= MAX_ROWS) {
    throw new FileFault(`there is no row ${number}: rows go from 1 to ${MAX_ROWS.toLocaleString('en')}.`);
  }
  return { sheet: sheet.id, name: sheet.name, row };
}
