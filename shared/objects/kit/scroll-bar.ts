import type { Box, Point } from '../../paint/geometry.ts';
import type { Painter } from '../../paint/painter.ts';
import type { Operation } from './object-type.ts';

export const BAR_WIDTH = 6;
/** A finger that moves less than this many pixels in a list taps, and does not scroll. */
export const SLACK = 8;
/** Where a finger takes the bar and not the content. */
const BAR_REACH = 18;
const MIN_THUMB = 16;

/** Content that scrolls up and down behind `view`. Lengths are pixels. */
export interface Scrolled {
  readonly view: Box;
  readonly scroll: number;
  readonly maxScroll: number;
}

/** The same from left to right. */
interface SideScrolled {
  readonly view: Box;
  readonly scrollX: number;
  readonly maxScrollX: number;
}

/** The length of the thumb, and how far it can move. */
export function thumbOf(extent: number, maxScroll: number): { length: number; travel: number } {
  const track = extent - 4;
  const length = Math.min(track, Math.max(MIN_THUMB, (track * extent) / (extent + maxScroll)));
  return { length, travel: Math.max(1, track - length) };
}

export function scrollByDrag({ view, maxScroll }: Scrolled, { start }: Operation, point: Point): number {
  const isOnBar = start.point.x >= view.x + view.width - BAR_REACH;
  const speed = isOnBar ? maxScroll / thumbOf(view.height, maxScroll).travel : -1;
  return Math.min(start.scroll, maxScroll) + (point.y - start.point.y) * speed;
}

export function sideScrollByDrag({ view, maxScrollX }: SideScrolled, { start }: Operation, point: Point): number {
  const isOnBar = start.point.y >= view.y + view.height - BAR_REACH;
  const speed = isOnBar ? maxScrollX / thumbOf(view.width, maxScrollX).travel : -1;
  return Math.min(start.scrollX, maxScrollX) + (point.x - start.point.x) * speed;
}

function paintBar(painter: Painter, bar: Box, thumb: Partial<Box>): void {
  const radius = BAR_WIDTH / 2;
  painter.rect(bar, { fill: '#80808033', radius });
  painter.rect({ ...bar, ...thumb }, { fill: '#808080cc', radius });
}

export function paintScrollBar(painter: Painter, { view, scroll, maxScroll }: Scrolled): void {
  if (maxScroll <= 0) return;
  const { length, travel } = thumbOf(view.height, maxScroll);
  const bar = { x: view.x + view.width - BAR_WIDTH - 2, y: view.y + 2, width: BAR_WIDTH, height: view.height - 4 };
  paintBar(painter, bar, { y: bar.y + (travel * scroll) / maxScroll, height: length });
}

export function paintSideScrollBar(painter: Painter, { view, scrollX, maxScrollX }: SideScrolled): void {
  if (maxScrollX <= 0) return;
  const { length, travel } = thumbOf(view.width, maxScrollX);
  const bar = { x: view.x + 2, y: view.y + view.height - BAR_WIDTH - 2, width: view.width - 4, height: BAR_WIDTH };
  paintBar(painter, bar, { x: bar.x + (travel * scrollX) / maxScrollX, width: length });
}
