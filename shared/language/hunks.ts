import { diffArrays } from 'diff';

/** Lines `from` to before `to` gave way to lines `newFrom` to before `newTo`. */
export interface Hunk {
  readonly from: number;
  readonly to: number;
  readonly newFrom: number;
  readonly newTo: number;
}

/** Beyond this many changed lines the search would be slow, and all between the first and the last is one hunk. */
const MAX_EDITS = 600;

export function hunksBetween(before: readonly string[], after: readonly string[]): Hunk[] {
  let [start, end, newEnd] = [0, before.length, after.length];
  while (start < end && start < newEnd && before[start] === after[start]) start++;
  while (end > start && newEnd > start && before[end - 1] === after[newEnd - 1]) [end, newEnd] = [end - 1, newEnd - 1];
  const parts = diffArrays(before.slice(start, end), after.slice(start, newEnd), { maxEditLength: MAX_EDITS });
  if (!parts) return [{ from: start, to: end, newFrom: start, newTo: newEnd }];

  const hunks: Hunk[] = [];
  let [from, newFrom] = [start, start];
  for (const { added, removed, count } of parts) {
    const [to, newTo] = [from + (added ? 0 : count), newFrom + (removed ? 0 : count)];
    if (added || removed) {
      const joined = hunks.at(-1)?.to === from && hunks.at(-1)?.newTo === newFrom ? hunks.pop() : undefined;
      hunks.push({ from, newFrom, ...joined, to, newTo });
    }
    [from, newFrom] = [to, newTo];
  }
  return hunks;
}

/** Where a line stands afterwards; nothing if it was changed. */
export function lineAfter(hunks: readonly Hunk[], line: number): number | undefined {
  const hunk = hunks.findLast(({ from }) => from <= line);
  if (!hunk) return line;
  return line < hunk.to ? undefined : line + hunk.newTo - hunk.to;
}

export function reversed(hunks: readonly Hunk[]): Hunk[] {
  return hunks.map(({ from, to, newFrom, newTo }) => ({ from: newFrom, to: newTo, newFrom: from, newTo: to }));
}

/** `mine` with the changes from `base` to `theirs`. Where both changed a line, mine stays and `clashes` is set. */
export function mergeLines(
  base: readonly string[],
  mine: readonly string[],
  theirs: readonly string[],
): { lines: readonly string[]; clashes: boolean } {
  const own = hunksBetween(base, mine);
  if (own.length === 0) return { lines: theirs, clashes: false };
  const others = hunksBetween(base, theirs).flatMap(lineByLine);
  const free = others.filter(({ from, to }) => !own.some((hunk) => from < hunk.to && hunk.from < to));
  const changes = [
    ...own.map((hunk) => ({ ...hunk, source: mine })),
    ...free.map((hunk) => ({ ...hunk, source: theirs })),
  ];
  const parts: (readonly string[])[] = [];
  let at = 0;
  for (const { from, to, newFrom, newTo, source } of changes.sort((a, b) => a.from - b.from || a.to - b.to)) {
    parts.push(base.slice(at, from), source.slice(newFrom, newTo));
    at = to;
  }
  return { lines: [...parts.flat(), ...base.slice(at)], clashes: free.length < others.length };
}

/** Lines that were each edited in place are changes of their own. */
export function lineByLine(hunk: Hunk): Hunk[] {
  const { from, to, newFrom, newTo } = hunk;
  if (to - from !== newTo - newFrom) return [hunk];
  return Array.from({ length: to - from }, (_, n) => ({
    from: from + n,
    to: from + n + 1,
    newFrom: newFrom + n,
    newTo: newFrom + n + 1,
  }));
}
