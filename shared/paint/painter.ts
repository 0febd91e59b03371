import type { Color } from './color.ts';
import type { Curve } from './curve.ts';
import type { Font } from './font.ts';
import type { Arc, Box, Point, Size } from './geometry.ts';
import type { Matrix } from './matrix.ts';

/** All that an object can draw with. Canvas 2D and SVG implement it, so editor, player and `render` agree. */
export interface Painter {
  /** The stroke lies inside the box. */
  rect(box: Box, style: ShapeStyle & { readonly radius?: number }): void;
  /** Straight lines through the points; closed when it has a fill. */
  path(points: readonly Point[], style: ShapeStyle): void;
  /** A line along the arc, centred on its radius. */
  arc(arc: Arc, style: Omit<ShapeStyle, 'fill'>): void;
  /** With round joins, moved by `by`. The same curve must be the same object, for a painter that remembers. */
  curve(curve: Curve, style: CurveStyle, by?: Point): void;
  artwork(artwork: Artwork, by?: Point): void;
  /** One line of text, with its vertical middle at `at.y`. */
  text(text: string, at: Point, style: TextStyle): void;
  imageSize(name: string): ImageState<Size>;
  /** Stretches the image over the box. */
  image(name: string, box: Box): void;
  /** Draws with the origin at the box's corner, clipped to the box, or to `clip` as seen from that corner. */
  within(box: Box, draw: () => void, clip?: Box): void;
  /** Has `draw` paint under a transform, with the painter that it is given. */
  transformed(matrix: Matrix, draw: (painter: Painter) => void): void;
}

export interface ShapeStyle {
  readonly fill?: Color;
  readonly stroke?: Color;
  /** 1 unless given. */
  readonly strokeWidth?: number;
  /** Length of the dashes and of the gaps. */
  readonly dash?: number;
}

export interface CurveStyle extends ShapeStyle {
  /** Its ends are cut off square, not rounded. */
  readonly isButt?: boolean;
}

export type Align = 'left' | 'center' | 'right';

/** How far along a width the point lies to which text is aligned. */
export const ALIGNED_SHARE = { left: 0, center: 0.5, right: 1 } as const;

export interface TextStyle {
  readonly font: Font;
  readonly color: Color;
  readonly align: Align;
}

export type ImageState<Image> = Image | 'loading' | 'missing';

/** Finds an image by its path from the project's folder. */
export type ImageSource<Image> = (name: string) => ImageState<Image>;

export function isImageName(text: string): boolean {
  return /\S\.(png|jpe?g|svg|bmp|gif|pcx|ico)$/i.test(text.trim());
}

export function isSvgName(text: string): boolean {
  return /\.svg\s*$/i.test(text);
}

export function isTextFileName(text: string): boolean {
  return /^[^\n]*\S\.txt$/i.test(text.trim());
}

export function isVisible(color: Color | undefined): color is Color {
  return color !== undefined && color !== 'transparent';
}

/** Curves that are painted together, again and again. A painter may keep them as a bitmap. */
export interface Artwork {
  readonly strokes: readonly (readonly [Curve, CurveStyle])[];
  /** Of all its ink. */
  readonly bounds: Box;
}
