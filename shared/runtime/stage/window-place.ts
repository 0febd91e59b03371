import type { Box, Point, Size } from '../../paint/geometry.ts';

const GAP = 12;

export function onScreen({ x, y }: Point, size: Size, screen: Size): Point {
  const within = (at: number, most: number): number => Math.round(Math.max(0, Math.min(at, most)));
  return { x: within(x, screen.width - size.width), y: within(y, screen.height - size.height) };
}

/** Right of the instance, else left, below or above: where it hides the least of it, and then of the other windows. */
export function placeBeside(instance: Box, size: Size, screen: Size, windows: readonly Box[]): Point {
  const { x, y, width, height } = instance;
  const [left, top] = [x + (width - size.width) / 2, y + (height - size.height) / 2];
  const wanted = [
    { x: x + width + GAP, y: top },
    { x: x - GAP - size.width, y: top },
    { x: left, y: y + height + GAP },
    { x: left, y: y - GAP - size.height },
  ];
  const hidden = (at: Point, box: Box): number =>
    Math.max(0, Math.min(at.x + size.width, box.x + box.width) - Math.max(at.x, box.x)) *
    Math.max(0, Math.min(at.y + size.height, box.y + box.height) - Math.max(at.y, box.y));
  const ofOthers = (at: Point): number => windows.reduce((sum, box) => sum + hidden(at, box), 0);
  const [best = instance] = wanted
    .map((at) => onScreen(at, size, screen))
    .sort((a, b) => hidden(a, instance) - hidden(b, instance) || ofOthers(a) - ofOthers(b));
  return best;
}
