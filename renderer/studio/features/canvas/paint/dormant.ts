import { CanvasPainter } from '#shared/paint/canvas-painter.ts';
import type { Box } from '#shared/paint/geometry.ts';
import type { ImageSource } from '#shared/paint/painter.ts';
import { isVisible } from '#shared/paint/painter.ts';
import type { RowId } from '#shared/project/document.ts';
import type { Shown } from '#shared/runtime/stage/appearance.ts';
import { awake } from '#shared/runtime/stage/design-view.ts';
import { paintShown } from '#shared/runtime/stage/paint-shown.ts';
import { idOf } from '../../board/board.ts';

const OPACITY = 0.22;
/** It shows on light and dark. A faint white text on a faint plate could not be read. */
const INK = '#808080';

export function paintDormant(
  context: CanvasRenderingContext2D,
  images: ImageSource<HTMLImageElement>,
  object: Shown,
  region: Box,
): void {
  const painter = new CanvasPainter(context, images);
  const write = painter.text.bind(painter);
  painter.text = (text, at, style) => {
    context.globalAlpha = 1;
    if (isVisible(style.color)) write(text, at, { ...style, color: INK });
    context.globalAlpha = OPACITY;
  };
  context.globalAlpha = OPACITY;
  paintShown(painter, awake(object), { region });
  context.globalAlpha = 1;
}

const known = new WeakMap<readonly Shown[], { selection: readonly RowId[]; objects: readonly Shown[] }>();

/** What is being edited is drawn in full. The very same list, unless a dormant object is selected. */
export function withSelectedAwake(objects: readonly Shown[], selection: readonly RowId[]): readonly Shown[] {
  const before = known.get(objects);
  if (before?.selection === selection) return before.objects;
  const selected = new Set(selection);
  const wakes = (object: Shown): boolean => object.dormant === true && selected.has(idOf(object));
  const after = objects.some(wakes) ? objects.map((object) => (wakes(object) ? awake(object) : object)) : objects;
  known.set(objects, { selection, objects: after });
  return after;
}
