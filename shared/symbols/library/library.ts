import type { LibrarySymbol } from '../drawing.ts';
import { CONVEYING } from './conveying.ts';
import { DRIVES } from './drives.ts';
import { FITTINGS } from './fittings.ts';
import { HEAT } from './heat.ts';
import { INSTRUMENTS } from './instruments.ts';
import { PUMPS } from './pumps.ts';
import { SIGNS } from './signs.ts';
import { VALVES } from './valves.ts';
import { VESSELS } from './vessels.ts';

/** In the order of the palette. */
export const SYMBOLS: readonly LibrarySymbol[] = [
  ...VALVES,
  ...PUMPS,
  ...DRIVES,
  ...VESSELS,
  ...HEAT,
  ...FITTINGS,
  ...CONVEYING,
  ...INSTRUMENTS,
  ...SIGNS,
];
