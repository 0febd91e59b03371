import { type Box, contains, inset, type Point } from '#shared/paint/geometry.ts';
import type { Handle } from '../../board/tool.ts';

const SIDES = [-1, 0, 1] as const;
export const HANDLES: readonly Handle[] = SIDES.flatMap((y) => SIDES.map((x) => ({ x, y }))).filter(
  ({ x, y }) => x || y,
);

/** A container's corner is 0,0 for all that it holds, so only its far sides move. */
export const FRAME_HANDLES: readonly Handle[] = HANDLES.filter(({ x, y }) => x >= 0 && y >= 0);

const REACH = 5;

/** The corner or edge of a screen box that the pointer is on. */
export function handleAt(box: Box, pointer: Point, handles: readonly Handle[]): Handle | undefined {
  if (!contains(inset(box, -REACH), pointer)) return undefined;
  const sideOf = (at: number, length: number): number => {
    // A small object keeps a middle to be moved by.
    const [inward, spare] = length < 4 * REACH ? [0, Math.max(0, (REACH - length) / 2)] : [REACH - 1, 0];
    return at < inward - spare ? -1 : at > length - inward + spare ? 1 : 0;
  };
  const [x, y] = [sideOf(pointer.x - box.x, box.width), sideOf(pointer.y - box.y, box.height)];
  return handles.find((handle) => handle.x === x && handle.y === y);
}

export function cursorOf({ x, y }: Handle): string {
  if (x === 0) return 'ns-resize';
  if (y === 0) return 'ew-resize';
  return x === y ? 'nwse-resize' : 'nesw-resize';
}

/** The box after its handle was dragged. The opposite side stays, and is never crossed. */
export function resizedBox(box: Box, handle: Handle, by: Point, keepRatio: boolean): Box {
  const lengthOf = (length: number, side: number, moved: number): number =>
    side === 0 ? length : Math.max(1, Math.round(length + side * moved));
  let width = lengthOf(box.width, handle.x, by.x);
  let height = lengthOf(box.height, handle.y, by.y);
  if (keepRatio && box.width > 0 && box.height > 0) {
    const scale = Math.max(handle.x ? width / box.width : 0, handle.y ? height / box.height : 0);
    width = Math.max(1, Math.round(box.width * scale));
    height = Math.max(1, Math.round(box.height * scale));
  }
  const startOf = (start: number, grown: number, side: number): number => start - Math.round((grown * (1 - side)) / 2);
  return {
    x: startOf(box.x, width - box.width, handle.x),
    y: startOf(box.y, height - box.height, handle.y),
    width,
    height,
  };
}

/** A part of `from`, stretched with it to `to`. Edges are rounded, not sizes, so objects that touch still do. */
export function scaledBox(box: Box, from: Box, to: Box): Box {
  const span = (axis: 'x' | 'y', side: 'width' | 'height'): [start: number, length: number] => {
    if (from[side] === 0) return [to[axis], to[side]];
    const edge = (at: number): number => to[axis] + Math.round(((at - from[axis]) * to[side]) / from[side]);
    const start = edge(box[axis]);
    return [start, Math.max(Math.min(1, box[side]), edge(box[axis] + box[side]) - start)];
  };
  const [[x, width], [y, height]] = [span('x', 'width'), span('y', 'height')];
  return { x, y, width, height };
}
