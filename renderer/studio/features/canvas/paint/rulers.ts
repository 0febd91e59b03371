import type { Box } from '#shared/paint/geometry.ts';
import { RULER_SIZE } from '../../board/viewport.ts';
import { fillBox, type Surface } from './surface.ts';

const STEPS = [1, 2, 5, 10, 25, 50, 100, 250, 500, 1000, 2500, 5000];
/** In screen pixels. */
const LABEL_SPACING = 48;
const TICK = 4;
const BASELINE = 12;

/** Both rulers, with the selection's extent marked on them. */
export function paintRulers(surface: Surface, extent: Box | undefined): void {
  paintRuler(surface, 'x', extent && [extent.x, extent.x + extent.width]);
  paintRuler(surface, 'y', extent && [extent.y, extent.y + extent.height]);
  const corner = { x: 0, y: 0, width: RULER_SIZE, height: RULER_SIZE };
  fillBox(surface, corner, surface.theme.line);
  fillBox(surface, { ...corner, width: RULER_SIZE - 1, height: RULER_SIZE - 1 }, surface.theme.surface);
}

function paintRuler(surface: Surface, axis: 'x' | 'y', span: readonly [number, number] | undefined): void {
  const { context, viewport, size, theme } = surface;
  const length = axis === 'x' ? size.width : size.height;
  const screenOf = (value: number): number => viewport.origin[axis] + value * viewport.zoom;
  const band = (from: number, along: number, depth: number, across: number, color: string): void =>
    fillBox(
      surface,
      axis === 'x'
        ? { x: from, y: depth, width: along, height: across }
        : { x: depth, y: from, width: across, height: along },
      color,
    );
  /** `side` is -1 for a label that ends at its value, 1 for one that starts there. */
  const label = (value: number, side: number, color: string): void => {
    const text = String(value);
    const half = context.measureText(text).width / 2;
    const middle = screenOf(value) + side * (half + TICK);
    band(screenOf(value) - (side > 0 ? 1 : 0), 1, RULER_SIZE - 1 - TICK, TICK, color);
    if (middle - half < RULER_SIZE) return;
    context.save();
    if (axis === 'y') context.rotate(-Math.PI / 2);
    context.fillText(text, Math.round(axis === 'x' ? middle : -middle), BASELINE);
    context.restore();
  };

  context.font = `10px ${theme.font}`;
  context.textAlign = 'center';
  band(0, length, 0, RULER_SIZE, theme.line);
  band(0, length, 0, RULER_SIZE - 1, theme.surface);
  if (span) band(screenOf(span[0]), (span[1] - span[0]) * viewport.zoom, 0, RULER_SIZE - 1, theme.accentSoft);
  const step = STEPS.find((candidate) => candidate * viewport.zoom >= LABEL_SPACING) ?? 10_000;
  for (let value = Math.floor(-screenOf(0) / viewport.zoom / step) * step; screenOf(value) < length; value += step) {
    const isCrowded = span?.some((end) => Math.abs(screenOf(end) - screenOf(value)) < LABEL_SPACING);
    if (!isCrowded) label(value, 0, theme.textFaint);
  }
  if (span) {
    label(span[0], -1, theme.accentText);
    label(span[1], 1, theme.accentText);
  }
}
