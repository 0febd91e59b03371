// What the flag Stretch does to the objects of an instance.
import type { ObjectType } from '../objects/kit/object-type.ts';
import type { Localized } from '../objects/kit/property.ts';
import type { CommonProps } from '../objects/kit/property-values.ts';
import { type Font, MAX_FONT_SIZE } from '../paint/font.ts';
import type { Box, Point, Size } from '../paint/geometry.ts';
import { clamp } from '../text/numbers.ts';

/** Nothing when the two are the same. */
export function scaleBetween(from: Size, to: Size): Point | undefined {
  const ratio = (side: keyof Size): number => (from[side] > 0 ? to[side] / from[side] : 1);
  const [x, y] = [ratio('width'), ratio('height')];
  return x === 1 && y === 1 ? undefined : { x, y };
}

/** Edges are rounded, not sizes, so objects that touch still do. A hairline does not vanish. */
export function stretchedBox({ x, y, width, height }: Box, by: Point): Box {
  const [left, top] = [Math.round(x * by.x), Math.round(y * by.y)];
  return {
    x: left,
    y: top,
    width: Math.max(Math.min(1, width), Math.round((x + width) * by.x) - left),
    height: Math.max(Math.min(1, height), Math.round((y + height) * by.y) - top),
  };
}

/** By the smaller factor, so that a text which fitted still does. */
export function stretchedFontSize(size: number, { x, y }: Point): number {
  return clamp(Math.floor(size * Math.min(x, y) + 0.25), 1, MAX_FONT_SIZE);
}

export function stretchedProps(type: ObjectType, props: CommonProps, by: Point): CommonProps {
  const scaled = (font: Font): Font => ({ ...font, size: stretchedFontSize(font.size, by) });
  const fonts = Object.entries(type.properties).flatMap(([key, { editor }]) => {
    const font =
      editor.kind === 'font' ? (props as Readonly<Record<string, Localized<Font> | undefined>>)[key] : undefined;
    if (!font?.base) return [];
    const translations = font.translations && new Map([...font.translations].map(([name, own]) => [name, scaled(own)]));
    return [[key, { base: scaled(font.base), translations }]];
  });
  return { ...(type.stretch?.(props, by) ?? props), ...Object.fromEntries(fonts) };
}
