import { CanvasPainter } from '#shared/paint/canvas-painter.ts';
import { atOrigin, type Box, inset, overlaps } from '#shared/paint/geometry.ts';
import { isVisible, type Painter } from '#shared/paint/painter.ts';
import type { Shown } from '#shared/runtime/appearance.ts';
import { paintShown, SCREEN_COLOR } from '#shared/runtime/paint-shown.ts';
import { useImages } from '../../state/images.ts';
import type { Board } from '../board.ts';
import { atLeast } from '../boxes.ts';
import { SMALLEST_TARGET } from '../tools/hit.ts';
import { toScreen, visibleBox } from '../viewport.ts';
import { isBlank } from './blank.ts';
import { fillBox, onDevicePixel, outlineBox, type Surface } from './surface.ts';

// These lie on the project's colours, not the theme's, so they are a grey that shows on light and dark.
const GRID_COLOR = '#80808059';
const BLANK_COLOR = '#808080a6';
/** In screen pixels. A denser grid would read as a tint. */
const DENSEST_GRID = 7;
const OUTSIDE_VEIL = 0.62;

function inPagePixels({ context, viewport }: Surface, paint: (painter: Painter) => void): void {
  context.save();
  context.translate(viewport.origin.x, viewport.origin.y);
  context.scale(viewport.zoom, viewport.zoom);
  paint(new CanvasPainter(context, useImages.getState().store.source));
  context.restore();
}

/** The container's own background, and the grid on it. */
export function paintFrame(surface: Surface, board: Board, frame: Box, gridStep: number): void {
  const { root, ground, surroundings } = board;
  const box = toScreen(surface.viewport, frame);
  if (surroundings) {
    const { page } = surroundings;
    fillBox(surface, toScreen(surface.viewport, page.box), SCREEN_COLOR);
    inPagePixels(surface, (painter) =>
      paintShown(painter, page, { region: visibleBox(surface.viewport, surface.size) }),
    );
    // What shares the instance's place is dimmed like the rest.
    surface.context.globalAlpha = OUTSIDE_VEIL;
  } else {
    fillBox(surface, box, SCREEN_COLOR);
  }
  fillBox(surface, box, ground);
  surface.context.globalAlpha = 1;
  inPagePixels(surface, (painter) => painter.within(frame, () => root.node.type.paint(painter, frame, root.look)));
  if (gridStep > 1) paintGrid(surface, box, gridStep * surface.viewport.zoom);
}

function paintGrid(surface: Surface, box: Box, spacing: number): void {
  if (spacing < DENSEST_GRID) return;
  const { context, size, ratio } = surface;
  const stops = (start: number, length: number, limit: number): number[] => {
    const first = Math.max(1, Math.ceil(-start / spacing));
    const count = Math.ceil(Math.min(length, limit - start) / spacing) - first;
    return Array.from({ length: count }, (_, index) => onDevicePixel(surface, start + (first + index) * spacing));
  };
  const dot = Math.max(1, Math.floor(ratio)) / ratio;
  const columns = stops(box.x, box.width, size.width);
  context.fillStyle = GRID_COLOR;
  for (const y of stops(box.y, box.height, size.height)) for (const x of columns) context.fillRect(x, y, dot, dot);
}

/** Objects are not clipped to their container here, so that those outside it can be found. */
export function paintObjects(surface: Surface, { root, ground }: Board, objects: readonly Shown[]): void {
  const { context, viewport, size } = surface;
  const region = visibleBox(viewport, size);
  const inView = objects.filter(({ box }) => overlaps(region, box));
  inPagePixels(surface, (painter) => {
    for (const object of inView) paintShown(painter, object, { region });
  });
  const behind = isVisible(root.look.backcolor) ? root.look.backcolor : ground;
  context.setLineDash([3, 3]);
  for (const { box } of inView.filter((object) => isBlank(object, behind)))
    outlineBox(surface, atLeast(toScreen(viewport, box), SMALLEST_TARGET), BLANK_COLOR);
  context.setLineDash([]);
}

/** The container's border, and the veil over what lies outside it. */
export function paintSurround(surface: Surface, { root }: Board, frame: Box): void {
  const { context, viewport, size, theme } = surface;
  inPagePixels(surface, (painter) =>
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
