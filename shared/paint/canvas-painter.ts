import type { Curve } from './curve.ts';
import { inOwnDirection } from './direction.ts';
import { baselineFor, type Font, familyList } from './font.ts';
import { type Arc, type Box, inset, ORIGIN, type Point, radians, type Size, translate } from './geometry.ts';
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

/** The part of a Canvas 2D context that we use, which the browser's and Node's both have. */
export interface Context2D<Image> {
  fillStyle: unknown;
  strokeStyle: unknown;
  lineWidth: number;
  lineCap: string;
  lineJoin: string;
  font: string;
  textAlign: string;
  save(): void;
  restore(): void;
  translate(x: number, y: number): void;
  transform(a: number, b: number, c: number, d: number, e: number, f: number): void;
  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void;
  beginPath(): void;
  closePath(): void;
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
  rect(x: number, y: number, width: number, height: number): void;
  roundRect(x: number, y: number, width: number, height: number, radius: number): void;
  arc(x: number, y: number, radius: number, start: number, end: number, counterclockwise: boolean): void;
  clip(): void;
  fill(): void;
  stroke(): void;
  setLineDash(segments: number[]): void;
  fillText(text: string, x: number, y: number): void;
  drawImage(image: Image, x: number, y: number, width: number, height: number): void;
}

const cssFonts = new WeakMap<Font, string>();

/** For a context's `font`. `arimo` is the family list under which it knows the bundled font, if not `Arimo`. */
export function cssFontOf(font: Font, arimo?: string): string {
  let css = arimo === undefined ? cssFonts.get(font) : undefined;
  if (css === undefined) {
    css = `${font.italic ? 'italic ' : ''}${font.bold ? 'bold ' : ''}${font.size}px ${familyList(font, arimo)}`;
    if (arimo === undefined) cssFonts.set(font, css);
  }
  return css;
}

/** Such a line is filled as four strips. Stroked, its corners would be painted twice, which shows if it is translucent. */
export function hasPlainOutline({ width, height }: Size, style: ShapeStyle & { readonly radius?: number }): boolean {
  return (style.strokeWidth ?? 1) === 1 && !style.radius && !style.dash && width > 2 && height > 2;
}

export function traceOutline(
  { x, y, width, height }: Box,
  strip: (x: number, y: number, width: number, height: number) => void,
): void {
  strip(x, y, width, 1);
  strip(x, y + height - 1, width, 1);
  strip(x, y + 1, 1, height - 2);
  strip(x + width - 1, y + 1, 1, height - 2);
}

export class CanvasPainter<Image extends Size> implements Painter {
  readonly #context: Context2D<Image>;
  readonly #images: ImageSource<Image>;
  readonly #arimo: ((font: Font) => string) | undefined;

  /** `arimo` gives the CSS family list under which this canvas knows the bundled font, if not `Arimo`. */
  constructor(context: Context2D<NoInfer<Image>>, images: ImageSource<Image>, arimo?: (font: Font) => string) {
    this.#context = context;
    this.#images = images;
    this.#arimo = arimo;
  }

  rect(box: Box, style: ShapeStyle & { readonly radius?: number }): void {
    if (box.width <= 0 || box.height <= 0) return;
    const radius = style.radius ?? 0;
    if (isVisible(style.fill)) {
      this.#traceRect(box, radius);
      this.#fill(style.fill);
    }
    if (!isVisible(style.stroke)) return;
    if (hasPlainOutline(box, style)) {
      this.#context.beginPath();
      traceOutline(box, (x, y, width, height) => this.#context.rect(x, y, width, height));
      this.#fill(style.stroke);
    } else {
      const half = (style.strokeWidth ?? 1) / 2;
      this.#traceRect(inset(box, half), radius - half);
      this.#stroke(style);
    }
  }

  path(points: readonly Point[], style: ShapeStyle): void {
    const context = this.#context;
    context.beginPath();
    for (const [index, { x, y }] of points.entries()) {
      if (index === 0) context.moveTo(x, y);
      else context.lineTo(x, y);
    }
    if (style.fill !== undefined) context.closePath();
    if (isVisible(style.fill)) this.#fill(style.fill);
    if (isVisible(style.stroke)) this.#stroke(style);
  }

  arc({ center, radius, start, sweep }: Arc, style: ShapeStyle): void {
    if (radius <= 0 || sweep === 0 || !isVisible(style.stroke)) return;
    this.#context.beginPath();
    this.#context.arc(center.x, center.y, radius, radians(-start), radians(-start - sweep), sweep > 0);
    this.#stroke(style);
  }

  curve({ steps, points }: Curve, style: CurveStyle, { x, y }: Point = ORIGIN): void {
    const context = this.#context;
    context.beginPath();
    let at = 0;
    for (const step of steps) {
      const a = points[at] ?? ORIGIN;
      if (step === 'Z') context.closePath();
      else if (step === 'M') context.moveTo(x + a.x, y + a.y);
      else if (step === 'L') context.lineTo(x + a.x, y + a.y);
      else {
        const [b, c] = [points[++at] ?? a, points[++at] ?? a];
        context.bezierCurveTo(x + a.x, y + a.y, x + b.x, y + b.y, x + c.x, y + c.y);
      }
      if (step !== 'Z') at++;
    }
    if (isVisible(style.fill)) this.#fill(style.fill);
    if (!isVisible(style.stroke)) return;
    context.lineJoin = 'round';
    if (!style.isButt) context.lineCap = 'round';
    this.#stroke(style);
    context.lineJoin = 'miter';
    context.lineCap = 'butt';
  }

  artwork({ strokes }: Artwork, by?: Point): void {
    for (const [curve, style] of strokes) this.curve(curve, style, by);
  }

  transformed(matrix: Matrix, draw: (painter: Painter) => void): void {
    this.#context.save();
    this.#context.transform(...matrix);
    try {
      draw(this);
    } finally {
      this.#context.restore();
    }
  }

  text(text: string, at: Point, { font, color, align }: TextStyle): void {
    if (text === '' || !isVisible(color)) return;
    const context = this.#context;
    context.font = cssFontOf(font, this.#arimo?.(font));
    context.fillStyle = color;
    context.textAlign = align;
    context.fillText(inOwnDirection(text), at.x, baselineFor(font, at.y));
  }

  imageSize(name: string): ImageState<Size> {
    return this.#images(name);
  }

  image(name: string, box: Box): void {
    const image = this.#images(name);
    if (typeof image !== 'string') this.#context.drawImage(image, box.x, box.y, box.width, box.height);
  }

  within(box: Box, draw: () => void, clip?: Box): void {
    const context = this.#context;
    context.save();
    this.#traceRect(clip ? translate(clip, box) : box, 0);
    context.clip();
    context.translate(box.x, box.y);
    try {
      draw();
    } finally {
      context.restore();
    }
  }

  #traceRect({ x, y, width, height }: Box, radius: number): void {
    this.#context.beginPath();
    if (radius > 0) this.#context.roundRect(x, y, width, height, radius);
    else this.#context.rect(x, y, width, height);
  }

  #fill(color: string): void {
    this.#context.fillStyle = color;
    this.#context.fill();
  }

  #stroke({ stroke, strokeWidth = 1, dash }: ShapeStyle): void {
    if (strokeWidth <= 0) return;
    const context = this.#context;
    context.strokeStyle = stroke;
    context.lineWidth = strokeWidth;
    if (dash) context.setLineDash([dash, dash]);
    context.stroke();
    if (dash) context.setLineDash([]);
  }
}
