import { CanvasPainter } from '#shared/paint/canvas-painter.ts';
import type { Color } from '#shared/paint/color.ts';
import { atOrigin, type Box, boundsOf, inset } from '#shared/paint/geometry.ts';
import type { Painter } from '#shared/paint/painter.ts';
import type { Shown } from '#shared/runtime/stage/appearance.ts';
import { paintShown, reachOf, SCREEN_COLOR } from '#shared/runtime/stage/paint-shown.ts';
import { useImages } from '../../../core/project/images.ts';
import type { Session } from '../../../core/project/session.ts';
import { isBlank } from '../../board/blank.ts';
import type { Board } from '../../board/board.ts';
import { type Axis, atLeast, endOf } from '../../board/boxes.ts';
import { toScreen } from '../../board/viewport.ts';
import { SMALLEST_TARGET } from '../tools/hit.ts';
import { paintDormant } from './dormant.ts';
import { fillBox, onDevicePixel, outlineBox, type Surface } from './surface.ts';

// These lie on the project's colours, not the theme's, so they are a grey that shows on light and dark.
const GRID_COLOR = '#80808059';
const BLANK_COLOR = '#808080a6';
/** In screen pixels. A denser grid would read as a tint. */
const DENSEST_GRID = 7;
const OUTSIDE_VEIL = 0.62;

function inPagePixels(session: Session, { context, viewport }: Surface, paint: (painter: Painter) => void): void {
  context.save();
  context.translate(viewport.origin.x, viewport.origin.y);
  context.scale(viewport.zoom, viewport.zoom);
  paint(new CanvasPainter(context, useImages.of(session).getState().store.source));
  context.restore();
}

/** The container's own background, and the grid on it, at least in a region of the page's plane. */
export function paintFrame(
  session: Session,
  surface: Surface,
  board: Board,
  frame: Box,
  gridStep: number,
  region: Box,
): void {
  const { root, ground, surroundings } = board;
  const box = toScreen(surface.viewport, frame);
  if (surroundings) {
    const { page } = surroundings;
    fillBox(surface, toScreen(surface.viewport, page.box), SCREEN_COLOR);
    inPagePixels(session, surface, (painter) => paintShown(painter, page, { region }));
    // What shares the instance's place is dimmed like the rest.
    surface.context.globalAlpha = OUTSIDE_VEIL;
  } else {
    fillBox(surface, box, SCREEN_COLOR);
  }
  fillBox(surface, box, ground);
  surface.context.globalAlpha = 1;
  inPagePixels(session, surface, (painter) =>
    painter.within(frame, () => {
      root.node.type.paint(painter, frame, root.look);
      if (board.template) paintShown(painter, board.template, { region });
    }),
  );
  if (gridStep > 1) paintGrid(surface, box, gridStep * surface.viewport.zoom, toScreen(surface.viewport, region));
}

function paintGrid(surface: Surface, box: Box, spacing: number, region: Box): void {
  if (spacing < DENSEST_GRID) return;
  const { context, ratio } = surface;
  const stops = (axis: Axis): number[] => {
    const start = box[axis];
    const first = Math.max(1, Math.ceil((region[axis] - 1 - start) / spacing));
    const count = Math.ceil((Math.min(endOf(box, axis), endOf(region, axis)) - start) / spacing - 1e-6) - first;
    return Array.from({ length: count }, (_, index) => onDevicePixel(surface, start + (first + index) * spacing));
  };
  const dot = Math.max(1, Math.floor(ratio)) / ratio;
  const columns = stops('x');
  context.fillStyle = GRID_COLOR;
  for (const y of stops('y')) for (const x of columns) context.fillRect(x, y, dot, dot);
}

/** All that `paintObjects` may paint for the object, on the page's plane. */
export function reachAt(object: Shown, zoom: number): Box {
  const box = atLeast(object.box, SMALLEST_TARGET / zoom);
  return object.menu || object.look.outline ? (boundsOf([box, reachOf(object, object.box)]) ?? box) : box;
}

/** Objects are not clipped to their container here, so that those outside it can be found. */
export function paintObjects(
  session: Session,
  surface: Surface,
  objects: readonly Shown[],
  behind: Color,
  region: Box,
): void {
  const { context, viewport } = surface;
  inPagePixels(session, surface, (painter) => {
    for (const object of objects) {
      if (object.dormant) paintDormant(context, useImages.of(session).getState().store.source, object, region);
      else paintShown(painter, object, { region });
    }
  });
  context.setLineDash([3, 3]);
  for (const { box } of objects.filter((object) => object.dormant || isBlank(object, behind)))
    outlineBox(surface, atLeast(toScreen(viewport, box), SMALLEST_TARGET), BLANK_COLOR);
  context.setLineDash([]);
}

/** The container's border, and the veil over what lies outside it. */
export function paintSurround(session: Session, surface: Surface, { root }: Board, frame: Box): void {
  const { context, viewport, size, theme } = surface;
  inPagePixels(session, surface, (painter) =>
    painter.within(frame, () => root.node.type.paintOver?.(painter, frame, root.look)),
  );
  const box = toScreen(viewport, frame);
  const [right, bottom] = [box.x + box.width, box.y + box.height];
  const all = atOrigin(size);
  const sides = [
    { ...all, height: Math.max(0, box.y) },
    { ...all, y: bottom, height: Math.max(0, size.height - bottom) },
    { ...box, x: 0, width: Math.max(0, box.x) },
    { ...box, x: right, width: Math.max(0, size.width - right) },
  ];
  context.globalAlpha = OUTSIDE_VEIL;
  for (const side of sides) fillBox(surface, side, theme.ground);
  context.globalAlpha = 1;
  outlineBox(surface, inset(box, -1), theme.lineStrong);
}
