import { cellColor } from '#shared/atvise/colors.ts';
import { approximateWidth, estimatedWidth, type Font, lineHeight, MAX_FONT_SIZE } from '#shared/paint/font.ts';
import { type Box, inset, type Size } from '#shared/paint/geometry.ts';
import { isImageName } from '#shared/paint/painter.ts';
import type { Cells, Column } from '#shared/project/columns.ts';
import { clamp } from '#shared/text/numbers.ts';
import type { Element } from './element.ts';
import { boxUnder, isQuarterTurn, isUpright } from './matrix.ts';
import { type Conversion, isOpen, type Placeholders, WORDS } from './placeholders.ts';

/** What a `#Signal` can show of an element. */
export interface Shape {
  readonly box: Box;
  readonly font?: Font;
  cells(placeholders: Placeholders): Partial<Cells>;
}

const TEXT_MARGIN = 4;
const MAX_BORDER = 99;
const ANCHORS: Readonly<Record<string, readonly [share: number, position: string]>> = {
  middle: [0.5, 'Center'],
  end: [1, 'Right'],
};
const LABEL: Conversion = {
  ...WORDS,
  id: 'caption',
  convert: (text) => WORDS.convert(text) + (isImageName(text) ? '\u200b' : ''),
};

type Paint = (column: Column, placeholders: Placeholders) => string;

/** Nothing for a gradient or a pattern. */
function paintOf(element: Element, role: 'fill' | 'stroke'): Paint | undefined {
  const text = element.drawing.open(element.inherited(role) ?? (role === 'fill' ? 'black' : 'none'));
  const own = element.inheritedNumber(`${role}-opacity`, 1);
  const opacity = element.path.reduce((all, one) => all * one.number('opacity', 1), own);
  const convert = (color: string): string => cellColor(color, opacity) ?? 'transparent';
  if (!isOpen(text) && cellColor(text) === undefined) return undefined;
  return (column, placeholders) => placeholders.cell(column, [text], { id: `paint ${opacity}`, convert });
}

function strokeWidthOf(element: Element): number {
  return (element.inherited('stroke') ?? 'none') === 'none' ? 0 : element.inheritedNumber('stroke-width', 1);
}

function isSolidAndSquare(element: Element): boolean {
  const extras = ['stroke-dasharray', 'marker-start', 'marker-end'].map((name) => element.inherited(name) ?? 'none');
  return extras.every((one) => one === 'none') && (isUpright(element.matrix) || isQuarterTurn(element.matrix));
}

function rectangle(element: Element): Shape | undefined {
  const [fill, stroke] = [paintOf(element, 'fill'), paintOf(element, 'stroke')];
  if (!fill || !stroke || element.number('rx') + element.number('ry') > 0 || !isSolidAndSquare(element))
    return undefined;
  const [a, b, c, d] = element.matrix;
  const line = strokeWidthOf(element) * Math.sqrt(Math.abs(a * d - b * c));
  const middle = boxUnder(element.matrix, element.box());
  // Our border lies inside the box. A crisp line has its outer edge on whole pixels.
  const outer = inset(middle, -line / 2);
  const box = Number.isInteger(outer.x) && !Number.isInteger(middle.x) ? outer : middle;
  if (line > MAX_BORDER || !element.isPlainAt(box)) return undefined;
  return {
    box,
    cells: (placeholders) => ({
      Backcolor: fill('Backcolor', placeholders),
      ...(line > 0 && { Color: stroke('Color', placeholders), Format: `Border=R${Math.max(1, Math.round(line))}` }),
    }),
  };
}

function straightLine(element: Element): Shape | undefined {
  const [x1 = 0, y1 = 0, x2 = 0, y2 = 0] = ['x1', 'y1', 'x2', 'y2'].map((name) => element.number(name));
  const [stroke, line] = [paintOf(element, 'stroke'), Math.max(1, strokeWidthOf(element))];
  if (!stroke || (x1 !== x2 && y1 !== y2) || !isSolidAndSquare(element)) return undefined;
  const own =
    y1 === y2
      ? { x: x1, y: y1 - line / 2, width: x2 - x1, height: line }
      : { x: x1 - line / 2, y: y1, width: line, height: y2 - y1 };
  const box = boxUnder(element.matrix, own);
  if (!element.isPlainAt(box)) return undefined;
  return { box, cells: (placeholders) => ({ Backcolor: stroke('Backcolor', placeholders) }) };
}

