import { option } from '../kit/control-properties.ts';
import type { Property } from '../kit/property.ts';
import { choiceProperty, oneOf } from '../kit/property-kinds.ts';

export interface Scale {
  /** How many steps lie between the ends. */
  readonly steps: number;
  /** Every so many steps a mark is long, and has a number. */
  readonly longEvery: number;
  /** Marks on both sides of a narrow channel, not on one side of a wide bar. */
  readonly twoSided: boolean;
}

const DIVISIONS = [
  [4, 2],
  [5, 1],
  [10, 5],
  [20, 5],
  [50, 10],
] as const;

const SCALES: ReadonlyMap<string, Scale> = new Map(
  ['bar', 'slider'].flatMap((kind) =>
    DIVISIONS.map(([steps, longEvery]): [string, Scale] => [
      `scale_${steps}_${kind}`,
      { steps, longEvery, twoSided: kind === 'slider' },
    ]),
  ),
);

const NAMES = [...SCALES.keys(), 'none'];

export function scaleProperty(fallback: string): Property<Scale | undefined> {
  const help = 'The number of steps. A bar scale has marks on one side, a slider scale on both.';
  const choice = choiceProperty(option('Scale', 'Scale', 'Look', help, fallback), NAMES, oneOf(NAMES));
  return { ...choice, read: (text, context) => SCALES.get(choice.read(text, context) ?? '') };
}
