import { atOrigin, type Box, contains, inset, moved, type Point } from '#shared/paint/geometry.ts';
import type { Shown } from '#shared/runtime/stage/appearance.ts';
import { atLeast } from '../../board/boxes.ts';
import type { Grip, Handle } from '../../board/tool.ts';
import { toScreen } from '../../board/viewport.ts';
import { fillBox, onDevicePixel, outlineBox, type Surface } from './surface.ts';

const HANDLE_SIZE = 7;
/** A side shorter than this has no room for a handle in its middle. It can still be dragged. */
const SHORTEST_SIDE = 28;

export function paintOutline(surface: Surface, box: Box, weight = 1): void {
  outlineBox(surface, atLeast(toScreen(surface.viewport, box), 2), surface.theme.accent, weight);
}

export function paintHandles(surface: Surface, extent: Box, handles: readonly Handle[]): void {
  const screen = toScreen(surface.viewport, extent);
  const box = inset(atLeast(screen, HANDLE_SIZE + 2), 0.5);
  for (const { x, y } of handles) {
    if ((x === 0 && box.width < SHORTEST_SIDE) || (y === 0 && box.height < SHORTEST_SIDE)) continue;
    const square = {
      x: onDevicePixel(surface, box.x + (box.width * (x + 1) - HANDLE_SIZE) / 2),
      y: onDevicePixel(surface, box.y + (box.height * (y + 1) - HANDLE_SIZE) / 2),
      width: HANDLE_SIZE,
      height: HANDLE_SIZE,
    };
    fillBox(surface, square, surface.theme.onAccent);
    outlineBox(surface, square, surface.theme.accent);
  }
}

export function paintMarquee(surface: Surface, box: Box): void {
  fillBox(surface, toScreen(surface.viewport, box), surface.theme.accentSoft);
  paintOutline(surface, box);
}

const onScreen = ({ viewport }: Surface, point: Point): Point => toScreen(viewport, { ...point, width: 0, height: 0 });

/** Along the object's real outline. */
export function paintShape(surface: Surface, { box, look: { outline } }: Shown, weight = 1): void {
  if (!outline) {
    paintOutline(surface, box, weight);
    return;
  }
  const { context, theme } = surface;
  context.beginPath();
  for (const point of outline.points) {
    const { x, y } = onScreen(surface, moved(point, box));
    context.lineTo(x, y);
  }
  if (outline.stroke === undefined) context.closePath();
  context.strokeStyle = theme.accent;
  context.lineWidth = weight;
  context.stroke();
}

function paintDot(surface: Surface, at: Point, radius: number, isFilled: boolean): void {
  const { context, theme } = surface;
  const { x, y } = onScreen(surface, at);
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
  context.fillStyle = isFilled ? theme.accent : theme.onAccent;
  context.strokeStyle = isFilled ? theme.onAccent : theme.accent;
  context.lineWidth = 1;
  context.fill();
  context.stroke();
}

export function paintGrips(surface: Surface, grips: readonly Grip[]): void {
  for (const { kind, at } of grips) paintDot(surface, at, kind === 'straight' ? 3 : 4, kind === 'straight');
}

export function paintPorts(surface: Surface, ports: readonly Point[], target: Point | undefined): void {
  for (const port of ports)
    if (contains(atOrigin(surface.size), onScreen(surface, port))) paintDot(surface, port, 2.5, false);
  if (target) paintDot(surface, target, 5, true);
}
