import type { Box, Point } from '../../paint/geometry.ts';
import type { Painter } from '../../paint/painter.ts';
import type { Operation } from './object-type.ts';

export const BAR_WIDTH = 6;
/** Where a finger takes the bar and not the content. */
const BAR_REACH = 18;
const MIN_THUMB = 16;

/** Content that scrolls up and down behind `view`. Lengths are pixels. */
export interface Scrolled {
  readonly view: Box;
  readonly scroll: number;
  readonly maxScroll: number;
}

/** The length of the thumb, and how far it can move. */
function thumbOf({ view, maxScroll }: Scrolled): { length: number; travel: number } {
  const track = view.height - 4;
  const length = Math.min(track, Math.max(MIN_THUMB, (track * view.height) / (view.height + maxScroll)));
  return { length, travel: Math.max(1, track - length) };
}

export function scrollByDrag(scrolled: Scrolled, { start }: Operation, point: Point): number {
  const { view, maxScroll } = scrolled;
  const isOnBar = start.point.x >= view.x + view.width - BAR_REACH;
  const speed = isOnBar ? maxScroll / thumbOf(scrolled).travel : -1;
  return Math.min(start.scroll, maxScroll) + (point.y - start.point.y) * speed;
}

export function paintScrollBar(painter: Painter, scrolled: Scrolled): void {
  const { view, scroll, maxScroll } = scrolled;
  if (maxScroll <= 0) return;
  const { length, travel } = thumbOf(scrolled);
  const bar = { x: view.x + view.width - BAR_WIDTH - 2, y: view.y + 2, width: BAR_WIDTH, height: view.height - 4 };
  const radius = BAR_WIDTH / 2;
  painter.rect(bar, { fill: '#80808033', radius });
  painter.rect({ ...bar, y: bar.y + (travel * scroll) / maxScroll, height: length }, { fill: '#808080cc', radius });
}
