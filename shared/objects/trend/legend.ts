import { type Color, faded } from '../../paint/color.ts';
import { type Font, lineHeight } from '../../paint/font.ts';
import type { Box, Point } from '../../paint/geometry.ts';
import type { Painter } from '../../paint/painter.ts';
import { shortened, widthOf } from '../kit/wrap.ts';
import type { Pen } from './pens.ts';

const SWATCH = 20;
const GAP = 14;

/** The title, then each curve's name and reading, in as many lines as they need. Points are left middles. */
export interface Legend {
  readonly title: Point & { readonly text: string };
  readonly entries: readonly (Point & { readonly pen: Pen; readonly name: string; readonly readingX: number })[];
  readonly height: number;
}

export function layOutLegend(title: string, pens: readonly Pen[], face: Box, font: Font): Legend {
  const bold = { ...font, bold: true };
  const line = lineHeight(font) + 4;
  const heading = { x: face.x, y: face.y + line / 2 - 2, text: shortened(title, bold, face.width) };
  let x = title === '' ? face.x : face.x + widthOf(heading.text, bold) + GAP;
  let { y } = heading;
  const entries = pens.map((pen) => {
    const reading = Math.max(widthOf(pen.longReading, bold), widthOf(pen.reading, bold));
    const name = shortened(pen.name, font, face.width - SWATCH - reading - 6);
    const lead = SWATCH + widthOf(name, font) + 6;
    if (x > face.x && x + lead + reading > face.x + face.width) [x, y] = [face.x, y + line];
    const entry = { x, y, pen, name, readingX: x + lead };
    x += lead + reading + GAP;
    return entry;
  });
  return { title: heading, entries, height: y - heading.y + line };
}

/**
 * For many curves: even columns, and names shortened rather than take much more than a third of the height.
 * The curves that are `leftOut` have no scale in their colour, and so the ends of theirs after their name.
 */
export function layOutGrid(
  title: string,
  pens: readonly Pen[],
  leftOut: ReadonlySet<Pen>,
  face: Box,
  font: Font,
): Legend {
  const bold = { ...font, bold: true };
  const line = lineHeight(font) + 4;
  const heading = { x: face.x, y: face.y + line / 2 - 2, text: shortened(title, bold, face.width) };
  const cells = pens.map((pen) => {
    const { labels } = pen.scale;
    const ends = leftOut.has(pen) ? ` (${labels[0]}…${labels.at(-1)})` : '';
    const reading = Math.max(widthOf(pen.longReading, bold), widthOf(pen.reading, bold));
    return { pen, ends, fixed: SWATCH + widthOf(ends, font) + 6 + reading + GAP };
  });
  const room = face.width + GAP;
  const fitting = (name: (pen: Pen) => string): number =>
    Math.max(1, Math.floor(room / Math.max(...cells.map(({ pen, fixed }) => fixed + widthOf(name(pen), font)))));
  const needed = Math.ceil(pens.length / Math.max(2, Math.floor(face.height / 3 / line)));
  const most = Math.max(
    fitting(({ name }) => name),
    Math.min(
      needed,
      fitting(() => 'MMM'),
    ),
  );
  const rows = Math.ceil(pens.length / most);
  const columns = Math.ceil(pens.length / rows);
  const top = title === '' ? 0 : line;
  const entries = cells.map(({ pen, ends, fixed }, index) => {
    const x = Math.round(face.x + ((index % columns) * room) / columns);
    const name = shortened(pen.name, font, room / columns - fixed + 0.01) + ends;
    const y = heading.y + top + Math.floor(index / columns) * line;
    return { x, y, pen, name, readingX: x + SWATCH + widthOf(name, font) + 6 };
  });
  return { title: heading, entries, height: top + rows * line };
}

export function paintLegend(painter: Painter, { title, entries }: Legend, font: Font, ink: Color): void {
  const strong = { font: { ...font, bold: true }, color: ink, align: 'left' } as const;
  if (title.text !== '') painter.text(title.text, title, strong);
  for (const { x, y, pen, name, readingX } of entries) {
    painter.rect({ x, y: Math.round(y) - 2, width: SWATCH - 6, height: 4 }, { fill: pen.color, radius: 2 });
    painter.text(name, { x: x + SWATCH, y }, { font, color: faded(ink, 0.82), align: 'left' });
    painter.text(pen.reading, { x: readingX, y }, strong);
  }
}
