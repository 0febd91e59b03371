import { CanvasPainter, type Context2D } from '../canvas-painter.ts';
import type { Point, Size } from '../geometry.ts';
import type { Artwork } from '../painter.ts';
import type { Edges } from './edges.ts';

/** Gives an empty canvas of that size, as an image that can be drawn and with its context. */
export type NewBitmap<Bitmap> = (
  size: Size,
) => { readonly bitmap: Bitmap; readonly context: Context2D<never> } | undefined;

/** In the canvas's pixels. A larger artwork is mostly air, and is quicker drawn than copied. */
const MAX_SPRITE_AREA = 40_000;
const MAX_TOTAL_AREA = 8_000_000;
/** A sprite serves every place that is within this share of a pixel of its own. */
const GRAIN = 4;

/** Bitmaps of artworks. Without a GPU, copying one takes a tenth of the time that smoothing its curves does. */
export class Sprites<Bitmap> {
  readonly #scale: Point;
  readonly #newBitmap: NewBitmap<Bitmap>;
  #kept = new WeakMap<Artwork, Map<number, Bitmap>>();
  #area = 0;

  constructor(scale: Point, newBitmap: NewBitmap<Bitmap>) {
    this.#scale = scale;
    this.#newBitmap = newBitmap;
  }

  /** With where it lies on the canvas. Nothing when it is better drawn. */
  spriteOf(artwork: Artwork, at: Point): { readonly bitmap: Bitmap; readonly edges: Edges } | undefined {
    const [{ bounds }, scale] = [artwork, this.#scale];
    const [width, height] = [Math.ceil(bounds.width * scale.x) + 3, Math.ceil(bounds.height * scale.y) + 3];
    if (width * height > MAX_SPRITE_AREA) return undefined;
    // The artwork's origin is what must be exact, since lines that are sharp have been placed from there.
    const [x, y] = [Math.round(at.x * scale.x * GRAIN) / GRAIN, Math.round(at.y * scale.y * GRAIN) / GRAIN];
    const [minX, minY] = [Math.floor(x + bounds.x * scale.x) - 1, Math.floor(y + bounds.y * scale.y) - 1];
    const edges = { minX, minY, maxX: minX + width, maxY: minY + height };
    const phase = ((x - Math.floor(x)) * GRAIN + y - Math.floor(y)) * GRAIN;
    const known = this.#kept.get(artwork)?.get(phase);
    if (known) return { bitmap: known, edges };

    const made = this.#newBitmap({ width, height });
    if (!made) return undefined;
    made.context.transform(scale.x, 0, 0, scale.y, x - minX, y - minY);
    new CanvasPainter<never>(made.context, () => 'missing').artwork(artwork);
    this.#area += width * height;
    if (this.#area > MAX_TOTAL_AREA) [this.#kept, this.#area] = [new WeakMap(), 0];
    this.#kept.set(artwork, (this.#kept.get(artwork) ?? new Map<number, Bitmap>()).set(phase, made.bitmap));
    return { bitmap: made.bitmap, edges };
  }
}
