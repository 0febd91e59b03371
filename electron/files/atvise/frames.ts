import { atOrigin, type Box, type Size } from '#shared/paint/geometry.ts';
import type { DisplayFile } from './file-index.ts';
import { addressOf, type Library } from './library.ts';
import type { Behaviour } from './scripts/behaviour.ts';
import { Element } from './svg/element.ts';
import { boxUnder } from './svg/matrix.ts';
import { standIn } from './svg/placeholders.ts';
import type { Arguments, Frame } from './views.ts';
import { widgetNameOf } from './widgets.ts';

export function argumentsIn({ children, drawing }: Element): Arguments {
  const around = (parameter: string | undefined): string => (parameter ? standIn(parameter) : '');
  return new Map(
    children
      .filter(({ node }) => node.name === 'atv:argument')
      .map(({ node: { attributes } }) => [
        attributes.get('name') ?? '',
        around(attributes.get('prefix')) +
          drawing.open(attributes.get('value') ?? '') +
          around(attributes.get('postfix')),
      ]),
  );
}

/** Of an element that refers to another display. Its x and y are in the matrix already. */
export function boxOf(element: Element, native: Size): Box {
  const size = { width: element.number('width', native.width), height: element.number('height', native.height) };
  return boxUnder(element.matrix, atOrigin(size));
}

export function frameOf(element: Element): Frame | undefined {
  if (element.node.name !== 'svg' || widgetNameOf(addressOf(element)) !== 'iframe') return undefined;
  const given = argumentsIn(element);
  const [name = '', display = ''] = [given.get('frameName'), given.get('display')];
  const passed = [...given].filter(([key]) => key !== 'frameName' && key !== 'display');
  return { name, display, given: new Map(passed), box: boxOf(element, { width: 400, height: 300 }) };
}

/** One that a script shows and hides stays a part of its display, with what it shows at first. */
export function isFilledByPage(element: Element, behaviour: Behaviour): boolean {
  return !behaviour.isDynamic(element) && !element.path.some((one) => one.hides(element));
}

/** The frames that a page fills, in a display that is a layer of it. */
export function framesIn(file: DisplayFile, library: Library): Frame[] {
  const drawing = library.drawingOf(file);
  if (!drawing.all.some(({ attributes }) => /\.iframe\s*$/i.test(attributes.get('href') ?? ''))) return [];
  const visit = (element: Element): Frame[] => {
    const frame = frameOf(element);
    if (frame) return isFilledByPage(element, library.behaviourOf(file)) ? [frame] : [];
    return /^(svg|g|a|switch)$/.test(element.node.name) ? element.children.flatMap(visit) : [];
  };
  return visit(new Element(drawing.root, drawing));
}
