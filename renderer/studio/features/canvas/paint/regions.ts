import { type Box, boundsOf, overlaps } from '#shared/paint/geometry.ts';

/** Each region costs a search through all objects, so more than these become one. */
const MOST_REGIONS = 48;

const areaOf = ({ width, height }: Box): number => width * height;

export function intersection(a: Box, b: Box): Box | undefined {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const [width, height] = [Math.min(a.x + a.width, b.x + b.width) - x, Math.min(a.y + a.height, b.y + b.height) - y];
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

/** What the hole leaves of the box, in up to four parts. */
export function without(box: Box, hole: Box): Box[] {
  const cut = intersection(box, hole);
  if (!cut) return [box];
  const [right, bottom] = [cut.x + cut.width, cut.y + cut.height];
  return [
    { ...box, height: cut.y - box.y },
    { ...box, y: bottom, height: box.y + box.height - bottom },
    { ...cut, x: box.x, width: cut.x - box.x },
    { ...cut, x: right, width: box.x + box.width - right },
  ].filter((part) => areaOf(part) > 0);
}

/** A few boxes that cover all of these. Two become one where that adds little. */
export function merged(boxes: readonly Box[]): Box[] {
  let regions: Box[] = [];
  for (const box of boxes) {
    let grown = box;
    regions = regions.filter((region) => {
      const both = boundsOf([region, grown]) ?? grown;
      const joins = areaOf(both) <= (overlaps(region, grown) ? 1.5 : 1) * (areaOf(region) + areaOf(grown));
      if (joins) grown = both;
      return !joins;
    });
    regions.push(grown);
    if (regions.length > MOST_REGIONS) return [boundsOf(boxes) ?? grown];
  }
  return regions;
}
