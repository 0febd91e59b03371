import type { CellRef } from '../compile/problems.ts';
import { cellAddress } from '../project/cell-address.ts';
import type { Project, Row, RowId, Sheet } from '../project/document.ts';
import { mapRows, withCell } from '../project/edits.ts';
import { rowIndexOf } from '../project/row-index.ts';

/** New text for a stretch of a cell. */
export interface Span {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export interface CellChange {
  readonly at: CellRef;
  readonly after: string;
}

/** Of spans that overlap, the first counts. */
export function withSpans(text: string, spans: readonly Span[]): string {
  let [result, done] = ['', 0];
  for (const span of spans.toSorted((a, b) => a.start - b.start)) {
    if (span.start < done) continue;
    result += text.slice(done, span.start) + span.text;
    done = span.end;
  }
  return result + text.slice(done);
}

export function withChanges(project: Project, changes: readonly CellChange[]): Project {
  const byRow = new Map<RowId | undefined, CellChange[]>();
  for (const change of changes) if (!byRow.get(change.at.rowId)?.push(change)) byRow.set(change.at.rowId, [change]);
  const change = (row: Row): Row =>
    byRow.get(row.id)?.reduce((changed, { at, after }) => withCell(changed, at.column, after), row) ?? row;
  const sheets = project.sheets.map((sheet) => mapRows(sheet, change));
  return sheets.every((sheet, index) => sheet === project.sheets[index]) ? project : { sheets };
}

export interface FoundCell {
  readonly sheet: Sheet;
  readonly row: Row;
  readonly index: number;
  /** Such as `Project!K12`. */
  readonly address: string;
}

export function findCell(project: Project, at: CellRef): FoundCell | undefined {
  const sheet = project.sheets.find(({ id }) => id === at.sheetId);
  if (!sheet) return undefined;
  const index = rowIndexOf(sheet, at.rowId);
  const row = sheet.rows[index];
  return row && { sheet, row, index, address: `${sheet.name}!${cellAddress(index, at.column)}` };
}
