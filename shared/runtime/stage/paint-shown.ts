import {
  atOrigin,
  type Box,
  boundsOf,
  middleOf,
  moved,
  overlaps,
  type Point,
  type Size,
  translate,
} from '../../paint/geometry.ts';
import { paintHatching, paintLock, paintMark, paintMenuSymbol } from '../../paint/marks.ts';
import type { Painter } from '../../paint/painter.ts';
import type { Shown } from './appearance.ts';

/** What lies behind a page whose background is transparent. */
export const SCREEN_COLOR = '#ffffff';

const BADGE_ROOM = 12;

export interface PaintOptions {
  /** Only what overlaps this box, in the container's coordinates, is painted. */
  readonly region?: Box | undefined;
  /** The time in milliseconds, for blinking. Without it, everything is in its lit phase. */
  readonly time?: number | undefined;
}

export function isLit(blink: number, time: number): boolean {
  return Math.floor((time * blink) / 500) % 2 === 0;
}

/** All that an object paints: its menu symbol can stand outside it. `box` is its own, in any coordinates. */
export function reachOf({ menu, look }: Shown, box: Box): Box {
  if (look.outline) return translate(look.outline.reach, box);
  return (menu && boundsOf([box, translate(menu, box)])) ?? box;
}

export function isPainted({ visible, box, blink, look }: Shown, time: number | undefined): boolean {
  return (
    visible &&
    (look.outline !== undefined || (box.width > 0 && box.height > 0)) &&
    (time === undefined || isLit(blink, time))
  );
}

/** Paints an object, and all that it holds, at its place in its container. */
export function paintShown(painter: Painter, shown: Shown, { region, time }: PaintOptions = {}): void {
  const { node, box, look, children } = shown;
  if (!isPainted(shown, time) || (region && !overlaps(region, reachOf(shown, box)))) return;
  painter.within(
    box,
    () => {
      node.type.paint(painter, box, look);
      const inner =
        children.length > 0 ? { region: region && translate(region, { x: -box.x, y: -box.y }), time } : undefined;
      const paintChildren = (): void => {
        for (const child of children) paintShown(painter, child, inner);
      };
      if (look.outline && inner) painter.within(atOrigin(box), paintChildren);
      else paintChildren();
      paintAbove(painter, shown, time);
    },
    look.outline?.reach,
  );
  paintMenu(painter, shown);
}

/** What lies over an object and those that it holds, from its own corner. */
export function paintAbove(painter: Painter, shown: Shown, time: number | undefined): void {
  const { node, box, look, mark, hatched, locked } = shown;
  node.type.paintOver?.(painter, box, look);
  if (!mark && !hatched && !locked) return;
  const badge = look.outline?.badge;
  if (badge) painter.within(badge, () => paintMarks(painter, shown, badge, time));
  else paintMarks(painter, shown, box, time);
}

function paintMarks(painter: Painter, shown: Shown, box: Size, time: number | undefined): void {
  const { look, mark, menu } = shown;
  if (shown.hatched) paintHatching(painter, box);
  if (shown.locked) paintLock(painter, look.lockAt ?? { x: 2, y: 2 });
  if (!mark) return;
  paintMark(painter, box, mark, time === undefined || isLit(mark.blink, time));
  // The badge is all that shows between blinks, so it is repeated beside a menu symbol that covers it.
  if (menu && overlaps(menu, { x: box.width - BADGE_ROOM, y: 0, width: BADGE_ROOM, height: BADGE_ROOM }))
    paintMark(painter, { width: menu.x - 1, height: box.height }, mark, false);
}

/** From the container's corner. */
export function paintMenu(painter: Painter, { menu, box }: Shown): void {
  if (menu) paintMenuSymbol(painter, translate(menu, box));
}

/** What is seen of it, in the coordinates of `box`, which is its own. */
export function boundsOfShown({ look, box: own }: Pick<Shown, 'look' | 'box'>, box = own): Box {
  return look.outline ? translate(look.outline.bounds, box) : box;
}

/** A point that is on it, in the coordinates of `box`, which is its own. */
export function anchorOf({ look }: Pick<Shown, 'look'>, box: Box): Point {
  return look.outline ? moved(look.outline.anchor, box) : middleOf(box);
}
