import type { Series } from './series.ts';

/** A little below the capacity, so that a series is not trimmed with every batch. */
const TRIMMED_SHARE = 0.97;
/** After the limit was lowered, the rest waits for the next flushes, and the server goes on answering. */
const DROPS_PER_TRIM = 50;

/**
 * Takes the oldest entries from the largest series only, so a fast variable never costs a slow one its history.
 * It stops as soon as the archive fits, and says whether it does.
 */
export function trim(all: readonly Series[], excess: number, drop: (series: Series, bytes: number) => void): boolean {
  if (excess <= 0) return true;
  const bySize = all.toSorted((a, b) => a.bytes - b.bytes);
  const capacity = Math.max(0, bytesOf(all) - excess);
  const share = fairShare(bySize, capacity * TRIMMED_SHARE);
  let [left, drops] = [excess, 0];
  for (const series of bySize.reverse()) {
    const before = series.bytes;
    while (series.bytes > share && series.count > 0) {
      if (++drops > DROPS_PER_TRIM) return left <= before - series.bytes;
      drop(series, series.bytes - share);
    }
    left -= before - series.bytes;
    if (left <= 0) break;
  }
  return true;
}

export const bytesOf = (all: readonly Series[]): number => all.reduce((sum, { bytes }) => sum + bytes, 0);

/** What each of the large series may keep, when the small ones keep all that they have. */
function fairShare(smallestFirst: readonly Series[], capacity: number): number {
  let left = capacity;
  for (const [index, { bytes }] of smallestFirst.entries()) {
    const share = left / (smallestFirst.length - index);
    if (bytes > share) return share;
    left -= bytes;
  }
  return capacity;
}
