import { boundsOfPoints, inset, overlaps, type Point } from '#shared/paint/geometry.ts';
import type { Cells } from '#shared/project/columns.ts';
import { clamp } from '#shared/text/numbers.ts';
import { colorCell, drawnPaint, isFlat } from './paint.ts';
import { optionList, type Placed, wholePixels } from './rows.ts';
import type { Binding } from './scripts/bindings.ts';
import type { Element } from './svg/element.ts';
import { boxUnder, isQuarterTurn, type Matrix, numbersIn } from './svg/matrix.ts';
import { boxOfArea, isCurved, type Outline, outlinesOf } from './svg/outlines.ts';
import { ADDRESS, type Placeholders } from './svg/placeholders.ts';

export const SHAPES = new Set('path rect circle ellipse line polyline polygon'.split(' '));

const MAX_POINTS = 1000;
const MAX_OUTLINES = 50;
const MAX_LENGTH = 500;

const short = (number: number): string => String(Number(number.toFixed(2)));
const length = (number: number): string => short(clamp(number, 0, MAX_LENGTH));

function under([a, b, c, d, e, f]: Matrix, { x, y }: Point): Point {
  return { x: clamp(a * x + c * y + e, -16_000, 16_000), y: clamp(b * x + d * y + f, -16_000, 16_000) };
}

function placedOutlines(element: Element): Outline[] {
  return outlinesOf(element)
    .filter(({ points }) => points.length > 1)
    .map(({ points, isClosed }) => ({ points: points.map((point) => under(element.matrix, point)), isClosed }));
}

/** Whether our shapes draw it as the display does. */
export function isPlainShape(element: Element): boolean {
  const hasMarkers = ['marker', 'marker-start', 'marker-mid', 'marker-end'].some(
    (name) => (element.inherited(name) ?? 'none') !== 'none',
  );
  if (hasMarkers || isCurved(element) || !isFlat(element, 'fill') || !isFlat(element, 'stroke')) return false;
  const outlines = placedOutlines(element);
  if (outlines.length > MAX_OUTLINES || outlines.some(({ points }) => points.length > MAX_POINTS)) return false;
  const boxes = outlines.map(({ points }) => boundsOfPoints(points));
  // One outline within another may be a hole.
  const mayHaveHoles =
    drawnPaint(element, 'fill') !== 'none' &&
    boxes.some((box, index) => boxes.slice(0, index).some((other) => overlaps(box, other)));
  return !mayHaveHoles && boxes.every((box) => element.isPlainAt(box));
}

/** The cells that tie an object to the variable of its states. */
export function stateCells({ variable, isCapped }: Binding, placeholders: Placeholders): Partial<Cells> {
  if (variable === undefined) return {};
  return { VarValue: placeholders.cell('VarValue', [variable], ADDRESS), ...(isCapped && { Limit2: '1' }) };
}

/** The objects for a shape. `scripted` says which paints a script may give it later. */
export function shapesOf(
  element: Element,
  binding: Binding,
  placeholders: Placeholders,
  scripted: { readonly fill: boolean; readonly stroke: boolean },
): Placed[] {
  const { matrix, node } = element;
  const [a, b, c, d] = matrix;
  const zoom = Math.sqrt(Math.abs(a * d - b * c));
  const paints = (role: 'fill' | 'stroke'): boolean =>
    scripted[role] || binding.states.some((state) => (state[role] ?? drawnPaint(element, role)) !== 'none');
  const line = paints('stroke') ? element.inheritedNumber('stroke-width', 1) * zoom : 0;
  const [dash = 0] = numbersIn(element.drawing.closed(element.inherited('stroke-dasharray') ?? ''));
  const stroke = optionList(length(line) !== '1' && `Width=${length(line)}`, dash > 0 && `Dash=${length(dash * zoom)}`);
  const color = (role: 'fill' | 'stroke', column: 'Color' | 'Backcolor'): Partial<Cells> => ({
    [column]: colorCell(element, role, column, binding, placeholders),
  });
  const state = (): Partial<Cells> => stateCells(binding, placeholders);
  const area = (): Partial<Cells> => ({ ...color('stroke', 'Color'), ...color('fill', 'Backcolor'), ...state() });

  const isLevel = Math.abs(b) + Math.abs(c) < 1e-3 || isQuarterTurn(matrix);
  const isRound = node.name === 'circle' && Math.abs(a * c + b * d) + Math.abs(a * a + b * b - c * c - d * d) < 1e-3;
  if (/^(rect|circle|ellipse)$/.test(node.name) && (isLevel || isRound)) {
    const own = boxOfArea(element);
    const centre = under(matrix, { x: own.x + own.width / 2, y: own.y + own.height / 2 });
    const middle = isLevel ? boxUnder(matrix, own) : inset({ ...centre, width: 0, height: 0 }, (-own.width * zoom) / 2);
    // Our line lies inside the box. A thin one is crisp only with its outer edge on whole pixels.
    const outer = inset(middle, -line / 2);
    const box = line > 2 || (Number.isInteger(outer.x) && !Number.isInteger(middle.x)) ? outer : middle;
    const radius = node.name === 'rect' ? element.number('rx', element.number('ry')) * zoom : 0;
    const Option = optionList(stroke, radius > 0 && `Radius=${length(radius)}`);
    return [{ type: node.name === 'rect' ? 'Rect' : 'Ellipse', box, cells: { ...area(), Option } }];
  }
  return placedOutlines(element)
    .slice(0, MAX_OUTLINES)
    .flatMap(({ points: all, isClosed }) => {
      const every = Math.ceil(all.length / MAX_POINTS);
      const points = all.filter((_, index) => index % every === 0);
      const box = wholePixels(boundsOfPoints(points));
      const listed = `Points=${points.map(({ x, y }) => `${short(x - box.x)} ${short(y - box.y)}`).join(' ')}`;
      const polygon = (option: string): Placed => ({
        type: 'Polygon',
        box,
        cells: { ...area(), Option: optionList(listed, option) },
      });
      if (isClosed && points.length > 2) return polygon(stroke);
      const cells = (): Partial<Cells> => ({
        ...color('stroke', 'Color'),
        ...state(),
        Option: optionList(listed, stroke),
      });
      return [
        ...(points.length > 2 && paints('fill') ? [polygon('Width=0')] : []),
        ...(line > 0 ? [{ type: 'Line', box, cells: cells() }] : []),
      ];
    });
}
