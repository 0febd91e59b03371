import type { Size } from '../paint/geometry.ts';
import type { Port } from '../paint/outline.ts';

/**
 * How a part takes its colours.
 * - `body`: outlined, and filled with the colour of the state.
 * - `shell`: outlined, and filled with a neutral tone, as an actuator or a base is.
 * - `vessel`: as `shell`, and filled from below with the colour of the state, up to the level.
 * - `line` and `fine`: only a line, of the full and of half the width.
 * - `solid`: filled with the colour of the outline.
 */
export type PartRole = 'body' | 'shell' | 'vessel' | 'line' | 'fine' | 'solid';

export interface SymbolPart {
  readonly role: PartRole;
  /** SVG path data with the absolute commands M, L, H, V, C and Z, in the symbol's own size. */
  readonly path: string;
  /** Drawn only while the state is 0, or only while it is not, so that a state never rests on colour alone. */
  readonly when?: 'off' | 'on';
}

/** All that a panel needs to paint a symbol. Its size is that of a new one. */
export interface SymbolDrawing extends Size {
  /** It fills a box of any proportions. Any other keeps its own, in the middle of its box. */
  readonly stretches?: true;
  readonly parts: readonly SymbolPart[];
  readonly ports: readonly Port[];
}

export interface LibrarySymbol extends SymbolDrawing {
  /** What the Text cell holds, such as `valve-motor`. */
  readonly name: string;
  readonly label: string;
  readonly category: string;
  /** Other words that the palette finds it by. */
  readonly keywords: string;
}
