import type { Color } from '#shared/paint/color.ts';
import { isVisible, type Painter, type ShapeStyle } from '#shared/paint/painter.ts';
import type { Shown } from '#shared/runtime/stage/appearance.ts';
import { paintShown } from '#shared/runtime/stage/paint-shown.ts';

/** Whether painting the object leaves no mark on this ground, as with a bare touch area. */
export function isBlank(object: Shown, ground: Color): boolean {
  if (!object.look.outline && (object.box.width <= 0 || object.box.height <= 0)) return true;
  const shows = (color: Color | undefined): boolean => isVisible(color) && color !== ground;
  if (shows(object.look.backcolor)) return false;
  let marked = false;
  const shape = (_: unknown, { fill, stroke }: ShapeStyle): void => {
    marked ||= shows(fill) || shows(stroke);
  };
  const probe: Painter = {
    rect: shape,
    path: shape,
    arc: shape,
    curve: shape,
    artwork({ strokes }) {
      for (const [curve, style] of strokes) shape(curve, style);
    },
    transformed: (_, draw) => draw(probe),
    text(text, _, { color }) {
      marked ||= text.trim() !== '' && isVisible(color);
    },
    imageSize: () => object.box,
    image() {
      marked = true;
    },
    within: (_, draw) => draw(),
  };
  paintShown(probe, object);
  return !marked;
}
