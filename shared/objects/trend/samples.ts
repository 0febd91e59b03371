/** A value holds from its time until the next sample. Without a value, nothing is known from then on. */
export interface Sample {
  readonly time: number;
  readonly value: number | undefined;
}

/** In milliseconds since 1970. */
export interface Period {
  readonly from: number;
  readonly to: number;
}

/** How many samples lie before this time. */
export function countBefore(samples: readonly Sample[], time: number): number {
  let [low, high] = [0, samples.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((samples[middle]?.time ?? time) < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function valueAt(samples: readonly Sample[], time: number): number | undefined {
  return samples[countBefore(samples, Math.floor(time) + 1) - 1]?.value;
}

/** The samples of a period, both ends included, led by the one that holds at its start. */
export function within(samples: readonly Sample[], { from, to }: Period): Sample[] {
  const first = countBefore(samples, Math.floor(from) + 1);
  const held = samples[first - 1];
  const inside = samples.slice(first, countBefore(samples, Math.floor(to) + 1));
  return held && from <= to ? [{ time: from, value: held.value }, ...inside] : inside;
}

/** Of each `step` milliseconds keeps the lowest, the highest and the last sample, and that there was a gap. */
export function decimate(samples: readonly Sample[], step: number): Sample[] {
  const kept: Sample[] = [];
  let picks: { low?: Sample; high?: Sample; gap?: Sample } = {};
  for (const [index, sample] of samples.entries()) {
    const { time, value } = sample;
    if (value === undefined) picks.gap ??= sample;
    else {
      if (value < (picks.low?.value ?? Infinity)) picks.low = sample;
      if (value > (picks.high?.value ?? -Infinity)) picks.high = sample;
    }
    const next = samples[index + 1];
    if (next && Math.floor(next.time / step) === Math.floor(time / step)) continue;
    kept.push(...[...new Set([...Object.values(picks), sample])].sort((a, b) => a.time - b.time));
    picks = {};
  }
  return kept;
}

/**
 * A curve through the lowest and highest value of each interval, both stamped with its start. An interval has no line
 * from its first gap on, since nothing tells when the value was good again.
 */
export function outlineOf(
  lows: readonly Sample[],
  highs: readonly Sample[],
  gaps: readonly Sample[],
  interval: number,
  end: number,
): Sample[] {
  const highAt = new Map(highs.map(({ time, value }) => [time, value]));
  const outline: Sample[] = [];
  for (const { time, value: low } of lows) {
    const high = highAt.get(time) ?? low;
    const gap = gaps[countBefore(gaps, time)];
    const until = Math.min(time + interval, end, gap?.time ?? end);
    const before = outline.at(-1)?.value;
    const falls = before !== undefined && low !== undefined && high !== undefined && before > (low + high) / 2;
    if (until > time) outline.push({ time, value: falls ? high : low });
    if (until > time && high !== low) outline.push({ time: Math.floor((time + until) / 2), value: falls ? low : high });
    if (gap && gap.time < time + interval) outline.push(gap);
  }
  return outline;
}

/** A part of a curve without a gap. Its last value holds until `to`. */
export interface Stretch {
  readonly samples: readonly { readonly time: number; readonly value: number }[];
  readonly to: number;
}

export function stretchesOf(samples: readonly Sample[], end: number): Stretch[] {
  const stretches: Stretch[] = [];
  let open: Stretch['samples'][number][] = [];
  for (const { time, value } of [...samples, { time: end, value: undefined }]) {
    if (value !== undefined) open.push({ time, value });
    else if (open.length > 0) {
      stretches.push({ samples: open, to: time });
      open = [];
    }
  }
  return stretches;
}
