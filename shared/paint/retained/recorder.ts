import { hasPlainOutline, traceOutline } from '../canvas-painter.ts';
import { type Color, TRANSPARENT } from '../color.ts';
import type { Curve } from '../curve.ts';
import { baselineFor, type Font } from '../font.ts';
import { type Arc, type Box, boundsOf, moved, ORIGIN, type Point, type Size, translate } from '../geometry.ts';
import type { Matrix } from '../matrix.ts';
import type { Artwork, CurveStyle } from '../painter.ts';
import {
  ALIGNED_SHARE,
  type ImageSource,
  type ImageState,
  isVisible,
  type Painter,
  type ShapeStyle,
  type TextStyle,
} from '../painter.ts';
import { covers, type Edges, grown, intersection, isEmpty, sameEdges } from './edges.ts';
import type { Figure, Shape } from './figure.ts';
import type { TextGauge } from './text-gauge.ts';

/** Where painting goes: the origin on the screen, and the clip on the canvas. */
export interface Place extends Point {
  readonly clip: Edges;
}

/** A canvas lets a sharp corner stand out by this many line widths. */
const LONGEST_MITER = 5;
const NO_STYLE: ShapeStyle = {};

/** A painter that keeps what it is told as figures. */
export class Recorder implements Painter {
  readonly #scale: Point;
  readonly #images: ImageSource<Size>;
  readonly #gauge: TextGauge;
  /** In the canvas's pixels. Hinting and smoothing take ink this far from where it was measured. */
  readonly #inkMargin: number;
  #place: Place = { x: 0, y: 0, clip: { minX: 0, minY: 0, maxX: 0, maxY: 0 } };
  #before: readonly Figure[] = [];
  #figures: Figure[] = [];

  /** `scale` is the size of one of the screen's pixels on the canvas. */
  constructor(scale: Point, images: ImageSource<Size>, gauge: TextGauge) {
    this.#scale = scale;
    this.#images = images;
    this.#gauge = gauge;
    this.#inkMargin = 1.5 + Math.max(scale.x, scale.y) / 2;
  }

  /** Takes over each figure of `before` that is drawn again in the same turn. */
  record(place: Place, before: readonly Figure[], draw: () => void): readonly Figure[] {
    this.#place = place;
    this.#before = before;
    this.#figures = [];
    draw();
    return this.#figures;
  }

  /** The place inside a box of this one. */
  enter({ x, y, clip }: Place, box: Box, own?: Box): Place {
    const shown = own ? translate(own, box) : box;
    const edges = this.#edgesOf(x + shown.x, y + shown.y, shown.width, shown.height);
    return { x: x + box.x, y: y + box.y, clip: intersection(clip, edges) };
  }

  rect(box: Box, style: ShapeStyle & { readonly radius?: number }): void {
    const { width, height } = box;
    const { fill, stroke, strokeWidth = 1, radius = 0 } = style;
    const x = this.#place.x + box.x;
    const y = this.#place.y + box.y;
    const line = isVisible(stroke) ? Math.max(0, strokeWidth) : 0;
    // An empty block keeps the turn of a bar that is empty for now, so that those after it are still found.
    if (width <= 0 || height <= 0) this.#block(x, y, 0, 0, TRANSPARENT);
    else if (radius > 0 || (line > 0 && !hasPlainOutline(box, style)))
      this.#frame({ x, y, width, height }, style, radius, line);
    else {
      if (isVisible(fill)) this.#block(x, y, width, height, fill);
      if (stroke && line > 0)
        traceOutline({ x, y, width, height }, (left, top, across, down) =>
          this.#block(left, top, across, down, stroke),
        );
    }
  }

