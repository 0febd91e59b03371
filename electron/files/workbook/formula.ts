import { columnIndex, columnLetters } from '#shared/project/cell-address.ts';
import { SHEET_COLUMNS, SHEET_ROWS } from '../disk/limits.ts';

/** A row or a column in a reference. A `fixed` one is written with `$`. */
export interface Coordinate {
  readonly index: number;
  readonly fixed: boolean;
}

/** `A:C` has no rows, `2:5` no columns, and a defined name after a sheet has neither. */
export interface Reference {
  /** None for the formula's own sheet; two for a span of sheets. In another workbook, the first starts with `[`. */
  readonly sheets: readonly string[];
  readonly rows: readonly Coordinate[];
  readonly columns: readonly Coordinate[];
}

export const BROKEN = '#REF!';

const NAME = String.raw`[\p{L}\p{N}\p{M}_.\\?]+`;
const COLUMN = String.raw`\$?[A-Za-z]{1,3}`;
const ROW = String.raw`\$?\d{1,7}`;
// Excel's names are far shorter than these bounds, which keep a formula full of quotes from taking quadratic time.
const SHEETS = String.raw`'(?:[^']|''){1,300}'|\[\d+\](?:${NAME}(?::${NAME})?)?|(?!${COLUMN}${ROW}:)${NAME}(?::${NAME})?`;
const CELLS = `${COLUMN}${ROW}(?::${COLUMN}${ROW})?|${COLUMN}:${COLUMN}|${ROW}:${ROW}`;
const AREA = String.raw`(?:${CELLS})(?![\p{L}\p{N}_.(\[!])`;
const TABLE_COLUMN = String.raw`\[(?:'.|[^\[\]']){0,600}\]`;
// Strings, errors, table columns and names are matched too, so that nothing inside them is taken for a reference.
const TOKEN = new RegExp(
  `"[^"]*"|${BROKEN}(?:${AREA})?|(${SHEETS})!(${AREA}|${NAME}|${BROKEN})|(${AREA})|${TABLE_COLUMN}|${NAME}`,
  'gu',
);
const IS_AREA = new RegExp(`^(?:${CELLS})$`);

/** The formula with each reference replaced. `change` returns its argument to keep one, and nothing to break it. */
export function mapReferences(formula: string, change: (reference: Reference) => Reference | undefined): string {
  return formula.replace(TOKEN, (token, prefix?: string, afterSheet?: string, alone?: string) => {
    const target = afterSheet ?? alone;
    if (target === undefined) return token;
    const reference = parseReference(prefix, target);
    const changed = change(reference);
    if (changed === reference) return token;
    if (!changed) return BROKEN;
    const sheets = changed.sheets === reference.sheets ? prefix : formatSheets(changed.sheets);
    return (sheets === undefined ? '' : `${sheets}!`) + (formatCells(changed) || target);
  });
}

/** The formula as it reads when it is copied that many rows down and columns to the right. */
export function copyFormula(formula: string, down: number, right: number): string {
  if (down === 0 && right === 0) return formula;
  const moved = (coordinates: readonly Coordinate[], by: number, size: number): Coordinate[] =>
    coordinates.map(({ index, fixed }) => ({ index: fixed ? index : (index + by + size) % size, fixed }));
  return mapReferences(formula, ({ sheets, rows, columns }) => ({
    sheets,
    rows: moved(rows, down, SHEET_ROWS),
    columns: moved(columns, right, SHEET_COLUMNS),
  }));
}

function parseReference(prefix: string | undefined, target: string): Reference {
  const sheets = (prefix?.startsWith("'") ? prefix.slice(1, -1).replaceAll("''", "'") : prefix)?.split(':') ?? [];
  const rows: Coordinate[] = [];
  const columns: Coordinate[] = [];
  for (const [, dollar, letters, digits] of IS_AREA.test(target) ? target.matchAll(/(\$?)(?:([a-z]+)|(\d+))/gi) : []) {
    if (letters) columns.push({ index: columnIndex(letters), fixed: dollar === '$' });
    else rows.push({ index: Number(digits) - 1, fixed: dollar === '$' });
  }
  // `ZZZ1` lies outside every sheet, so it is a name.
  const isName =
    columns.some(({ index }) => index >= SHEET_COLUMNS) || rows.some(({ index }) => index < 0 || index >= SHEET_ROWS);
  return isName ? { sheets, rows: [], columns: [] } : { sheets, rows, columns };
}

function formatCells({ rows, columns }: Reference): string {
  return Array.from({ length: Math.max(rows.length, columns.length) }, (_, corner) => {
    const [row, column] = [rows[corner], columns[corner]];
    const letters = column ? (column.fixed ? '$' : '') + columnLetters(column.index) : '';
    return letters + (row ? `${row.fixed ? '$' : ''}${row.index + 1}` : '');
  }).join(':');
}

function formatSheets(sheets: readonly string[]): string {
  // Excel also wants quotes around a name that only starts like an R1C1 reference, such as R1_Level.
  const isPlain = (name: string): boolean =>
    /^[a-z_]\w*$/i.test(name) && !/^([a-z]{1,3}\d+$|[rc]$|rc$|(r|c|rc)\d|true$|false$)/i.test(name);
  return sheets.every(isPlain) ? sheets.join(':') : `'${sheets.join(':').replaceAll("'", "''")}'`;
}
