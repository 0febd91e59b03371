import { type Box, boundsOf, overlaps, type Point, type Size, translate } from '#shared/paint/geometry.ts';
import { clamp } from '#shared/text/numbers.ts';
import type { Board } from './board.ts';
import { encloses, sameBox, snap } from './boxes.ts';

const GAP = 16;
const MOST_TRIES_ACROSS = 48;

function gapFor(step: number): number {
  return Math.ceil(GAP / step) * step;
}

/** Moved the least that brings it inside the frame. What is too large starts at the frame's corner. */
export function broughtInside(box: Box, frame: Box): Box {
  const [right, bottom] = [Math.max(0, frame.width - box.width), Math.max(0, frame.height - box.height)];
  return { ...box, x: clamp(box.x, 0, right), y: clamp(box.y, 0, bottom) };
}

/** Where copies with these bounds go: the same spot, unless they would hide their originals or earlier copies. */
export function spotForCopies({ objects, frame }: Board, bounds: Box, step: number): Box {
  const isTaken = (spot: Box): boolean => {
    const held = boundsOf(objects.map(({ box }) => box).filter((box) => encloses(spot, box)));
    return held !== undefined && sameBox(held, spot);
  };
  const firstFree = (by: number): Box => {
    let spot = bounds;
    while (isTaken(spot)) spot = translate(spot, { x: by, y: by });
    return spot;
  };
  const [below, above] = [firstFree(gapFor(step)), firstFree(-gapFor(step))];
  return !encloses(frame, below) && encloses(frame, above) ? above : below;
}

/** The place for a new object: in view, inside the frame, and over as few others as can be. */
export function freeSpot({ objects, frame }: Board, size: Size, visible: Box, step: number): Point {
  const view = overlaps(visible, frame) ? visible : frame;
  const stops = (from: number, length: number, limit: number, needed: number): number[] => {
    const first = Math.ceil(Math.max(0, from) / step) * step;
    const last = Math.min(from + length, limit) - needed;
    const stride = Math.max(gapFor(step), snap((last - first) / MOST_TRIES_ACROSS, step));
    const inner = Array.from({ length: Math.floor((last - first) / stride) }, (_, at) => first + (at + 1) * stride);
    return inner.length > 0 ? inner : [first];
  };
  const boxes = objects.map(({ box }) => box).filter((box) => overlaps(view, box));
  const columns = stops(view.x, view.width, frame.width, size.width);
  let best = { x: 0, y: 0, covered: Infinity };
  for (const y of stops(view.y, view.height, frame.height, size.height)) {
    const inRow = boxes.filter((box) => box.y < y + size.height && y < box.y + box.height);
    for (const x of columns) {
      const covered = inRow.filter((box) => box.x < x + size.width && x < box.x + box.width).length;
      if (covered < best.covered) best = { x, y, covered };
    }
  }
  return { x: best.x, y: best.y };
}
