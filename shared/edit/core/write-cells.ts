import { nameKey } from '../../base/name-key.ts';
import type { Structure, Translations } from '../../compile/structure.ts';
import { type Cells, COLUMN_HEADERS, COLUMNS, type Column } from '../../project/columns.ts';
import { createRow, type Project, type Row, type RowId, widthOf } from '../../project/document.ts';
import { spliceRows, withCell, withSheet } from '../../project/edits.ts';
import { rowIndexOf } from '../../project/row-index.ts';
import { structureIn } from './edit.ts';

/** Cells of the Project sheet by column name, wherever this sheet keeps those columns. */
export interface RowContent {
  readonly cells: Partial<Cells>;
  readonly translations?: Translations | undefined;
}

/** Writes just these cells, with no regard for neighbours. */
export function writeCells(project: Project, changes: ReadonlyMap<RowId, RowContent>): Project {
  const structure = withColumnsFor(project, changes.values());
  const { sheet } = structure;
  let rows: Row[] | undefined;
  for (const [id, content] of changes) {
    const index = rowIndexOf(sheet, id);
    const row = sheet.rows[index];
    const filled = row && fill(row, content, structure);
    if (!filled || filled === row) continue;
    rows ??= sheet.rows.slice();
    rows[index] = filled;
  }
  return withSheet(project, rows ? { ...sheet, rows } : sheet);
}

/** Inserts rows before the one at `index`, with no regard for neighbours. */
export function insertRows(
  project: Project,
  index: number,
  contents: readonly RowContent[],
): { project: Project; ids: RowId[] } {
  const structure = withColumnsFor(project, contents);
  const rows = contents.map((content) => fill(createRow(), content, structure));
  return { project: withSheet(project, spliceRows(structure.sheet, index, 0, rows)), ids: rows.map(({ id }) => id) };
}

function entriesOf(cells: Partial<Cells>): [Column, string][] {
  return COLUMNS.flatMap((column): [Column, string][] =>
    cells[column] === undefined ? [] : [[column, cells[column]]],
  );
}

function fill(row: Row, { cells, translations }: RowContent, { layout, languageColumns }: Structure): Row {
  let filled = row;
  for (const [column, text] of entriesOf(cells)) {
    if (layout.columns[column] >= 0) filled = withCell(filled, layout.columns[column], text);
  }
  for (const { index, column, language } of languageColumns) {
    const text = translations?.[column]?.get(nameKey(language));
    if (text !== undefined) filled = withCell(filled, index, text);
  }
  return filled;
}

/** A header may leave columns out. It gains those that are about to be written. */
function withColumnsFor(project: Project, contents: Iterable<RowContent>): Structure {
  const structure = structureIn(project);
  const { sheet, layout, languageColumns } = structure;
  const missing = new Set<string>();
  for (const { cells, translations } of contents) {
    for (const [column, text] of entriesOf(cells)) {
      if (text !== '' && layout.columns[column] < 0) missing.add(COLUMN_HEADERS[column]);
    }
    for (const column of ['Text', 'Font'] as const) {
      for (const language of translations?.[column]?.keys() ?? []) {
        const exists = languageColumns.some((known) => known.column === column && nameKey(known.language) === language);
        if (!exists) missing.add(`${column}:${language}`);
      }
    }
  }
  const header = sheet.rows[layout.headerRow];
  if (!header || missing.size === 0) return structure;
  const firstFree = Math.max(widthOf(sheet), Math.max(...Object.values(layout.columns)) + 1);
  const widened = [...missing].reduce((row, name, offset) => withCell(row, firstFree + offset, name), header);
  return structureIn(withSheet(project, spliceRows(sheet, layout.headerRow, 1, [widened])));
}
