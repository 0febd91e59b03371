import { cellColor } from '#shared/atvise/colors.ts';
import type { Column } from '#shared/project/columns.ts';
import type { Binding } from './scripts/bindings.ts';
import { Element } from './svg/element.ts';
import { type Conversion, isOpen, listItem, type Placeholders } from './svg/placeholders.ts';
import { childrenOf } from './svg/xml-tree.ts';

type Role = 'fill' | 'stroke';

/** As the display says it, with stand-ins for parameters. */
export function drawnPaint(element: Element, role: Role): string {
  return element.drawing.open(element.inherited(role) ?? (role === 'fill' ? 'black' : 'none'));
}

export function isFlat(element: Element, role: Role): boolean {
  const paint = drawnPaint(element, role);
  return isOpen(paint) || cellColor(paint) !== undefined;
}

/** One colour that can stand in for a gradient. */
function middleStop({ drawing }: Element, paint: string): string {
  const named = (reference = ''): ReturnType<typeof drawing.byId.get> =>
    drawing.byId.get(/#([^)'"\s]+)/.exec(reference)?.[1] ?? '\0');
  const gradient = named(paint);
  const stops = [gradient, named(gradient?.attributes.get('href'))].flatMap((node) => (node ? childrenOf(node) : []));
  const stop = stops[Math.floor(stops.length / 2)];
  return drawing.closed((stop && new Element(stop, drawing).own('stop-color')) ?? 'grey');
}

/** The colour cell of an element: one colour, or one for each of its states. */
export function colorCell(
  element: Element,
  role: Role,
  column: Column,
  { states }: Binding,
  placeholders: Placeholders,
): string {
  const drawn = isFlat(element, role) ? drawnPaint(element, role) : middleStop(element, drawnPaint(element, role));
  const own = element.inheritedNumber(`${role}-opacity`, 1);
  const opacity = element.path.reduce((all, one) => all * one.number('opacity', 1), own);
  const conversion: Conversion = {
    id: `paint ${opacity}`,
    convert: (color) => cellColor(color, opacity) ?? 'transparent',
  };
  const colors = states.map((state) => placeholders.cell(column, [state[role] ?? drawn], conversion));
  return (new Set(colors).size > 1 ? colors : colors.slice(0, 1)).map((color) => listItem(color, conversion)).join(',');
}
