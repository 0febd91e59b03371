import { atOrigin, type Box, boundsOf, inset, type Size } from '#shared/paint/geometry.ts';
import { escapeXml } from '#shared/paint/svg-painter.ts';
import { nativeCanvas } from '../../../system/native-canvas.ts';
import type { Drawing, Element } from './element.ts';
import { boxUnder } from './matrix.ts';
import { boxOfArea } from './outlines.ts';
import { SVG_NAMESPACE, XLINK_NAMESPACE, type XmlNode } from './xml-tree.ts';

// What no object can show is kept as an SVG image, which is written anew from the parts that are known to only draw.

export const DRAWN = new Set('path rect circle ellipse line polyline polygon text image use'.split(' '));
export const DEFINING = new Set(
  'defs symbol marker pattern clipPath mask filter linearGradient radialGradient style'.split(' '),
);
const INNER = /^(svg|g|tspan|textPath|stop|fe[A-Z]\w+)$/;
export const OWN_TARGET = /^(#|data:image\/(png|jpe?g|gif|bmp|webp);base64,)/i;
/** Whether an element is shown is up to the object that has its image. */
const HIDING = new Set(['visibility', 'display']);
const PLACING = new Set(
  'visibility display id x y width height viewBox preserveAspectRatio transform version baseProfile href'.split(' '),
);

/** A backslash could spell any of the others. */
function reachesOut(text: string): boolean {
  return /\\|@import|:\/\/|image-set|javascript:|url\((?!\s*['"]?#)/i.test(text);
}

function attributesOf(node: XmlNode, drawing: Drawing, without?: ReadonlySet<string>): string {
  return [...node.attributes]
    .map(([name, given]) => {
      const value = drawing.closed(given);
      if (without?.has(name) || /^on/i.test(name) || (name.includes(':') && name !== 'xml:space')) return '';
      if (name === 'href') return OWN_TARGET.test(value) ? ` xlink:href="${escapeXml(value)}"` : '';
      const shown = without && name === 'style' ? value.replace(/(visibility|display)\s*:[^;]*/g, '') : value;
      return reachesOut(value) ? '' : ` ${name}="${escapeXml(shown)}"`;
    })
    .join('');
}

export function sanitised(node: XmlNode, drawing: Drawing, without?: ReadonlySet<string>): string {
  const { name, content } = node;
  if (!DRAWN.has(name) && !DEFINING.has(name) && !INNER.test(name)) return '';
  const words = (text: string): string => escapeXml(drawing.closed(text).replace(/T\{([^{}]*)\}/g, '$1'));
  if (name === 'style') {
    const css = drawing.closed(content.filter((piece) => typeof piece === 'string').join(''));
    return reachesOut(css) ? '' : `<style>${escapeXml(css)}</style>`;
  }
  const inner = content.map((piece) => (typeof piece === 'string' ? words(piece) : sanitised(piece, drawing)));
  const namespaces = node === drawing.root ? NAMESPACES : '';
  return `<${name}${namespaces}${attributesOf(node, drawing, without)}>${inner.join('')}</${name}>`;
}

const NAMESPACES = ` xmlns="${SVG_NAMESPACE}" xmlns:xlink="${XLINK_NAMESPACE}"`;

function ownBounds(element: Element): Box | undefined {
  const { name } = element.node;
  if (name === 'rect' || name === 'image') return element.box();
  if (name === 'circle' || name === 'ellipse') return boxOfArea(element);
  if (name === 'text' || name === 'use') return undefined;
  const points =
    name === 'line' ? ['x1', 'y1', 'x2', 'y2'].map((end) => element.number(end)).join(' ') : element.said('points');
  try {
    const { Path2D } = nativeCanvas();
    const [left, top, right, bottom] = new Path2D(name === 'path' ? element.said('d') : `M${points}`).getBounds();
    return { x: left, y: top, width: right - left, height: bottom - top };
  } catch {
    return undefined;
  }
}

/** Where it may draw; the whole display when that cannot be told. */
function reachOf(element: Element, display: Size): Box {
  const own = ownBounds(element);
  const spreads = ['filter', 'marker-start', 'marker-mid', 'marker-end', 'class'].some((name) =>
    element.inherited(name),
  );
  if (!own || spreads) return atOrigin(display);
  const isStroked = (element.inherited('stroke') ?? 'none') !== 'none';
  return boxUnder(element.matrix, inset(own, isStroked ? -2 * element.inheritedNumber('stroke-width', 1) : 0));
}

/** One image of these elements, in whole pixels. Nothing when they lie outside the display. */
export function imageOf(
  elements: readonly Element[],
  drawing: Drawing,
  display: Size,
): { box: Box; svg: string } | undefined {
  const reach = boundsOf(elements.map((element) => reachOf(element, display))) ?? atOrigin(display);
  const [x, y] = [Math.max(0, Math.floor(reach.x)), Math.max(0, Math.floor(reach.y))];
  const width = Math.min(display.width, Math.ceil(reach.x + reach.width)) - x;
  const height = Math.min(display.height, Math.ceil(reach.y + reach.height)) - y;
  if (!(width > 0 && height > 0)) return undefined;
  const inPlace = ({ parent, node }: Element): string =>
    (parent?.path ?? []).reduceRight(
      (inner, outer) =>
        `<g transform="matrix(${outer.step.join(' ')})"${attributesOf(outer.node, drawing, PLACING)}>${inner}</g>`,
      sanitised(node, drawing, HIDING),
    );
  const body = elements.map(inPlace).join('\n');
  // A set's iterator also visits what is added on the way.
  const used = new Set([body, ...drawing.styles.map((style) => sanitised(style, drawing))]);
  const seen = new Set<string>();
  for (const markup of used) {
    for (const [, id = ''] of markup.matchAll(/(?:href="|url\((?:\s|'|&#34;)*)#([^"')&\s]+)/g)) {
      const node = seen.has(id) ? undefined : drawing.byId.get(id);
      seen.add(id);
      if (node) used.add(sanitised(node, drawing));
    }
  }
  const head = `<svg${NAMESPACES} width="${width}" height="${height}" viewBox="${x} ${y} ${width} ${height}">`;
  return {
    box: { x, y, width, height },
    svg: `${head}\n<defs>${[...used].slice(1).join('')}</defs>\n${body}\n</svg>\n`,
  };
}
