import { isVisible, type Painter, type ShapeStyle } from '#shared/paint/painter.ts';
import type { Shown } from '#shared/runtime/appearance.ts';
import { paintShown } from '#shared/runtime/paint-shown.ts';

const verdicts = new WeakMap<Shown, boolean>();

/** Whether painting the object leaves no mark, as with a bare touch area. */
export function isBlank(object: Shown): boolean {
  if (object.box.width <= 0 || object.box.height <= 0) return true;
  if (isVisible(object.look.backcolor)) return false;
  const verdict = verdicts.get(object) ?? !leavesMark(object);
  verdicts.set(object, verdict);
  return verdict;
}

function leavesMark(object: Shown): boolean {
  let marked = false;
  const shape = (_: unknown, { fill, stroke }: ShapeStyle): void => {
    marked ||= isVisible(fill) || isVisible(stroke);
  };
  const probe: Painter = {
    rect: shape,
    path: shape,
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
  return marked;
}
