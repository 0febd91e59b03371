import { CanvasPainter, type Context2D, cssFontOf } from '../canvas-painter.ts';
import { type Color, isOpaque } from '../color.ts';
import { inOwnDirection } from '../direction.ts';
import type { Font } from '../font.ts';
import type { Point, Size } from '../geometry.ts';
import { type ImageSource, isVisible, type Painter } from '../painter.ts';
import { covers, type Edges, intersection, isEmpty, meets, wholePixels } from './edges.ts';
import type { Figure, Lettering, Shape } from './figure.ts';
import { type NewBitmap, Sprites } from './sprites.ts';

export interface FigureContext<Image> extends Context2D<Image> {
  drawImage(image: Image, x: number, y: number, width: number, height: number): void;
  drawImage(image: Image, ...fromAndTo: [number, number, number, number, number, number, number, number]): void;
  fillRect(x: number, y: number, width: number, height: number): void;
  setTransform(a: number, b: number, c: number, d: number, e: number, f: number): void;
}

/** Figures that are painted in a row. */
export interface Layer {
  /** Holds all of them. */
  readonly edges: Edges;
  readonly figures: readonly Figure[];
}

const MAX_BEGUN = 16;

/** Paints regions of a canvas from figures, in few calls: without a GPU each call, and above all each clip, is dear. */
export class FigureCanvas<Image extends Size> {
  readonly #context: FigureContext<Image>;
  readonly #painter: Painter;
  readonly #scale: Point;
  readonly #sprites: Sprites<Image> | undefined;
  /** Regions apart from each other that have only their background. Painted in two rounds, they need few changes of colour. */
  readonly #begun: { readonly region: Edges; readonly inSight: Figure[] }[] = [];
  // What the context was last told. Nothing else may paint on it.
  #isScaled: boolean | undefined;
  #color: Color | undefined;
  #font: Font | undefined;
  #align: string | undefined;

  constructor(
    context: FigureContext<NoInfer<Image>>,
    scale: Point,
    images: ImageSource<Image>,
    newBitmap?: NewBitmap<Image>,
  ) {
    this.#sprites = newBitmap && new Sprites(scale, newBitmap);
    this.#context = context;
    this.#painter = new CanvasPainter(context, images);
    this.#scale = scale;
  }

  /** `region` is of whole pixels, and the layers are in drawing order. It is only whole after `finish`. */
  paint(region: Edges, layers: readonly Layer[], background: Color): void {
    const begun = this.#begun;
    if (begun.length === MAX_BEGUN || begun.some((other) => meets(other.region, region))) this.finish();
    const inSight: Figure[] = [];
    this.#fill(region, gather(region, layers, inSight) ?? background);
    if (inSight.length > 0) begun.push({ region, inSight });
  }

  finish(): void {
    for (const { region, inSight } of this.#begun) {
      for (let figure = inSight.pop(); figure; figure = inSight.pop()) {
        if (figure.kind === 'block') this.#fill(intersection(figure.edges, region), figure.color);
        else if (figure.kind === 'text') this.#text(figure, region);
        else if (!isInside(region, figure)) this.#shape(figure, region);
        else if (isVisible(figure.style.fill)) this.#fill(region, figure.style.fill);
      }
    }
    this.#begun.length = 0;
  }

  #fill({ minX, minY, maxX, maxY }: Edges, color: Color): void {
    this.#setScale(false);
    this.#setColor(color);
    this.#context.fillRect(minX, minY, maxX - minX, maxY - minY);
  }

  #text(figure: Lettering, region: Edges): void {
    const context = this.#context;
    const { font, color, align } = figure.style;
    if (this.#font !== font && (!this.#font || cssFontOf(this.#font) !== cssFontOf(font)))
      context.font = cssFontOf(font);
    if (this.#align !== align) context.textAlign = align;
    this.#font = font;
    this.#align = align;
    this.#setColor(color);
    const isClipped = this.#enter(figure, region);
    context.fillText(inOwnDirection(figure.text), figure.x, figure.y);
    if (isClipped) context.restore();
  }

  #shape(figure: Shape, region: Edges): void {
    const sprite = figure.placed && this.#sprites?.spriteOf(figure.placed.artwork, figure.placed.at);
    if (sprite) {
      // Only the part that is wanted is copied, which needs no clip.
      const part = intersection(intersection(sprite.edges, region), wholePixels(figure.edges));
      const [width, height] = [part.maxX - part.minX, part.maxY - part.minY];
      const [x, y] = [part.minX - sprite.edges.minX, part.minY - sprite.edges.minY];
      this.#setScale(false);
      if (!isEmpty(part))
        this.#context.drawImage(sprite.bitmap, x, y, width, height, part.minX, part.minY, width, height);
      return;
    }
    const isClipped = this.#enter(figure, region);
    figure.paint(this.#painter);
    if (isClipped) this.#context.restore();
    else this.#color = undefined;
  }

  /** Sets the screen's scale, and a clip if the figure needs one. Says whether it did; `restore` then ends it. */
  #enter({ edges, clip, isCut }: Lettering | Shape, region: Edges): boolean {
    if (!isCut && covers(region, edges)) {
      this.#setScale(true);
      return false;
    }
    const context = this.#context;
    const { minX, minY, maxX, maxY } = isCut ? intersection(clip, region) : region;
    this.#setScale(false);
    context.save();
    context.beginPath();
    context.rect(minX, minY, maxX - minX, maxY - minY);
    context.clip();
    if (!this.#isLifeSize) context.setTransform(this.#scale.x, 0, 0, this.#scale.y, 0, 0);
    return true;
  }

  get #isLifeSize(): boolean {
    return this.#scale.x === 1 && this.#scale.y === 1;
  }

  #setScale(wanted: boolean): void {
    const isScaled = wanted && !this.#isLifeSize;
    if (isScaled === this.#isScaled) return;
    this.#isScaled = isScaled;
    this.#context.setTransform(isScaled ? this.#scale.x : 1, 0, 0, isScaled ? this.#scale.y : 1, 0, 0);
  }

  #setColor(color: Color): void {
    if (this.#color !== color) this.#context.fillStyle = color;
    this.#color = color;
  }
}

/** Gathers the figures in a region from the top down, until one hides all below it. Gives the colour of that one. */
function gather(region: Edges, layers: readonly Layer[], inSight: Figure[]): Color | undefined {
  for (let at = layers.length - 1; at >= 0; at--) {
    const layer = layers[at];
    if (!layer || !meets(layer.edges, region)) continue;
    for (let index = layer.figures.length - 1; index >= 0; index--) {
      const figure = layer.figures[index];
      if (!figure || !meets(figure.edges, region) || isEmpty(figure.edges)) continue;
      const color = colorAllOver(region, figure);
      if (color && isOpaque(color)) return color;
      inSight.push(figure);
    }
  }
  return undefined;
}

function colorAllOver(region: Edges, figure: Figure): Color | undefined {
  if (figure.kind === 'block') return covers(figure.edges, region) ? figure.color : undefined;
  return figure.kind === 'shape' && isInside(region, figure) ? figure.style.fill : undefined;
}

function isInside(region: Edges, { insides }: Shape): boolean {
  return insides.some((inside) => covers(inside, region));
}
