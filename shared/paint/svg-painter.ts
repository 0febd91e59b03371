import type { Color } from './color.ts';
import type { Curve } from './curve.ts';
import { inOwnDirection } from './direction.ts';
import { baselineFor, familyList } from './font.ts';
import { type Arc, type Box, inset, ORIGIN, type Point, pointAround, type Size } from './geometry.ts';
import type { Matrix } from './matrix.ts';
import type { Artwork, CurveStyle } from './painter.ts';
import {
  type ImageSource,
  type ImageState,
  isVisible,
  type Painter,
  type ShapeStyle,
  type TextStyle,
} from './painter.ts';

export interface SvgImage extends Size {
  /** A `data:` URL, so that the drawing stands alone. */
  readonly url: string;
}

type Attributes = Readonly<Record<string, string | number | undefined>>;

const ANCHORS = { left: 'start', center: 'middle', right: 'end' } as const;

export class SvgPainter implements Painter {
  readonly #images: ImageSource<SvgImage>;
  readonly #elements: string[] = [];
  readonly #clipPrefix: string;
  #clipCount = 0;

  /** Drawings that are to share a file need a `clipPrefix` each. */
  constructor(images: ImageSource<SvgImage>, clipPrefix = 'clip') {
    this.#images = images;
    this.#clipPrefix = clipPrefix;
  }

  /** The elements that have been painted. */
  markup(): string {
    return this.#elements.join('\n');
  }

  /** The whole file, with all that has been painted. */
  document({ width, height }: Size): string {
    const root = { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}` };
    return `<svg${attributes(root)}>\n${this.markup()}\n</svg>\n`;
  }

  rect(box: Box, style: ShapeStyle & { readonly radius?: number }): void {
    if (box.width <= 0 || box.height <= 0) return;
    const shape = ({ x, y, width, height }: Box, rx: number): Attributes => ({
      x,
      y,
      width,
      height,
      rx: rx > 0 ? rx : undefined,
    });
    const radius = style.radius ?? 0;
    if (isVisible(style.fill)) this.#add('rect', { ...shape(box, radius), ...paint('fill', style.fill) });
    if (isVisible(style.stroke)) {
      const half = (style.strokeWidth ?? 1) / 2;
      this.#add('rect', { ...shape(inset(box, half), radius - half), fill: 'none', ...stroke(style) });
    }
  }

  path(points: readonly Point[], style: ShapeStyle): void {
    this.#add(style.fill === undefined ? 'polyline' : 'polygon', {
      points: points.map(({ x, y }) => `${rounded(x)},${rounded(y)}`).join(' '),
      ...paint('fill', style.fill),
      ...(isVisible(style.stroke) && stroke(style)),
    });
  }

  arc({ center, radius, start, sweep }: Arc, style: ShapeStyle): void {
    if (radius <= 0 || sweep === 0 || !isVisible(style.stroke)) return;
    const [from, middle, to] = [0, 0.5, 1].map((share) => {
      const { x, y } = pointAround(center, radius, start + sweep * share);
      return `${rounded(x)} ${rounded(y)}`;
    });
    // In two halves: one SVG arc cannot be a whole circle.
    const curve = `A${rounded(radius)} ${rounded(radius)} 0 0 ${sweep < 0 ? 1 : 0}`;
    this.#add('path', { d: `M${from}${curve} ${middle}${curve} ${to}`, fill: 'none', ...stroke(style) });
  }

  curve({ steps, points }: Curve, style: CurveStyle, by: Point = ORIGIN): void {
    const pairs = points.map(({ x, y }) => `${rounded(x + by.x)} ${rounded(y + by.y)}`);
    const d = steps.replace(/[MLC]/g, (step) => step + pairs.splice(0, step === 'C' ? 3 : 1).join(' '));
    const ends = { 'stroke-linejoin': 'round', 'stroke-linecap': style.isButt ? undefined : 'round' };
    this.#add('path', {
      d,
      ...paint('fill', style.fill),
      ...(isVisible(style.stroke) && { ...stroke(style), ...ends }),
    });
  }

  artwork({ strokes }: Artwork, by?: Point): void {
    for (const [curve, style] of strokes) this.curve(curve, style, by);
  }

  transformed(matrix: Matrix, draw: (painter: Painter) => void): void {
    this.#elements.push(`<g transform="matrix(${matrix.map(rounded).join(' ')})">`);
    draw(this);
    this.#elements.push('</g>');
  }

  text(text: string, at: Point, { font, color, align }: TextStyle): void {
    if (text === '' || !isVisible(color)) return;
    const style = attributes({
      x: at.x,
      y: baselineFor(font, at.y),
      'font-family': familyList(font),
      'font-size': font.size,
      'font-weight': font.bold ? 'bold' : undefined,
      'font-style': font.italic ? 'italic' : undefined,
      'text-anchor': ANCHORS[align],
      ...paint('fill', color),
      'xml:space': 'preserve',
    });
    this.#elements.push(`<text${style}>${escapeXml(inOwnDirection(text))}</text>`);
  }

  imageSize(name: string): ImageState<Size> {
    return this.#images(name);
  }

  image(name: string, { x, y, width, height }: Box): void {
    const image = this.#images(name);
    if (typeof image !== 'string')
      this.#add('image', { x, y, width, height, preserveAspectRatio: 'none', href: image.url });
  }

  within({ x, y, width, height }: Box, draw: () => void, clip?: Box): void {
    const id = `${this.#clipPrefix}${++this.#clipCount}`;
    this.#elements.push(
      `<clipPath id="${id}"><rect${attributes(clip ? { ...clip } : { width, height })}/></clipPath>`,
      `<g transform="translate(${rounded(x)} ${rounded(y)})" clip-path="url(#${id})">`,
    );
    draw();
    this.#elements.push('</g>');
  }

  #add(element: string, values: Attributes): void {
    this.#elements.push(`<${element}${attributes(values)}/>`);
  }
}

// SVG 1.1 readers do not know colours with an alpha channel.
function paint(role: 'fill' | 'stroke', color: Color | undefined): Attributes {
  if (!isVisible(color)) return { [role]: 'none' };
  const opacity = color.length === 9 ? Number.parseInt(color.slice(7), 16) / 255 : undefined;
  return { [role]: color.slice(0, 7), [`${role}-opacity`]: opacity };
}

function stroke(style: ShapeStyle): Attributes {
  return { ...paint('stroke', style.stroke), 'stroke-width': style.strokeWidth, 'stroke-dasharray': style.dash };
}

function rounded(number: number): number {
  return Math.round(number * 1000) / 1000;
}

function attributes(values: Attributes): string {
  return Object.entries(values)
    .map(([name, value]) =>
      value === undefined ? '' : ` ${name}="${typeof value === 'number' ? rounded(value) : escapeXml(value)}"`,
    )
    .join('');
}

export function escapeXml(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
