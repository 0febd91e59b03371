import { MAX_ROWS } from '#shared/project/limits.ts';
import { MAX_CELLS, TOO_MANY_CELLS } from '#shared/project/text-form/parse.ts';
import { FileFault } from './fault.ts';

const MEGABYTE = 1024 * 1024;

export const MAX_FILE_BYTES = 100 * MEGABYTE;
export const MAX_UNZIPPED_BYTES = 150 * MEGABYTE;
export { CELL_CHARACTERS, SHEET_COLUMNS, SHEET_ROWS } from '#shared/project/limits.ts';
export { MAX_ROWS };

export function checkBytes(size: number, limit: number, what: string): void {
  if (size <= limit) return;
  throw new FileFault(`too large: ${what} ${Math.ceil(size / MEGABYTE)} MB, and the limit is ${limit / MEGABYTE} MB.`);
}

/** Counts a project's rows and cells while it is read, to stop as soon as there are too many. */
export class SizeBudget {
  private rows = 0;
  private cells = 0;
  private repeatedNotes = 0;

  hasCells(count: number): boolean {
    return this.cells + count <= MAX_CELLS;
  }

  /** Refuses at once a block of filled cells that could never fit. */
  checkBlock(rows: number, columns: number): void {
    const trial = new SizeBudget();
    trial.addRows(rows);
    trial.addCells(rows * columns);
  }

  /** A formula or a percentage takes far more memory than a plain cell. */
  addRepeatedNotes(count: number): void {
    this.repeatedNotes += count;
    if (this.repeatedNotes > MAX_ROWS) {
      throw new FileFault(
        `too large: at most ${MAX_ROWS.toLocaleString('en')} cells repeat a formula or a percentage.`,
      );
    }
  }

  addRows(count: number): void {
    this.rows += count;
    if (this.rows > MAX_ROWS) {
      throw new FileFault(`too large: a project holds at most ${MAX_ROWS.toLocaleString('en')} rows.`);
    }
  }

  addCells(count: number): void {
    this.cells += count;
    if (this.cells > MAX_CELLS) throw new FileFault(`too large: ${TOO_MANY_CELLS}`);
  }
}
