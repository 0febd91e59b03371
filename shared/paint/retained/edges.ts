/** A rectangle in a canvas's own pixels. The names are those of RBush. */
export interface Edges {
  readonly minX: number;
  readonly minY: number;
  readonly maxX: number;
  readonly maxY: number;
}

export function isEmpty({ minX, minY, maxX, maxY }: Edges): boolean {
  return !(minX < maxX && minY < maxY);
}

export function areaOf({ minX, minY, maxX, maxY }: Edges): number {
  return (maxX - minX) * (maxY - minY);
}

export function sameEdges(a: Edges, b: Edges): boolean {
  return a === b || (a.minX === b.minX && a.minY === b.minY && a.maxX === b.maxX && a.maxY === b.maxY);
}

export function meets(a: Edges, b: Edges): boolean {
  return a.minX < b.maxX && b.minX < a.maxX && a.minY < b.maxY && b.minY < a.maxY;
}

export function covers(outer: Edges, inner: Edges): boolean {
  return outer.minX <= inner.minX && outer.minY <= inner.minY && outer.maxX >= inner.maxX && outer.maxY >= inner.maxY;
}

export function intersection(a: Edges, b: Edges): Edges {
  return {
    minX: Math.max(a.minX, b.minX),
    minY: Math.max(a.minY, b.minY),
    maxX: Math.min(a.maxX, b.maxX),
    maxY: Math.min(a.maxY, b.maxY),
  };
}

export function union(a: Edges, b: Edges): Edges {
  return {
    minX: Math.min(a.minX, b.minX),
    minY: Math.min(a.minY, b.minY),
    maxX: Math.max(a.maxX, b.maxX),
    maxY: Math.max(a.maxY, b.maxY),
  };
}

export function grown({ minX, minY, maxX, maxY }: Edges, x: number, y = x): Edges {
  return { minX: minX - x, minY: minY - y, maxX: maxX + x, maxY: maxY + y };
}

/** Every pixel that it touches. A region with parts of pixels would blend its edges twice. */
export function wholePixels({ minX, minY, maxX, maxY }: Edges): Edges {
  return { minX: Math.floor(minX), minY: Math.floor(minY), maxX: Math.ceil(maxX), maxY: Math.ceil(maxY) };
}
