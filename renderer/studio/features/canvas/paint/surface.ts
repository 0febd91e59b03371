import type { Box, Size } from '#shared/paint/geometry.ts';
import type { Viewport } from '../../board/viewport.ts';
import type { CanvasTheme } from './theme.ts';

/** A canvas, ready to be drawn on in screen pixels. */
export interface Surface {
  readonly context: CanvasRenderingContext2D;
  readonly size: Size;
  /** Device pixels in a screen pixel. */
  readonly ratio: number;
  readonly viewport: Viewport;
  readonly theme: CanvasTheme;
}

export type Setting = Omit<Surface, 'context'>;

/** The device pixels that a screen box touches. */
export function deviceBox({ x, y, width, height }: Box, ratio: number): Box {
  const [left, top] = [Math.floor(x * ratio), Math.floor(y * ratio)];
  return {
    x: left,
    y: top,
    width: Math.ceil((x + width) * ratio) - left,
    height: Math.ceil((y + height) * ratio) - top,
  };
}

export function onDevicePixel({ ratio }: Pick<Surface, 'ratio'>, at: number): number {
  return Math.round(at * ratio) / ratio;
}

export function fillBox(surface: Surface, { x, y, width, height }: Box, color: string): void {
  const [left, top] = [onDevicePixel(surface, x), onDevicePixel(surface, y)];
  surface.context.fillStyle = color;
  surface.context.fillRect(
    left,
    top,
    onDevicePixel(surface, x + width) - left,
    onDevicePixel(surface, y + height) - top,
  );
}

/** A sharp line just inside a screen box. */
export function outlineBox(surface: Surface, { x, y, width, height }: Box, color: string, weight = 1): void {
  const { context, ratio } = surface;
  const line = Math.max(1, Math.floor(weight * ratio)) / ratio;
  const [left, top] = [onDevicePixel(surface, x), onDevicePixel(surface, y)];
  const [right, bottom] = [onDevicePixel(surface, x + width), onDevicePixel(surface, y + height)];
  context.strokeStyle = color;
  context.lineWidth = line;
  context.strokeRect(left + line / 2, top + line / 2, right - left - line, bottom - top - line);
}
