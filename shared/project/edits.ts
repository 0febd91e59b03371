import { nameKey } from '../base/name-key.ts';
import { cellOf, createRow, type Project, type Row, type Sheet, trimCells } from './document.ts';

// Raw edits: each gives a new value that shares all it did not touch, or the same value when nothing changes.

export function withCell(row: Row, column: number, text: string): Row {
  return cellOf(row, column) === text ? row : typedOver(row, column, text);
}

/** Replaces a formula even by its own result. */
export function typedOver(row: Row, column: number, text: string): Row {
  const cells = [...row.cells];
  cells[column] = text;
  const notes = Object.entries(row.notes ?? {}).filter(([noted]) => Number(noted) !== column);
  return { id: row.id, cells: trimCells(cells), ...(notes.length > 0 && { notes: Object.fromEntries(notes) }) };
}

export function mapRows(sheet: Sheet, change: (row: Row, index: number) => Row): Sheet {
  const rows = sheet.rows.map(change);
  return rows.every((row, index) => row === sheet.rows[index]) ? sheet : { ...sheet, rows };
}

export function withRowCell(sheet: Sheet, { id }: Row, column: number, text: string): Sheet {
  return mapRows(sheet, (row) => (row.id === id ? withCell(row, column, text) : row));
}

export function spliceRows(sheet: Sheet, start: number, deleteCount: number, inserted: readonly Row[] = []): Sheet {
  return { ...sheet, rows: [...sheet.rows.slice(0, start), ...inserted, ...sheet.rows.slice(start + deleteCount)] };
}

/** Adds empty rows until the sheet has at least this many. */
export function withRowCount(sheet: Sheet, count: number): Sheet {
  const added = Array.from({ length: count - sheet.rows.length }, () => createRow());
  return added.length > 0 ? spliceRows(sheet, sheet.rows.length, 0, added) : sheet;
}

/** Replaces the sheet with this id, or adds it at the end. */
export function withSheet(project: Project, sheet: Sheet): Project {
  if (project.sheets.includes(sheet)) return project;
  const index = project.sheets.findIndex(({ id }) => id === sheet.id);
  return { sheets: index < 0 ? [...project.sheets, sheet] : project.sheets.with(index, sheet) };
}

/** The name if it is free, else the next free one with a number: `pump` gives `pump2`, and `pump2` gives `pump3`. */
export function freeName(wanted: string, taken: Iterable<string>): string {
  const keys = new Set([...taken].map(nameKey));
  if (!keys.has(nameKey(wanted))) return wanted;
  const [, stem = wanted, digits] = /^(.*?)(\d{1,9})$/.exec(wanted) ?? [];
  let number = Number(digits ?? 1) + 1;
  while (keys.has(nameKey(stem + number))) number++;
  return stem + number;
}
