import type { Color } from '#shared/paint/color.ts';
import type { Point } from '#shared/paint/geometry.ts';
import { isVisible } from '#shared/paint/painter.ts';
import type { RowId } from '#shared/project/document.ts';
import type { Shown } from '#shared/runtime/stage/appearance.ts';

/** The page around a definition that is edited in place. */
export interface Surroundings {
  /** Without the entered instance, and placed so that the corner of that is at 0,0. */
  readonly page: Shown;
  /** The instance's corner on the page. */
  readonly offset: Point;
  /** The nearest background behind it. */
  readonly ground: Color | undefined;
}

/** `drawn` is `plain` after the lenses, which may have taken the instance out. */
export function surroundingsOf(plain: Shown, drawn: Shown, entered: readonly RowId[]): Surroundings {
  const chain = [plain];
  for (const id of entered) chain.push(...(chain.at(-1)?.children.filter(({ node }) => node.rowId === id) ?? []));
  const offset = chain.slice(1).reduce(({ x, y }, { box }) => ({ x: x + box.x, y: y + box.y }), { x: 0, y: 0 });
  return {
    page: { ...without(drawn, entered), box: { ...plain.box, x: -offset.x, y: -offset.y } },
    offset,
    ground: chain
      .slice(0, -1)
      .map(({ look }) => look.backcolor)
      .findLast(isVisible),
  };
}

function without(shown: Shown, [id, ...deeper]: readonly RowId[]): Shown {
  const children = shown.children.flatMap((child) =>
    child.node.rowId !== id ? child : deeper.length > 0 ? without(child, deeper) : [],
  );
  return { ...shown, children };
}
