import { type Box, overlaps, translate } from '../../paint/geometry.ts';
import type { Scrollable } from '../kit/scrolling.ts';

/** In pixels beyond each edge. Half a view, if that is more, so that values are there before their rows are seen. */
const MIN_MARGIN = 60;
const EVERYWHERE: Box = { x: -1e9, y: -1e9, width: 2e9, height: 2e9 };

/** The object, then each that holds it. */
export function chainOf(object: Scrollable | undefined): Scrollable[] {
  return object ? [object, ...chainOf(object.parent)] : [];
}

/** Wakes what is in or near the list's view, and what is in use. All else lets go of its variables. */
export function markNear(list: Scrollable, inUse: ReadonlySet<Scrollable>): void {
  const leaving: Scrollable[] = [];
  const visit = (holder: Scrollable, around: Box | undefined): void => {
    const region = around && holder.node.props.extent ? surroundingsOf(holder.box) : around;
    for (const object of holder.children) {
      const { box, node } = object;
      const isClose = region !== undefined && (node.moving !== undefined || overlaps(region, box));
      const isNear = isClose || inUse.has(object);
      if (isNear) object.setNear(true);
      else if (object.isNear) leaving.push(object);
      else continue;
      visit(object, !isClose ? undefined : node.moving ? EVERYWHERE : translate(region, { x: -box.x, y: -box.y }));
    }
  };
  visit(list, list.isNear ? EVERYWHERE : undefined);
  // Last, so that a variable which the arriving rows share never blinks out.
  for (const object of leaving) object.setNear(false);
}

function surroundingsOf({ width, height }: Box): Box {
  const [x, y] = [Math.max(MIN_MARGIN, width / 2), Math.max(MIN_MARGIN, height / 2)];
  return { x: -x, y: -y, width: width + 2 * x, height: height + 2 * y };
}
