import { test } from '@playwright/test';

/** A bound on a figure's median: on the median itself, or on its ratio to another figure or to one of the peer's. */
export interface Target {
  readonly atMost?: number;
  readonly atLeast?: number;
  /** The name of another figure. */
  readonly of?: string;
  /** A key of the summary in the file that `--peer` names. */
  readonly ofPeer?: string;
}

export interface Sample {
  readonly name: string;
  readonly unit: string;
  readonly value: number;
  readonly target?: Target;
}

export const SAMPLE = 'sample';

/** Adds one sample to a figure. The reporter takes the median over all samples of that name. */
export function record(name: string, unit: string, value: number, target?: Target): void {
  if (!Number.isFinite(value)) throw new Error(`"${name}" was measured as ${value}.`);
  const sample: Sample = { name, unit, value, target };
  test.info().annotations.push({ type: SAMPLE, description: JSON.stringify(sample) });
}

/** The value that this share of the values lie below: 0.5 gives the median. */
export function quantile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.min(sorted.length - 1, Math.floor(sorted.length * share))] ?? Number.NaN;
}
