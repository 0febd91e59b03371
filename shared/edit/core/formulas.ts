import { nameKey } from '../../base/name-key.ts';
import { cellAddress, columnIndex } from '../../project/cell-address.ts';
import { cellOf, type Project, type Row, type Sheet } from '../../project/document.ts';
import { rowIndexOf } from '../../project/row-index.ts';

/** What an edit does to the workbook's formulas. Each entry names a cell, as `Project!D7`. */
export interface FormulaEffects {
  /** Formulas that give way to a constant. */
  readonly replaced: readonly { readonly cell: string; readonly formula: string }[];
  /** Formulas that read an edited or deleted cell, so that Excel will give them another result. */
  readonly dependent: readonly string[];
}

const REFERENCE =
  /(?:'((?:[^']|''){1,300})'!|(?<![\p{L}\p{N}_.])([\p{L}\p{N}_.]+)!)?(?<![\w.])\$?([A-Z]{1,3})\$?(\d+)(?::\$?([A-Z]{1,3})\$?(\d+))?(?![\w(])/gu;

interface ChangedCell {
  readonly sheet: string;
  readonly row: number;
  readonly column: number;
}

/** `opened` is the document as it was read: the text of a formula speaks of the rows as they stood then. */
export function formulaEffects(opened: Project, before: Project, after: Project): FormulaEffects {
  const replaced: { cell: string; formula: string }[] = [];
  const changed: ChangedCell[] = [];
  if (!hasFormulas(opened)) return { replaced, dependent: [] };

  for (const sheet of before.sheets.filter((candidate) => !after.sheets.includes(candidate))) {
    const edited = after.sheets.find(({ id }) => id === sheet.id);
    const original = opened.sheets.find(({ id }) => id === sheet.id);
    for (const [index, row] of sheet.rows.entries()) {
      if (edited?.rows[index] === row) continue;
      const now = edited?.rows[rowIndexOf(edited, row.id)];
      if (now === row) continue;
      const originalIndex = original ? rowIndexOf(original, row.id) : -1;
      for (let column = 0; column < Math.max(row.cells.length, now?.cells.length ?? 0); column++) {
        if (cellOf(row, column) === cellOf(now, column)) continue;
        const formula = row.notes?.[column]?.formula;
        if (now && formula !== undefined) replaced.push({ cell: nameOf(sheet, index, column), formula });
        if (original && originalIndex >= 0) changed.push({ sheet: nameKey(original.name), row: originalIndex, column });
      }
    }
  }
  const dependent = changed.length === 0 ? [] : formulasOf(after).filter((cell) => readsAny(cell, changed));
  return { replaced, dependent: dependent.map(({ sheet, index, column }) => nameOf(sheet, index, column)) };
}

function nameOf(sheet: Sheet, rowIndex: number, column: number): string {
  return `${sheet.name}!${cellAddress(rowIndex, column)}`;
}

interface FormulaCell {
  readonly sheet: Sheet;
  readonly index: number;
  readonly column: number;
  readonly formula: string;
}

const withFormulas = new WeakMap<Project, boolean>();

function hasFormulas(project: Project): boolean {
  const has = withFormulas.get(project) ?? formulasOf(project).length > 0;
  withFormulas.set(project, has);
  return has;
}

function formulasOf(project: Project): FormulaCell[] {
  const inRow = (sheet: Sheet, row: Row, index: number): FormulaCell[] =>
    Object.entries(row.notes ?? {}).flatMap(([column, { formula }]) =>
      formula === undefined ? [] : [{ sheet, index, column: Number(column), formula }],
    );
  return project.sheets.flatMap((sheet) =>
    sheet.rows.filter((row) => row.notes).flatMap((row) => inRow(sheet, row, rowIndexOf(sheet, row.id))),
  );
}

function readsAny({ sheet, formula }: FormulaCell, changed: readonly ChangedCell[]): boolean {
  return [...formula.replace(/"[^"]*"/g, '').matchAll(REFERENCE)].some((match) => {
    const [, quoted, plain, fromColumn = '', fromRow, toColumn = fromColumn, toRow = fromRow] = match;
    const target = nameKey(quoted?.replaceAll("''", "'") ?? plain ?? sheet.name);
    return changed.some(
      ({ sheet: name, row, column }) =>
        name === target &&
        row + 1 >= Number(fromRow) &&
        row < Number(toRow) &&
        column >= columnIndex(fromColumn) &&
        column <= columnIndex(toColumn),
    );
  });
}
