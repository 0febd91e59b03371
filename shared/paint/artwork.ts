import { boundsOf, inset } from './geometry.ts';
import type { Artwork } from './painter.ts';

/** A colour that a variable gives would fill the memory. */
const MAX_KEPT = 16;
const kept = new WeakMap<object, Map<string, Artwork>>();

/** The same object for the same shape in the same state, so that painters know it again. */
export function artworkOf(shape: object, state: string, make: () => Artwork['strokes']): Artwork {
  const states = kept.get(shape) ?? new Map<string, Artwork>();
  const known = states.get(state);
  if (known) return known;
  const strokes = make();
  const inked = strokes.map(([{ bounds }, { stroke, strokeWidth = 1 }]) =>
    inset(bounds, stroke ? -strokeWidth / 2 : 0),
  );
  const artwork = { strokes, bounds: boundsOf(inked) ?? { x: 0, y: 0, width: 0, height: 0 } };
  if (states.size >= MAX_KEPT) states.clear();
  kept.set(shape, states.set(state, artwork));
  return artwork;
}
