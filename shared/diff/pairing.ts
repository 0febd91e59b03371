import { diffArrays } from 'diff';

/** A row to be recognised. Rows with one `key` are of a kind; a `named` row is the only one that should have its key. */
export interface Candidate {
  readonly id: string;
  readonly cells: readonly string[];
  /** The cells as one text. */
  readonly text: string;
  readonly key: string;
  readonly named: boolean;
  /** Its place in its list. */
  readonly index: number;
}

type List = readonly Candidate[];

/** Past these, exact methods give way to quick ones. */
const MAX_EDIT_LENGTH = 400;
const MAX_COMPARISONS = 10_000;

/** The share of filled cells that two rows have in common. */
function likeness(a: Candidate, b: Candidate): number {
  let [same, filled] = [0, 0];
  for (let column = Math.max(a.cells.length, b.cells.length); column-- > 0; ) {
    if (!a.cells[column] && !b.cells[column]) continue;
    filled++;
    if (a.cells[column] === b.cells[column]) same++;
  }
  return filled === 0 ? 1 : same / filled;
}

function grouped(list: List, keyOf: (row: Candidate) => string): Map<string, Candidate[]> {
  const groups = new Map<string, Candidate[]>();
  for (const row of list) {
    const key = keyOf(row);
    if (!groups.get(key)?.push(row)) groups.set(key, [row]);
  }
  return groups;
}

/** Finds which old row each new row was. Every method leaves alone the rows that already have a partner. */
export class Pairing {
  /** From the new id to the old. */
  readonly oldIds = new Map<string, string>();
  readonly #taken = new Set<string>();

  pair(old: { readonly id: string } | undefined, now: { readonly id: string } | undefined): void {
    if (!old || !now || this.#taken.has(old.id) || this.oldIds.has(now.id)) return;
    this.oldIds.set(now.id, old.id);
    this.#taken.add(old.id);
  }

  free(before: List, after: List): [List, List] {
    return [before.filter(({ id }) => !this.#taken.has(id)), after.filter(({ id }) => !this.oldIds.has(id))];
  }

  /** Two versions of one list: unchanged rows, then edited ones of a kind, then renamed ones. */
  align(before: List, after: List): void {
    this.#inSequence(...this.free(before, after));
    this.inOrder(before, after, ({ text }) => text);
    const [old, now] = this.free(before, after);
    const kinds = grouped(old, ({ key }) => key);
    for (const [key, rows] of grouped(now, ({ key }) => key)) {
      const olds = kinds.get(key) ?? [];
      const staysInPlace = olds.length === 1 && rows.length === 1 && olds[0]?.index === rows[0]?.index;
      this.alike(olds, rows, rows[0]?.named || staysInPlace ? 0 : 0.3);
    }
    const [oldLeft, newLeft] = this.free(old, now);
    this.alike(oldLeft, newLeft, 0.65);
  }

  /** Pairs the first with the first, and so on, among rows with the same key. */
  inOrder(before: List, after: List, keyOf: (row: Candidate) => string): void {
    const [old, now] = this.free(before, after);
    const waiting = grouped(old.toReversed(), keyOf);
    for (const row of now) this.pair(waiting.get(keyOf(row))?.pop(), row);
  }

  /** Pairs the most alike first, and of those the nearest. */
  alike(before: List, after: List, least: number): void {
    let [old, now] = this.free(before, after);
    if (old.length * now.length > MAX_COMPARISONS) {
      this.#byTellingCells(old, now, least);
      [old, now] = this.free(old, now);
    }
    if (old.length * now.length > MAX_COMPARISONS) {
      for (const [index, row] of now.entries()) {
        if (old[index] && likeness(old[index], row) >= least) this.pair(old[index], row);
      }
      return;
    }
    const pairs = old
      .flatMap((a) => now.map((b) => ({ a, b, score: likeness(a, b), distance: Math.abs(a.index - b.index) })))
      .filter(({ score }) => score >= least)
      .sort((one, other) => other.score - one.score || one.distance - other.distance);
    for (const { a, b } of pairs) this.pair(a, b);
  }

  /** Of equal rows, this pairs those that keep the order. */
  #inSequence(allBefore: List, allAfter: List): void {
    const texts = (list: List): string[] => list.map(({ text }) => text);
    const [oldTexts, newTexts] = [new Set(texts(allBefore)), new Set(texts(allAfter))];
    const before = allBefore.filter(({ text }) => newTexts.has(text));
    const after = allAfter.filter(({ text }) => oldTexts.has(text));
    let [old, now] = [0, 0];
    for (const { added, removed, count } of diffArrays(texts(before), texts(after), {
      maxEditLength: MAX_EDIT_LENGTH,
    }) ?? []) {
      if (!added && !removed) for (let step = 0; step < count; step++) this.pair(before[old + step], after[now + step]);
      if (!added) old += count;
      if (!removed) now += count;
    }
  }

  /** A value that only one row on each side has, such as a variable, tells who is who. Words tell more than numbers. */
  #byTellingCells(before: List, after: List, least: number): void {
    const width = before.reduce((most, { cells }) => Math.max(most, cells.length), 0);
    const columns = Array.from({ length: width }, (_, column) => {
      const cell = ({ cells }: Candidate): string => cells[column] ?? '';
      const olds = grouped(before.filter(cell), cell);
      const pairs = [...grouped(after.filter(cell), cell)].flatMap(([text, [row, duplicate]]) => {
        const [old, oldDuplicate] = olds.get(text) ?? [];
        return old && row && !duplicate && !oldDuplicate && likeness(old, row) >= least ? [{ old, row }] : [];
      });
      return { pairs, weight: pairs.reduce((sum, { row }) => sum + (Number.isNaN(Number(cell(row))) ? 2 : 1), 0) };
    });
    for (const { pairs } of columns.sort((a, b) => b.weight - a.weight))
      for (const { old, row } of pairs) this.pair(old, row);
  }
}
