import type { RowId } from '../project/document.ts';
import { type Hunk, hunksBetween } from './hunks.ts';
import type { Listing } from './listing.ts';
import { isHeading } from './spans.ts';

/** The rows that have left the text, by each text that they had. */
export type Departed = Map<string, Set<RowId>>;

/** Comparing each with each is for what a hand can change at once. */
const MAX_COMPARISONS = 10_000;

export function noteDeparture(departed: Departed, text: string, id: RowId): void {
  const key = text.trim();
  departed.set(key, (departed.get(key) ?? new Set<RowId>()).add(id));
}

/**
 * For each line, the row that it was: an untouched line, else one that was moved or has come back, else one that was
 * edited. Lines that go are added to `departed`.
 */
export function followRows(before: Listing, lines: readonly string[], departed: Departed): (RowId | undefined)[] {
  const hunks = hunksBetween(before.lines, lines);
  const idAt = (line: number): RowId | undefined =>
    isHeading(before.lines[line] ?? '') ? undefined : before.rows[line]?.id;
  const ids: (RowId | undefined)[] = [];
  const leaving: Departed = new Map();
  let from = 0;
  for (const hunk of hunks) {
    while (from < hunk.from) ids.push(idAt(from++));
    for (; from < hunk.to; from++) {
      const id = idAt(from);
      if (id) for (const place of [leaving, departed]) noteDeparture(place, before.lines[from] ?? '', id);
    }
    while (ids.length < hunk.newTo) ids.push(undefined);
  }
  while (ids.length < lines.length) ids.push(idAt(from++));

  const taken = new Set(ids);
  const isFree = (line: number): boolean => ids[line] === undefined && !isHeading(lines[line] ?? '');
  const give = (line: number, id: RowId | undefined): boolean => {
    if (id === undefined || taken.has(id) || !isFree(line)) return false;
    ids[line] = id;
    taken.add(id);
    return true;
  };
  const arrived = hunks.flatMap(({ newFrom, newTo }) => range(newFrom, newTo));
  for (const place of [leaving, departed]) {
    for (const line of arrived.filter(isFree)) {
      const candidates = place.get(lines[line]?.trim() ?? '');
      for (const id of candidates ?? []) if (give(line, id) && candidates?.delete(id)) break;
    }
  }
  for (const hunk of hunks) for (const [old, line] of editedPairs(hunk, before.lines, lines)) give(line, idAt(old));
  return ids;
}

function range(from: number, to: number): number[] {
  return Array.from({ length: to - from }, (_, index) => from + index);
}

/** The likeliest first. An emptied line is no edit of its row, which may be on its way elsewhere. */
function editedPairs(hunk: Hunk, before: readonly string[], after: readonly string[]): [number, number][] {
  const olds = range(hunk.from, hunk.to).filter((line) => before[line]?.trim());
  const news = range(hunk.newFrom, hunk.newTo).filter((line) => after[line]?.trim());
  const inPlace =
    olds.length === news.length ? olds.map((old, index): [number, number] => [old, news[index] ?? 0]) : [];
  if (olds.length * news.length > MAX_COMPARISONS) return inPlace;
  const scored = olds.flatMap((old) => {
    const words = new Set(before[old]?.trim().split(/\s+/));
    return news.map((line) => ({
      old,
      line,
      shared: after[line]?.split(/\s+/).filter((word) => words.has(word)).length ?? 0,
    }));
  });
  const alike = scored.filter(({ shared }) => shared > 0).sort((a, b) => b.shared - a.shared);
  return [...alike.map(({ old, line }): [number, number] => [old, line]), ...inPlace];
}
