import { clamp, tidy } from '../../text/numbers.ts';
import type { Period } from './samples.ts';

/** Beyond this, differences of values would overflow. */
const LARGEST = 1e300;

export interface ValueScale {
  readonly low: number;
  readonly high: number;
  /** One for each grid line, from the low end. */
  readonly labels: readonly string[];
}

function roundSteps(least: number): number[] {
  const power = 10 ** Math.floor(Math.log10(least));
  return [1, 2, 2.5, 5, 10, 20, 25, 50].map((factor) => factor * power).filter((step) => step >= least * 0.999);
}

/** An end that is not fixed is the nearest round number that holds the values from `min` to `max`. */
export function valueScale(
  [fixedLow, fixedHigh]: readonly [number | undefined, number | undefined],
  [min, max]: readonly [number, number],
  divisions: number,
): ValueScale {
  let low = clamp(fixedLow ?? Math.min(min, fixedHigh ?? min), -LARGEST, LARGEST);
  let high = clamp(fixedHigh ?? Math.max(max, low), -LARGEST, LARGEST);
  if (high - low <= Math.max(Math.abs(low) * 1e-9, 1e-30)) {
    const space = Math.abs(low) > 1e-20 ? Math.abs(low) / 10 : 1;
    [low, high] = [
      fixedLow === undefined && low !== 0 ? low - space : low,
      fixedLow === undefined && fixedHigh !== undefined && low !== 0 ? low : low + space,
    ];
  }
  if (fixedLow === undefined || fixedHigh === undefined) {
    const startFor = (step: number): number =>
      fixedLow !== undefined
        ? low
        : fixedHigh !== undefined
          ? high - step * divisions
          : Math.floor(tidy(low / step)) * step;
    const step = roundSteps((high - low) / divisions).find(
      (one) => tidy(startFor(one) + one * divisions) >= tidy(high),
    );
    if (step !== undefined) [low, high] = [tidy(startFor(step)), tidy(startFor(step) + step * divisions)];
  }
  const step = (high - low) / divisions;
  const labelOf = (value: number): string => String(Math.abs(value) < step * 1e-6 ? 0 : Number(value.toPrecision(7)));
  return { low, high, labels: Array.from({ length: divisions + 1 }, (_, index) => labelOf(low + index * step)) };
}

/** A value with the decimals that tell apart a few hundred places on the scale. */
export function readingOf(value: number, { low, high }: ValueScale): string {
  if (Number.isInteger(value)) return String(value);
  return value.toFixed(clamp(Math.ceil(2.5 - Math.log10(high - low)), 0, 9));
}

const [MINUTE, HOUR, DAY] = [60, 3600, 86_400];
const TIME_STEPS = [
  ...[1, 2, 5, 10, 15, 30].flatMap((count) => [count, count * MINUTE]),
  ...[1, 2, 3, 6, 12].map((count) => count * HOUR),
  ...[1, 2, 7, 14, 28, 91, 364].map((count) => count * DAY),
]
  .map((seconds) => seconds * 1000)
  .sort((a, b) => a - b);

/** The wanted step, doubled as often as it takes, or else the smallest round one, that is no shorter than `least`. */
export function timeStep(least: number, wanted: number | undefined): number {
  if (wanted !== undefined) return wanted * 2 ** Math.max(0, Math.ceil(Math.log2(least / wanted)));
  return TIME_STEPS.find((step) => step >= least) ?? least;
}

/** The moments of the period at which local time is a multiple of the step. Summer time may begin or end in it. */
export function timeTicks(period: Period, step: number, offsetAt: (time: number) => number): number[] {
  const probes = [period.from, ...multiplesIn(period, step, 0), period.to];
  return [...new Set(probes.map(offsetAt))]
    .flatMap((offset) => multiplesIn(period, step, offset).filter((time) => offsetAt(time) === offset))
    .sort((a, b) => a - b);
}

function multiplesIn({ from, to }: Period, step: number, offset: number): number[] {
  const first = Math.ceil((from + offset) / step) * step - offset;
  return Array.from({ length: Math.max(0, Math.floor((to - first) / step) + 1) }, (_, index) => first + index * step);
}
