import type { Row } from '#shared/project/document.ts';
import { SHEET_ROWS } from '../disk/limits.ts';

/** The rows from `top` to `bottom`, both inside. */
export interface Span {
  readonly top: number;
  readonly bottom: number;
}

/** Old rows that are still together and in order. `rank` counts the old rows that now stand above them. */
interface Run {
  readonly from: number;
  readonly to: number;
  readonly rank: number;
  length: number;
}

const LAST_ROW = SHEET_ROWS - 1;

/**
 * Where each row of a sheet went. The empty rows below the last one are no part of the document: they follow the
 * last old row, and rows added at the end fill them, as typing there would.
 */
export class RowMap {
  /** The new index of the first of those empty rows. */
  readonly tailStart: number;
  readonly moves: boolean;
  readonly reorders: boolean;
  /** In their old order. */
  private readonly runs: Run[] = [];

  constructor(before: readonly Row[], after: readonly Row[]) {
    let still = 0;
    while (still < before.length && before[still]?.id === after[still]?.id) still++;
    const oldIndex = new Map(before.slice(still).map((row, index) => [row.id, still + index]));
    let rank = 0;
    const add = (from: number, to: number, length: number): void => {
      const last = this.runs.at(-1);
      if (last && last.from + last.length === from && last.to + last.length === to) last.length += length;
      else this.runs.push({ from, to, length, rank });
      rank += length;
    };
    if (still > 0) add(0, 0, still);
    let tailStart = still;
    for (const [to, { id }] of after.entries()) {
      const from = oldIndex.get(id);
      if (from === undefined) continue;
      oldIndex.delete(id);
      add(from, to, 1);
      tailStart = to + 1;
    }
    add(before.length, tailStart, SHEET_ROWS - Math.max(before.length, tailStart));
    this.tailStart = tailStart;
    this.moves = this.runs.length > 1 || this.runs[0]?.from !== 0 || this.runs[0].to !== 0;
    this.reorders = this.runs.some((run, index) => run.from < (this.runs[index - 1]?.from ?? 0));
    this.runs.sort((a, b) => a.from - b.from);
  }

  /** Undefined when the row was deleted. */
  row(old: number): number | undefined {
    const run = this.runs[this.firstRunFrom(old)];
    return run && run.from <= old ? run.to + old - run.from : undefined;
  }

  /** For a deleted row, where the next one went. */
  place(old: number): number {
    const run = this.runs[this.firstRunFrom(old)];
    return run ? run.to + Math.max(0, old - run.from) : LAST_ROW;
  }

  oldRow(row: number): number | undefined {
    const run = this.runs.find(({ to, length }) => row >= to && row < to + length);
    return run && run.from + row - run.to;
  }

  /** All that is left of a span, from the top. Rows inserted inside it count to it; other old rows split it. */
  pieces(span: Span): Span[] {
    return this.rankedPieces(span).map(({ top, bottom }) => ({ top, bottom }));
  }

  /** The one span that holds the most of an old span's rows and the fewest others. Undefined when all are deleted. */
  span(span: Span): (Span & { readonly exact: boolean }) | undefined {
    const pieces = this.rankedPieces(span);
    let best: Span | undefined;
    let [bestScore, score, top, rankEnd] = [0, -1, 0, 0];
    for (const piece of pieces) {
      score -= piece.rank - rankEnd;
      if (score < 0) [score, top] = [0, piece.top];
      score += piece.count;
      rankEnd = piece.rank + piece.count;
      if (score >= bestScore) [bestScore, best] = [score, { top, bottom: piece.bottom }];
    }
    return best && { ...best, exact: pieces.length === 1 };
  }

  private rankedPieces({ top, bottom }: Span): (Span & { rank: number; count: number })[] {
    const clipped = [];
    for (const run of this.runs.slice(this.firstRunFrom(top), this.firstRunFrom(bottom) + 1)) {
      const skipped = Math.max(0, top - run.from);
      const count = Math.min(run.length, bottom - run.from + 1) - skipped;
      const start = run.to + skipped;
      if (count > 0) clipped.push({ top: start, bottom: start + count - 1, rank: run.rank + skipped, count });
    }
    const pieces: typeof clipped = [];
    for (const piece of clipped.sort((a, b) => a.top - b.top)) {
      const last = pieces.at(-1);
      if (!last || last.rank + last.count < piece.rank) pieces.push(piece);
      else Object.assign(last, { bottom: piece.bottom, count: last.count + piece.count });
    }
    // A span that reaches the end of the sheet means "all the way down", and goes on doing so.
    const last = pieces.at(-1);
    if (last && bottom === LAST_ROW && top < bottom) last.bottom = LAST_ROW;
    if (last && bottom === LAST_ROW && top === 0) last.top = 0;
    return pieces;
  }

  /** The index of the first run that ends at or below this old row. */
  private firstRunFrom(old: number): number {
    let [low, high] = [0, this.runs.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      const run = this.runs[middle];
      if (run && run.from + run.length <= old) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