/** A `tspan` that moves down starts a line. */
function linesOf(element: Element): string[] {
  const lines = [''];
  const isKept = element.inherited('xml:space') === 'preserve';
  let y = element.number('y');
  const read = ({ node, children }: Element): void => {
    for (const piece of node.content) {
      const span = typeof piece === 'string' ? undefined : children.shift();
      if (typeof piece === 'string') lines.push(lines.pop() + piece);
      if (span?.node.name !== 'tspan') continue;
      const next = span.number('y', y) + span.number('dy');
      if (next !== y && lines.join('').trim() !== '') lines.push('');
      y = next;
      read(span);
    }
  };
  read(element);
  return lines.map((line) =>
    isKept && lines.length === 1 ? line.replace(/\s/g, ' ') : line.replace(/[ \t\r\n]+/g, ' ').trim(),
  );
}

function label(text: Element, remaining: Size): Shape | undefined {
  const spans = text.children.filter(({ node }) => node.name === 'tspan');
  const startsWithSpan =
    typeof text.node.content.find((piece) => typeof piece !== 'string' || piece.trim()) === 'object';
  const element = (startsWithSpan && spans[0]) || text;
  const [fill, [across, , , down]] = [paintOf(element, 'fill'), text.matrix];
  if (!fill || !isUpright(text.matrix) || text.children.some(({ node }) => node.name === 'textPath')) return undefined;
  const said = (name: string): string => text.drawing.closed(element.inherited(name) ?? '');
  const font = {
    family: said('font-family').split(',')[0]?.replace(/['"]/g, '').trim() || 'Arial',
    size: clamp(Math.round(element.inheritedNumber('font-size', 16) * Math.min(across, down)), 1, MAX_FONT_SIZE),
    bold: /bold|[6-9]00/.test(said('font-weight')),
    italic: /italic|oblique/.test(said('font-style')),
  };
  const start = (name: string): number =>
    element.number(name, text.number(name)) + element.number(`d${name}`, text.number(`d${name}`));
  const anchor = boxUnder(text.matrix, { x: start('x'), y: start('y'), width: 0, height: 0 });
  if (!element.isPlainAt(anchor)) return undefined;

  const lines = linesOf(text);
  const words = text.drawing.open(lines.join('\n'));
  const [share, position] = ANCHORS[said('text-anchor')] ?? [0, 'Left'];
  const widths = lines
    .map(text.drawing.closed, text.drawing)
    .map((line) => Math.max(estimatedWidth(line, font), approximateWidth(line, font) * 1.15));
  // An argument or a translation can be of any length.
  const free = Math.min(
    share > 0 ? anchor.x / share : Infinity,
    share < 1 ? (remaining.width - anchor.x) / (1 - share) : Infinity,
  );
  const inner = widths.reduce((most, one) => Math.max(most, one), isOpen(words) ? free - 2 * TEXT_MARGIN : 0);
  const [width, step] = [2 * Math.ceil(inner / 2), lineHeight(font)];
  const middle = /middle|central/.test(said('dominant-baseline')) ? anchor.y : anchor.y - font.size * 0.35;
  return {
    box: {
      x: anchor.x - TEXT_MARGIN - width * share,
      y: middle - step / 2 - 2,
      width: width + 2 * TEXT_MARGIN,
      height: lines.length * step + 4,
    },
    font,
    cells: (placeholders) => ({
      Text: placeholders.cell('Text', [words], LABEL),
      Color: fill('Color', placeholders),
      Option: `Pos=${position}`,
    }),
  };
}

/** Nothing for what must stay a drawing. */
export function shapeOf(element: Element, remaining: Size): Shape | undefined {
  const { name } = element.node;
  if (name === 'text') return label(element, remaining);
  return name === 'rect' ? rectangle(element) : name === 'line' ? straightLine(element) : undefined;
}
