const MILLISECONDS = { s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 } as const;

export const UNITS = ['s', 'm', 'h', 'd', 'M'] as const;

export interface Period {
  readonly interval: number;
  readonly unit: (typeof UNITS)[number];
}

/** The start of the interval that holds the time, or of a later one. Intervals are counted from 1970-01-01 00:00 UTC. */
export function intervalStart(time: number, { interval, unit }: Period, later = 0): number {
  if (unit !== 'M') {
    const length = interval * MILLISECONDS[unit];
    return (Math.floor(time / length) + later) * length;
  }
  const date = new Date(time);
  const month = (date.getUTCFullYear() - 1970) * 12 + date.getUTCMonth();
  return Date.UTC(1970, (Math.floor(month / interval) + later) * interval);
}
