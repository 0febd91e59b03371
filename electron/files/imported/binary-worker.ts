import type * as Threads from 'node:worker_threads';
import type * as SheetJs from '@e965/xlsx';

/** `value` is null for a formula without a result. */
export type BinaryCell = [row: number, column: number, value: string | number | null, format: string, formula: string];

export interface BinarySheet {
  readonly name: string;
  readonly merges: SheetJs.Range[];
  /** Each is the JSON of some `BinaryCell`s: small enough to parse without holding up the event loop. */
  readonly batches: string[];
}

export interface BinaryBook {
  readonly sheets: BinarySheet[];
  readonly from1904: boolean;
  readonly extras: string[];
}

/** Runs in a worker, from its own source text, so it may use nothing but its arguments. */
export function extractCells(library: typeof SheetJs, { workerData, parentPort }: typeof Threads): void {
  const bytes = Buffer.from(workerData as Uint8Array);
  const book = library.read(bytes, { dense: true, cellNF: true, cellText: false, bookVBA: true, xlfn: true });
  const errors: Record<number, string> = {
    0: '#NULL!',
    7: '#DIV/0!',
    15: '#VALUE!',
    23: '#REF!',
    29: '#NAME?',
    36: '#NUM!',
  };
  const extras = new Set(book.vbaraw ? ['macros'] : []);
  const sheets: BinarySheet[] = [];
  for (const name of book.SheetNames) {
    const sheet = book.Sheets[name];
    if (!sheet) throw new Error(`the sheet ${name} is missing`);
    if (sheet['!type'] && sheet['!type'] !== 'sheet') {
      extras.add(`the sheet ${name}`);
      continue;
    }
    const batches: string[] = [];
    const cells: BinaryCell[] = [];
    (sheet['!data'] as SheetJs.CellObject[][] | undefined)?.forEach((line, row) => {
      line?.forEach((cell, column) => {
        if (cell?.c) extras.add('comments');
        if (!cell || (cell.v === undefined && !cell.f)) return;
        let value = (cell.v ?? null) as BinaryCell[2];
        if (cell.t === 'b') value = cell.v ? 'TRUE' : 'FALSE';
        if (cell.t === 'e') value = errors[Number(cell.v)] ?? '#N/A';
        cells.push([row, column, value, typeof cell.z === 'string' ? cell.z : '', cell.f ?? '']);
      });
      if (cells.length > 2000) batches.push(JSON.stringify(cells.splice(0)));
    });
    sheets.push({ name, merges: sheet['!merges'] ?? [], batches: [...batches, JSON.stringify(cells)] });
  }
  const result: BinaryBook = { sheets, from1904: Boolean(book.Workbook?.WBProps?.date1904), extras: [...extras] };
  parentPort?.postMessage(result);
}
