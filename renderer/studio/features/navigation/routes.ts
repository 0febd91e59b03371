import type { Arrow, MapPage, PageMap } from '#shared/analysis/page-map.ts';
import type { Box, Point, Size } from '#shared/paint/geometry.ts';

export const CARD: Size = { width: 140, height: 112 };
const GAP: Size = { width: 76, height: 32 };
const MARGIN = 32;
const [LANES, LANE_WIDTH] = [5, 6];
const CORNER = 6;

export function boxOf({ column, row }: MapPage): Box {
  return { x: MARGIN + column * (CARD.width + GAP.width), y: MARGIN + row * (CARD.height + GAP.height), ...CARD };
}

export function sizeOf({ pages }: PageMap): Size {
  const boxes = pages.map(boxOf);
  return {
    width: Math.max(0, ...boxes.map(({ x }) => x)) + CARD.width + GAP.width,
    height: Math.max(0, ...boxes.map(({ y }) => y)) + CARD.height + MARGIN,
  };
}

/** The corners of an arrow. It keeps to the gaps between the cards, in a lane that it shares with its page's others. */
export function routeOf({ from, to }: Arrow): Point[] {
  const [start, end] = [boxOf(from), boxOf(to)];
  const isOnward = to.column > from.column;
  const [leavesRight, entersRight] = [to.column >= from.column, !isOnward];
  const lane = (from.row + from.column) % LANES;
  // Those that lead on run above those that lead back, and each has its own lanes.
  const [height, shift] = isOnward ? [40, 0] : [66, LANE_WIDTH / 2];
  const laneBeside = (box: Box, isRight: boolean): number =>
    box.x + (isRight ? box.width : -GAP.width) + 24 + lane * LANE_WIDTH + shift;
  const [out, into] = [laneBeside(start, leavesRight), laneBeside(end, entersRight)];
  const first = {
    x: start.x + (leavesRight ? start.width : 0),
    y: start.y + (to.column === from.column ? 88 : height),
  };
  const last = { x: end.x + (entersRight ? end.width : 0), y: end.y + height };
  const above = end.y - GAP.height + 6 + lane * 3;
  const between =
    out === into
      ? []
      : [
          { x: out, y: above },
          { x: into, y: above },
        ];
  return [first, { x: out, y: first.y }, ...between, { x: into, y: last.y }, last];
}

/** With round corners. */
export function pathOf(points: readonly Point[]): string {
  const towards = (at: Point, other: Point): string => {
    const step = (by: number): number => Math.sign(by) * Math.min(CORNER, Math.abs(by) / 2);
    return `${at.x + step(other.x - at.x)} ${at.y + step(other.y - at.y)}`;
  };
  return points
    .map((at, index) => {
      const [before, after] = [points[index - 1], points[index + 1]];
      if (!before || !after) return `${before ? 'L' : 'M'}${at.x} ${at.y}`;
      return `L${towards(at, before)}Q${at.x} ${at.y} ${towards(at, after)}`;
    })
    .join('');
}

/** The nearest card in a direction. */
export function neighbourOf({ pages }: PageMap, page: MapPage, columns: number, rows: number): MapPage | undefined {
  const ahead = (other: MapPage): number => (other.column - page.column) * columns + (other.row - page.row) * rows;
  const aside = (other: MapPage): number => Math.abs(columns ? other.row - page.row : other.column - page.column);
  const inLine = pages.filter((other) => ahead(other) > 0 && (columns !== 0 || aside(other) === 0));
  return inLine.sort((a, b) => ahead(a) - ahead(b) || aside(a) - aside(b))[0];
}
