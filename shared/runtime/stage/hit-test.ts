import { contains, inset, type Point, translate } from '../../paint/geometry.ts';
import { isOnOutline } from '../../paint/outline.ts';
import { menuBoxOf } from './indication.ts';
import type { LiveObject } from './live-object.ts';
import type { OpenPage } from './page-stack.ts';

export const takesInput = (object: LiveObject): boolean => object.input !== undefined;

/** A window covers what lies below it. */
export function pageAt(pages: readonly OpenPage[], point: Point): LiveObject | undefined {
  return pages.findLast(({ root }) => contains(root.box, point))?.root;
}

/** The topmost visible object there that `counts`. Others, such as a label over a button, let the point through. */
export function objectAt(
  pages: readonly OpenPage[],
  point: Point,
  counts: (object: LiveObject) => boolean,
): LiveObject | undefined {
  const search = (object: LiveObject, local: Point): LiveObject | undefined => {
    const { outline, hidden } = object.look;
    const inner = { x: local.x - object.box.x, y: local.y - object.box.y };
    if (!(outline ? isOnOutline(outline, inner) : contains(object.box, local)) || !object.isVisible || hidden)
      return undefined;
    for (const child of object.children.toReversed()) {
      const found = search(child, inner);
      if (found) return found;
    }
    return counts(object) ? object : undefined;
  };
  const root = pageAt(pages, point);
  return root && search(root, point);
}

/** The object whose menu symbol is shown there. The symbol may stand outside the object's own box. */
export function menuAt(pages: readonly OpenPage[], point: Point): LiveObject | undefined {
  return pageAt(pages, point)
    ?.all()
    .findLast((object) => {
      const { props } = object.node;
      const symbol = props.menuOnHover && !object.hovered ? undefined : menuBoxOf(props, object.box);
      if (!symbol || !contains(inset(translate(symbol, object.screenBox), -(props.menuClickFrame ?? 0)), point))
        return false;
      for (let group = object.parent; group; group = group.parent) if (!contains(group.screenBox, point)) return false;
      return object.isVisible;
    });
}
