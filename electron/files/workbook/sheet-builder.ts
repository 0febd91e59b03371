import { type CellNote, createSheet, type Row, rowOf, type Sheet } from '#shared/project/document.ts';
import { ROWS_PER_STEP, type Steps } from '#shared/project/steps.ts';
import type { SizeBudget } from '../disk/limits.ts';

const SHORT_TEXT = 16;
const SHARED_TEXTS = 4096;

/** Gathers a sheet's cells in any order, within the limits. */
export class SheetBuilder {
  readonly name: string;
  readonly rows: (string[] | undefined)[] = [];
  private readonly notes = new Map<number, Record<number, CellNote>>();
  /** By a hash of the text. A later one takes an earlier one's place. */
  private readonly texts: string[] = new Array(SHARED_TEXTS).fill('');
  readonly budget: SizeBudget;

  constructor(name: string, budget: SizeBudget) {
    this.name = name;
    this.budget = budget;
  }

  put(row: number, column: number, text: string): void {
    if (text === '') return;
    const cells = this.cellsOf(row);
    if (column >= cells.length) this.budget.addCells(column + 1 - cells.length);
    while (cells.length < column) cells.push('');
    cells[column] = this.shared(text);
  }

  note(row: number, column: number, note: CellNote): void {
    this.cellsOf(row);
    const notes = this.notes.get(row) ?? {};
    notes[column] = { ...notes[column], ...note };
    this.notes.set(row, notes);
  }

  *build(): Steps<Sheet> {
    const rows: Row[] = [];
    for (let index = 0; index < this.rows.length; index++) {
      rows.push(rowOf(this.rows[index] ?? [], this.notes.get(index)));
      if (index % ROWS_PER_STEP === 0) yield index / this.rows.length;
    }
    return createSheet(this.name, rows);
  }

  /** Most cells repeat a few short texts, which are then kept once. */
  private shared(text: string): string {
    if (text.length > SHORT_TEXT) return text;
    let hash = 0;
    for (let at = 0; at < text.length; at++) hash = (hash * 31 + text.charCodeAt(at)) % SHARED_TEXTS;
    const known = this.texts[hash];
    if (known === text) return known;
    this.texts[hash] = text;
    return text;
  }

  private cellsOf(row: number): string[] {
    const { length } = this.rows;
    if (row >= length) {
      this.budget.addRows(row + 1 - length);
      // The row above is most likely complete, and a copy has no spare room at its end.
      if (length > 0) this.rows[length - 1] = this.rows[length - 1]?.slice();
    }
    this.rows[row] ??= [];
    return this.rows[row];
  }
}
