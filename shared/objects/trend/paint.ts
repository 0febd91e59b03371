import { contrastOf, faded } from '../../paint/color.ts';
import { lineHeight } from '../../paint/font.ts';
import { type Frame, paintBackground, paintBorder } from '../../paint/frame.ts';
import { type Box, inset, type Point, type Size } from '../../paint/geometry.ts';
import type { Painter } from '../../paint/painter.ts';
import { clamp } from '../../text/numbers.ts';
import { paintSoftKey } from '../kit/soft-key.ts';
import { shortened, widthOf } from '../kit/wrap.ts';
import { type Chart, PADDING, type TrendKey, xOf } from './chart.ts';
import { paintLegend } from './legend.ts';
import type { Pen } from './pens.ts';
import { decimate, stretchesOf } from './samples.ts';

/** Samples that are closer than this many pixels are joined directly. Between others the value is seen to hold. */
const MAX_SLANT = 4;

export interface TrendLook extends Frame {
  readonly chart: Chart;
  readonly pressedKey: TrendKey | undefined;
}

export function paintTrend(painter: Painter, size: Size, look: TrendLook): void {
  const { chart } = look;
  const { font, ink, plot, caption } = chart;
  paintBackground(painter, size, look);
  paintLegend(painter, chart.legend, font, ink);
  paintGrid(painter, chart);
  paintTimes(painter, size, chart);
  // A line at the end of its scale is still seen whole.
  const reach = { ...inset(plot, -1), x: plot.x, width: plot.width };
  painter.within(reach, () => {
    for (const pen of chart.pens.toReversed()) paintCurve(painter, chart, pen, reach);
  });
  paintCursor(painter, size, chart);
  if (chart.note !== '')
    paintTag(painter, chart, chart.note, { x: plot.x + plot.width / 2, y: plot.y + lineHeight(font) }, plot, ink);
  for (const key of chart.keys) paintSoftKey(painter, key, font, ink, key.id === look.pressedKey);
  if (chart.keys.length > 0) {
    const { x, y, width, height } = caption.box;
    painter.text(
      shortened(caption.text, font, width),
      { x, y: y + height / 2 },
      { font, color: faded(ink, 0.82), align: 'left' },
    );
  }
  paintBorder(painter, size, look);
}

function paintGrid(painter: Painter, { plot, divisions, grid, scales, font, ink }: Chart): void {
  const rule = { fill: faded(ink, 0.1) };
  for (const x of grid) painter.rect({ ...plot, x: Math.floor(x), width: 1 }, rule);
  for (let index = 0; index <= divisions; index++) {
    const y = Math.round(plot.y + plot.height * (1 - index / divisions));
    painter.rect({ ...plot, y, height: 1 }, index === 0 ? { fill: faded(ink, 0.45) } : rule);
    for (const { x, color, labels } of scales)
      painter.text(labels[index] ?? '', { x, y }, { font, color, align: 'right' });
  }
}

function paintTimes(painter: Painter, size: Size, { axis, times, font, plot, cursor }: Chart): void {
  painter.rect(axis.box, { fill: axis.backcolor });
  for (const { x, text } of times) {
    const half = widthOf(text, font) / 2;
    const isCovered = cursor && Math.abs(cursor.x - x) < half + widthOf(cursor.text, font) / 2 + PADDING;
    if (isCovered || x - half < plot.x - 4 || x + half > size.width - 2) continue;
    painter.text(text, { x, y: axis.box.y + axis.box.height / 2 + 1 }, { font, color: axis.color, align: 'center' });
  }
}

/** A value far off the scale leaves the plot, and its coordinates stay small. */
function yOf({ plot }: Chart, { scale: { low, high } }: Pen, value: number): number {
  return plot.y + plot.height * (1 - clamp((value - low) / (high - low) || 0, -10, 10));
}

function paintCurve(painter: Painter, chart: Chart, pen: Pen, origin: Point): void {
  const { view, plot } = chart;
  const pointAt = (time: number, value: number): Point => ({
    x: xOf(chart, time) - origin.x,
    y: yOf(chart, pen, value) - origin.y,
  });
  for (const { samples, to } of stretchesOf(decimate(pen.inView, (view.to - view.from) / plot.width), view.to)) {
    const points: Point[] = [];
    for (const { time, value } of [...samples, { time: to, value: samples.at(-1)?.value ?? 0 }]) {
      const [last, point] = [points.at(-1), pointAt(time, value)];
      if (last && last.y !== point.y && Math.abs(point.x - last.x) > MAX_SLANT) points.push({ x: point.x, y: last.y });
      points.push(point);
    }
    painter.path(points, { stroke: pen.color, strokeWidth: pen.width });
    const [first, last] = [points[0], points.at(-1)];
    if (first && last && Math.abs(last.x - first.x) < pen.width)
      painter.rect(dotAt(last, pen.width), { fill: pen.color, radius: pen.width });
  }
}

function dotAt({ x, y }: Point, radius: number): Box {
  return { x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius };
}

function paintCursor(painter: Painter, size: Size, chart: Chart): void {
  const { cursor, plot, axis } = chart;
  if (!cursor) return;
  painter.rect({ ...plot, x: Math.floor(cursor.x), width: 1, height: plot.height + 2 }, { fill: cursor.color });
  for (const pen of chart.pens) {
    if (pen.value === undefined || pen.value < pen.scale.low || pen.value > pen.scale.high) continue;
    const dot = dotAt({ x: Math.floor(cursor.x) + 0.5, y: yOf(chart, pen, pen.value) }, 4.5);
    painter.rect(dot, { fill: pen.color, stroke: '#ffffff', strokeWidth: 1.5, radius: 4.5 });
  }
  const middle = { x: cursor.x, y: axis.box.y + axis.box.height / 2 + 1 };
  paintTag(painter, chart, cursor.text, middle, { x: 2, width: size.width - 4 }, cursor.color);
}

/** A line of text on a plate, moved and shortened to stay within `space`. */
function paintTag(
  painter: Painter,
  { font }: Chart,
  text: string,
  middle: Point,
  space: Pick<Box, 'x' | 'width'>,
  fill: string,
): void {
  const shown = shortened(text, font, space.width - 12);
  const [width, height] = [widthOf(shown, font) + 12, lineHeight(font) + 4];
  const x = Math.round(clamp(middle.x - width / 2, space.x, space.x + space.width - width));
  painter.rect({ x, y: Math.round(middle.y - height / 2), width, height }, { fill, radius: 3 });
  const color = contrastOf(fill, '#ffffff') >= 4 ? '#ffffff' : '#000000';
  painter.text(shown, { x: x + width / 2, y: middle.y }, { font, color, align: 'center' });
}
