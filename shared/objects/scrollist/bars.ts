import { atOrigin, type Box, type Point, type Size } from '../../paint/geometry.ts';
import type { Painter } from '../../paint/painter.ts';
import { paintScrollBar, paintSideScrollBar, type Scrolled, thumbOf } from '../kit/scroll-bar.ts';
import { AXES, type Axis, LENGTH } from './layout.ts';

/** From the edge. Less than other bars have, since objects may lie right beside it. */
const REACH = 14;
const MARGIN = 2;

export interface Position {
  readonly position: Point;
  /** The highest position. */
  readonly range: Point;
}

const turned = ({ x, y, width, height }: Box): Box => ({ x: y, y: x, width: height, height: width });

/** The bar across is worked out as one that runs down. */
function upright(size: Size, { position, range }: Position, axis: Axis): Scrolled {
  const view = atOrigin(size);
  return { view: axis === 'y' ? view : turned(view), scroll: position[axis], maxScroll: range[axis] };
}

export function paintBars(painter: Painter, size: Size, shown: Position): void {
  paintScrollBar(painter, upright(size, shown, 'y'));
  paintSideScrollBar(painter, { view: atOrigin(size), scrollX: shown.position.x, maxScrollX: shown.range.x });
}

/** The bar that a finger at this point of the list takes, if any. */
export function barAt(size: Size, { range }: Position, point: Point): Axis | undefined {
  return AXES.find((axis) => {
    const across = axis === 'y' ? 'x' : 'y';
    return range[axis] > 0 && point[across] >= size[LENGTH[across]] - REACH;
  });
}

/** The position that a finger on the bar starts from, and how far each pixel takes it. Beside the thumb, that jumps there. */
export function takeBar(size: Size, shown: Position, axis: Axis, point: Point): { from: number; speed: number } {
  const { view, maxScroll } = upright(size, shown, axis);
  const { length, travel } = thumbOf(view.height, maxScroll);
  const speed = shown.range[axis] / travel;
  const along = point[axis] - MARGIN;
  const thumb = shown.position[axis] / speed;
  return {
    from: along >= thumb && along <= thumb + length ? shown.position[axis] : (along - length / 2) * speed,
    speed,
  };
}
