import { type Box, inset } from '#shared/paint/geometry.ts';
import { atLeast } from '../../board/boxes.ts';
import type { Handle } from '../../board/tool.ts';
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
