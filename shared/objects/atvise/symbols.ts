import type { Color } from '../../paint/color.ts';
import type { Box, Point } from '../../paint/geometry.ts';
import type { Painter } from '../../paint/painter.ts';
import { option } from '../kit/control-properties.ts';
import type { Property } from '../kit/property.ts';
import { choiceProperty, oneOf } from '../kit/property-kinds.ts';

/** On a grid of 20 by 20, as x and y in turn. */
type Figure = { readonly line: readonly number[] } | { readonly area: readonly number[] };

/** Degrees run clockwise from the top. */
function arc(x: number, y: number, radius: number, from = 0, to = 375): number[] {
  const steps = Math.ceil((to - from) / 15);
  return Array.from({ length: steps + 1 }, (_, step) => {
    const angle = ((from + ((to - from) * step) / steps) * Math.PI) / 180;
    return [x + radius * Math.sin(angle), y - radius * Math.cos(angle)];
  }).flat();
}

const BULB = [10, 14.5, 8, 14.5, ...arc(10, 9, 4.2, -145, 145), 12, 14.5, 10, 14.5];
const SOCKET = { line: [8, 17.2, 12, 17.2] };
const RAYS = [-90, -45, 0, 45, 90].map((angle) => ({
  line: [6.4, 8.6].flatMap((radius) => arc(10, 9, radius, angle, angle + 1).slice(0, 2)),
}));
const VALVE = [10, 10, 2.5, 5, 2.5, 15, 17.5, 5, 17.5, 15, 10, 10];
const IMPELLER = [7, 5.5, 15, 10, 7, 14.5, 7, 5.5, 15, 10];

const SYMBOLS = {
  lamp: [{ area: BULB }, { line: BULB }, SOCKET, ...RAYS],
  lamp_off: [{ line: BULB }, SOCKET],
  disc: [{ area: arc(10, 10, 5.5) }],
  ring: [{ line: arc(10, 10, 5) }],
  square: [{ area: [5.5, 5.5, 14.5, 5.5, 14.5, 14.5, 5.5, 14.5] }],
  check: [{ line: [4.5, 10.5, 8.5, 14.5, 15.5, 6] }],
  cross: [{ line: [5.5, 5.5, 14.5, 14.5] }, { line: [14.5, 5.5, 5.5, 14.5] }],
  power: [{ line: arc(10, 10.5, 6.5, 35, 325) }, { line: [10, 2, 10, 10] }],
  play: [{ area: [6.5, 4, 16, 10, 6.5, 16] }],
  pause: [
    { area: [5.5, 4.5, 8.7, 4.5, 8.7, 15.5, 5.5, 15.5] },
    { area: [11.3, 4.5, 14.5, 4.5, 14.5, 15.5, 11.3, 15.5] },
  ],
  up: [{ area: [10, 5, 16, 14, 4, 14] }],
  down: [{ area: [10, 15, 16, 6, 4, 6] }],
  valve: [{ area: VALVE }, { line: VALVE }],
  valve_off: [{ line: VALVE }],
  pump: [{ line: arc(10, 10, 8) }, { area: IMPELLER }],
  pump_off: [{ line: arc(10, 10, 8) }, { line: IMPELLER }],
} satisfies Record<string, readonly Figure[]>;

export type SymbolName = keyof typeof SYMBOLS;

const NAMES = Object.keys(SYMBOLS) as SymbolName[];

export function symbolProperty(name: string, label: string, help: string, fallback: SymbolName): Property<SymbolName> {
  const choice = choiceProperty(option(name, label, 'Look', help, fallback), NAMES, oneOf(NAMES));
  return { ...choice, read: (text, context) => choice.read(text, context) ?? fallback };
}

/** `box` is square. */
export function paintSymbol(painter: Painter, name: SymbolName, box: Box, color: Color): void {
  const unit = box.width / 20;
  const pointsOf = (numbers: readonly number[]): Point[] =>
    numbers.flatMap((x, index) =>
      index % 2 ? [] : { x: box.x + x * unit, y: box.y + (numbers[index + 1] ?? 0) * unit },
    );
  const figures: readonly Figure[] = SYMBOLS[name];
  for (const figure of figures) {
    if ('area' in figure) painter.path(pointsOf(figure.area), { fill: color });
    else painter.path(pointsOf(figure.line), { stroke: color, strokeWidth: 1.5 * unit });
  }
}
