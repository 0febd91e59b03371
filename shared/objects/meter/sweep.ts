import { about } from '../../base/message.ts';

import * as messages from '../../base/messages.ts';
import { nameKey } from '../../base/name-key.ts';
import { parseNumber } from '../../text/numbers.ts';
import type { Property, ValuesOf } from '../kit/property.ts';
import { choiceProperty } from '../kit/property-kinds.ts';

/** The arc of a dial, in degrees counter-clockwise from three o'clock. */
export interface Sweep {
  readonly start: number;
  readonly sweep: number;
  readonly divisions: number;
}

const MAX_DIVISIONS = 100;
const DIVISIONS = 10;

const CIRCLE: Sweep = { start: 225, sweep: -270, divisions: DIVISIONS };
const SHAPES: ReadonlyMap<string, Sweep> = new Map([
  ['Circle', CIRCLE],
  ['Up', { ...CIRCLE, start: 180, sweep: -180 }],
  ['Down', { ...CIRCLE, start: 180, sweep: 180 }],
  ['Left', { ...CIRCLE, start: 270, sweep: -180 }],
  ['Right', { ...CIRCLE, start: 270, sweep: 180 }],
]);
const SHAPE_NAMES = [...SHAPES.keys()];

const angle: Property<Sweep | undefined> = {
  label: 'Angle',
  column: 'Format',
  option: 'Angle',
  category: 'Look',
  help: "Start, sweep and divisions, such as 225,-270,10, in place of a shape. 0 is three o'clock; a negative sweep runs clockwise.",
  editor: { kind: 'text' },
  read(text, context) {
    if (text.trim() === '') return undefined;
    const parts = text.split(',');
    const [start, sweep, divisions] = [...parts, String(DIVISIONS)].map(parseNumber);
    const hasArc = start !== undefined && sweep !== undefined && sweep !== 0 && Math.abs(sweep) <= 360;
    const hasScale =
      divisions !== undefined && Number.isInteger(divisions) && divisions >= 0 && divisions <= MAX_DIVISIONS;
    if (hasArc && hasScale && parts.length <= 3) return { start: start % 360, sweep, divisions };
    context.error(about(messages.badAngle({ limit: MAX_DIVISIONS, text }), { option: 'Angle' }));
    return undefined;
  },
};

export const sweepProperties = {
  shape: choiceProperty(
    {
      label: 'Shape',
      column: 'Format',
      option: SHAPE_NAMES.join('|'),
      default: 'Circle',
      category: 'Look',
      help: 'Three quarters of a circle, or its upper, lower, left or right half.',
    },
    SHAPE_NAMES,
    (text) => [...SHAPES].find(([name]) => nameKey(name) === nameKey(text))?.[1],
  ),
  angle,
};

export function sweepOf(props: ValuesOf<typeof sweepProperties>): Sweep {
  return props.angle ?? props.shape ?? CIRCLE;
}