  path(points: readonly Point[], style: ShapeStyle): void {
    const { x, y } = this.#place;
    const key: (string | number)[] = ['path', x, y];
    for (const point of points) key.push(point.x, point.y);
    if (this.#keeps(key, style)) return;
    const moved = points.map((point) => ({ x: x + point.x, y: y + point.y, width: 0, height: 0 }));
    const bounds = boundsOf(moved.filter((point) => Number.isFinite(point.x + point.y)));
    const line = (style.strokeWidth ?? 1) * (points.length > 2 || style.fill ? LONGEST_MITER : 1);
    if (bounds) this.#shape(key, style, this.#around(bounds, line), (painter) => painter.path(moved, style));
  }

  arc(arc: Arc, style: ShapeStyle): void {
    const center = { x: this.#place.x + arc.center.x, y: this.#place.y + arc.center.y };
    const key = ['arc', center.x, center.y, arc.radius, arc.start, arc.sweep];
    if (this.#keeps(key, style)) return;
    const reach = this.#around({ ...center, width: 0, height: 0 }, arc.radius + (style.strokeWidth ?? 1));
    this.#shape(key, style, reach, (painter) => painter.arc({ ...arc, center }, style));
  }

  curve(curve: Curve, style: CurveStyle, by: Point = ORIGIN): void {
    const at = moved(by, this.#place);
    const key = [curve, at.x, at.y, style.isButt];
    if (this.#keeps(key, style)) return;
    const reach = this.#around(translate(curve.bounds, at), isVisible(style.stroke) ? (style.strokeWidth ?? 1) / 2 : 0);
    this.#shape(key, style, reach, (painter) => painter.curve(curve, style, at));
  }

  artwork(artwork: Artwork, by: Point = ORIGIN): void {
    const at = moved(by, this.#place);
    const key = [artwork, at.x, at.y];
    if (this.#keeps(key, NO_STYLE)) return;
    const reach = this.#around(translate(artwork.bounds, at), 0);
    this.#shape(key, NO_STYLE, reach, (painter) => painter.artwork(artwork, at), [], { artwork, at });
  }

  /** What `draw` paints is not known here, so it is one figure that fills the clip and always counts as changed. */
  transformed([a, b, c, d, e, f]: Matrix, draw: (painter: Painter) => void): void {
    const { x, y, clip } = this.#place;
    this.#shape([], NO_STYLE, grown(clip, 1), (painter) => painter.transformed([a, b, c, d, e + x, f + y], draw));
  }

  text(text: string, at: Point, style: TextStyle): void {
    const { font, color, align } = style;
    if (text === '' || !isVisible(color)) return;
    const { clip } = this.#place;
    const x = this.#place.x + at.x;
    const y = this.#place.y + baselineFor(font, at.y);
    const old = this.#before[this.#figures.length];
    if (
      old?.kind === 'text' &&
      old.text === text &&
      old.x === x &&
      old.y === y &&
      old.style.color === color &&
      old.style.align === align &&
      sameFont(old.style.font, font) &&
      sameEdges(old.clip, clip)
    ) {
      this.#figures.push(old);
      return;
    }
    const extent = this.#gauge.extentOf(text, font);
    const start = x - extent.width * ALIGNED_SHARE[align];
    const [scale, margin] = [this.#scale, this.#inkMargin];
    const reach = {
      minX: (start - extent.actualBoundingBoxLeft) * scale.x - margin,
      minY: (y - extent.actualBoundingBoxAscent) * scale.y - margin,
      maxX: (start + extent.actualBoundingBoxRight) * scale.x + margin,
      maxY: (y + extent.actualBoundingBoxDescent) * scale.y + margin,
    };
    const isCut = !covers(clip, reach);
    this.#figures.push({
      kind: 'text',
      edges: isCut ? intersection(reach, clip) : reach,
      clip,
      isCut,
      text,
      x,
      y,
      style,
    });
  }

  imageSize(name: string): ImageState<Size> {
    return this.#images(name);
  }

  image(name: string, box: Box): void {
    const moved = translate(box, this.#place);
    const key = ['image', name, moved.x, moved.y, moved.width, moved.height];
    if (this.#keeps(key, NO_STYLE)) return;
    this.#shape(key, NO_STYLE, this.#around(moved, 0), (painter) => painter.image(name, moved));
  }

  within(box: Box, draw: () => void, clip?: Box): void {
    const outer = this.#place;
    this.#place = this.enter(outer, box, clip);
    if (!isEmpty(this.#place.clip)) draw();
    this.#place = outer;
  }

  #block(x: number, y: number, width: number, height: number, color: Color): void {
    const { clip } = this.#place;
    const scale = this.#scale;
    const minX = Math.max(clip.minX, x * scale.x);
    const minY = Math.max(clip.minY, y * scale.y);
    const maxX = Math.min(clip.maxX, (x + width) * scale.x);
    const maxY = Math.min(clip.maxY, (y + height) * scale.y);
    const old = this.#before[this.#figures.length];
    const isSame =
      old?.kind === 'block' &&
      old.color === color &&
      old.edges.minX === minX &&
      old.edges.minY === minY &&
      old.edges.maxX === maxX &&
      old.edges.maxY === maxY;
    this.#figures.push(isSame ? old : { kind: 'block', edges: { minX, minY, maxX, maxY }, color });
  }

  #frame(box: Box, style: ShapeStyle, radius: number, line: number): void {
    const key = ['rect', box.x, box.y, box.width, box.height, radius];
    if (this.#keeps(key, style)) return;
    const { x, y } = this.#scale;
    const edges = this.#edgesOf(box.x, box.y, box.width, box.height);
    // A line that is thinner than a pixel is smeared over a whole one, and one wider than its box stands out of it.
    const smear = line > 0 && line * Math.min(x, y) < 1 ? 1 : 0;
    const reach = line >= Math.min(box.width, box.height) ? this.#around(box, line) : grown(edges, smear);
    const inset = (across: number, down: number): Edges =>
      intersection(grown(edges, -across * x - smear, -down * y - smear), this.#place.clip);
    const corner = Math.max(radius, line);
    this.#shape(key, style, reach, (painter) => painter.rect(box, style), [inset(corner, line), inset(line, corner)]);
  }

  #keeps(key: Shape['key'], style: ShapeStyle): boolean {
    const old = this.#before[this.#figures.length];
    if (old?.kind !== 'shape' || old.key.length !== key.length) return false;
    for (let index = 0; index < key.length; index++) if (old.key[index] !== key[index]) return false;
    if (!sameStyle(old.style, style) || !sameEdges(old.clip, this.#place.clip)) return false;
    this.#figures.push(old);
    return true;
  }

  #shape(
    key: Shape['key'],
    style: ShapeStyle,
    reach: Edges,
    paint: Shape['paint'],
    insides: Edges[] = [],
    placed?: Shape['placed'],
  ): void {
    const { clip } = this.#place;
    const edges = intersection(reach, clip);
    this.#figures.push({ kind: 'shape', edges, clip, isCut: !covers(clip, reach), key, style, insides, paint, placed });
  }

  #edgesOf(x: number, y: number, width: number, height: number): Edges {
    const scale = this.#scale;
    return { minX: x * scale.x, minY: y * scale.y, maxX: (x + width) * scale.x, maxY: (y + height) * scale.y };
  }

  /** With a pixel to spare for smoothing. */
  #around({ x, y, width, height }: Box, margin: number): Edges {
    return grown(this.#edgesOf(x, y, width, height), margin * this.#scale.x + 1, margin * this.#scale.y + 1);
  }
}

function sameFont(a: Font, b: Font): boolean {
  return a === b || (a.size === b.size && a.family === b.family && a.bold === b.bold && a.italic === b.italic);
}

function sameStyle(a: ShapeStyle, b: ShapeStyle): boolean {
  return a.fill === b.fill && a.stroke === b.stroke && a.strokeWidth === b.strokeWidth && a.dash === b.dash;
}
