import type { Guide } from '../../board/guides.ts';
import { fillBox, type Surface } from './surface.ts';

/** They lie on the project's colours, and must not read as the selection. */
const GUIDE_COLOR = '#d6246e';
const TICK = 7;
const LABEL = { height: 15, padding: 4, distance: 6 };

export function paintGuides(surface: Surface, guides: readonly Guide[]): void {
  const { context, viewport, theme } = surface;
  context.font = `500 10px ${theme.font}`;
  context.textAlign = 'center';
  for (const { kind, axis, at, from, to } of guides) {
    const [start, length] = [viewport.origin[axis] + from * viewport.zoom, (to - from) * viewport.zoom];
    const level = viewport.origin[axis === 'x' ? 'y' : 'x'] + at * viewport.zoom;
    const band = (along: number, long: number, wide: number): void =>
      fillBox(
        surface,
        axis === 'x'
          ? { x: along, y: level - wide / 2, width: long, height: wide }
          : { x: level - wide / 2, y: along, width: wide, height: long },
        GUIDE_COLOR,
      );
    band(start, length, 1);
    if (kind === 'line') continue;
    band(start, 1, TICK);
    band(start + length - 1, 1, TICK);
    const text = String(to - from);
    const width = Math.ceil(context.measureText(text).width) + 2 * LABEL.padding;
    const [middle, beside] = [start + length / 2, level + LABEL.distance];
    const corner = axis === 'x' ? { x: middle - width / 2, y: beside } : { x: beside, y: middle - LABEL.height / 2 };
    fillBox(surface, { ...corner, width, height: LABEL.height }, GUIDE_COLOR);
    context.fillStyle = 'white';
    context.fillText(text, corner.x + width / 2, Math.round(corner.y) + LABEL.height - LABEL.padding);
  }
}
