import type { Color } from '../color.ts';
import type { Point } from '../geometry.ts';
import type { Artwork, Painter, ShapeStyle, TextStyle } from '../painter.ts';
import { covers, type Edges, grown, isEmpty, meets, union, wholePixels } from './edges.ts';

/** One call of a painter, kept. Its `edges` hold all that it paints. */
export type Figure = Block | Lettering | Shape;

/** A plain filled rectangle, already cut to its clip. Any part of it can be painted without one. */
export interface Block {
  readonly kind: 'block';
  readonly edges: Edges;
  readonly color: Color;
}

interface Clipped {
  readonly edges: Edges;
  readonly clip: Edges;
  /** It may reach beyond its clip. */
  readonly isCut: boolean;
}

/** A line of text, at a point of the screen. */
export interface Lettering extends Clipped {
  readonly kind: 'text';
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly style: TextStyle;
}

export interface Shape extends Clipped {
  readonly kind: 'shape';
  /** With the style, all that tells it from another. */
  readonly key: readonly unknown[];
  readonly style: ShapeStyle;
  /** Where there is nothing of it but its fill. */
  readonly insides: readonly Edges[];
  /** If that is all it paints, and where on the screen. */
  readonly placed?: { readonly artwork: Artwork; readonly at: Point } | undefined;
  paint(painter: Painter): void;
}

const MAX_REGIONS = 4;
/** Changes that lie nearer are painted as one. */
const NEAR = 2;

/** Regions outside which two lists paint the same. A figure that has not changed is the same object in both. */
export function differences(before: readonly Figure[], after: readonly Figure[]): Edges[] {
  const regions: Edges[] = [];
  for (let index = 0; index < before.length || index < after.length; index++) {
    const old = before[index];
    const now = after[index];
    if (old === now) continue;
    const strip = old?.kind === 'block' && now?.kind === 'block' ? stripBetween(old, now) : undefined;
    if (strip) include(regions, strip);
    else {
      if (old) include(regions, old.edges);
      if (now) include(regions, now.edges);
    }
  }
  return regions;
}

/** What a bar has gained or lost at one end. */
function stripBetween({ edges: a, color }: Block, { edges: b, color: newColor }: Block): Edges | undefined {
  if (color !== newColor || isEmpty(a) || isEmpty(b)) return undefined;
  const { minX, minY, maxX, maxY } = union(a, b);
  if (a.minX === b.minX && a.maxX === b.maxX) {
    if (a.minY === b.minY) return { minX, minY: Math.min(a.maxY, b.maxY), maxX, maxY };
    if (a.maxY === b.maxY) return { minX, minY, maxX, maxY: Math.max(a.minY, b.minY) };
  } else if (a.minY === b.minY && a.maxY === b.maxY) {
    if (a.minX === b.minX) return { minX: Math.min(a.maxX, b.maxX), minY, maxX, maxY };
    if (a.maxX === b.maxX) return { minX, minY, maxX: Math.max(a.minX, b.minX), maxY };
  }
  return undefined;
}

function include(regions: Edges[], changed: Edges): void {
  // A new text mostly lies where the old one did.
  const last = regions.at(-1);
  if (isEmpty(changed) || (last && covers(last, changed))) return;
  let region = wholePixels(changed);
  for (let index = regions.length - 1; index >= 0; index--) {
    const other = regions[index];
    if (!other || (regions.length < MAX_REGIONS && !meets(grown(other, NEAR), region))) continue;
    region = union(region, other);
    regions.splice(index, 1);
  }
  regions.push(region);
}
