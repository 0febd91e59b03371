// An entry's age is not read off the wall clock alone: that may stand at 1970, or years ahead.

import { DAY } from '#shared/base/clock.ts';

/** A longer pause may as well be a wrong clock, and so does not count towards any entry's age. */
export const LONGEST_PAUSE = 90 * DAY;

/** The stretches of time in which the history was written, oldest first. */
export type Calendar = readonly (readonly [from: number, to: number])[];

export function withMoment(calendar: Calendar, now: number): Calendar {
  const near = calendar.filter(([from, to]) => now >= from - LONGEST_PAUSE && now <= to + LONGEST_PAUSE);
  const joined = [Math.min(now, ...near.flat()), Math.max(now, ...near.flat())] as const;
  return [...calendar.filter((stretch) => !near.includes(stretch)), joined].sort(([a], [b]) => a - b);
}

/** The time before which entries are older than `age`, if there is one. */
export function timeBack(calendar: Calendar, now: number, age: number): number | undefined {
  let left = age;
  for (const [from, to] of withMoment(calendar, now).toReversed()) {
    if (from > now) continue;
    const end = Math.min(to, now);
    if (end - from > left) return end - left;
    left -= end - from;
  }
  return undefined;
}
