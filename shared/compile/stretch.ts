// What the flag Stretch does to the objects of an instance.
import { constantOf } from '../objects/kit/check-ends.ts';
import type { ObjectType } from '../objects/kit/object-type.ts';
import type { Localized } from '../objects/kit/property.ts';
import type { CommonProps } from '../objects/kit/property-values.ts';
import { type Font, MAX_FONT_SIZE } from '../paint/font.ts';
import { type Box, boundsOfPoints, middleOf, type Point, type Size, translate } from '../paint/geometry.ts';
import { clamp } from '../text/numbers.ts';
import type { SceneNode } from './scene.ts';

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

/** The factors along the sides of what is turned. At an odd angle it keeps its proportions. */
function alongSides(by: Point, degrees: number): Point {
  const least = Math.min(by.x, by.y);
  return degrees % 180 === 0 ? by : degrees % 90 === 0 ? { x: by.y, y: by.x } : { x: least, y: least };
}

/** What is turned grows along its own sides, about its middle. */
export function stretchedTurnedBox(box: Box, by: Point, degrees: number): Box {
  if (degrees % 180 === 0) return stretchedBox(box, by);
  const own = alongSides(by, degrees);
  const [width = 1, height = 1] = [box.width * own.x, box.height * own.y].map((side) => Math.max(1, Math.round(side)));
  const { x, y } = middleOf(box);
  return { x: Math.round(x * by.x - width / 2), y: Math.round(y * by.y - height / 2), width, height };
}

/** The box and properties of an object that was read at its own size, `box`. */
export function stretched({ type, props }: SceneNode, box: Box, by: Point): Pick<SceneNode, 'props'> & { box?: Box } {
  const degrees = props.rotate ? (constantOf(props.rotate) ?? Number.NaN) : 0;
  if (degrees % 180 === 0) return { props: stretchedProps(type, props, by) };
  // Points turn about their own middle, which need not be that of the box.
  const around = props.points && boundsOfPoints(props.points);
  const points = around && props.points?.map(({ x, y }) => ({ x: x - around.x, y: y - around.y }));
  return {
    box: stretchedTurnedBox(around ? translate(around, box) : box, by, degrees),
    props: stretchedProps(type, points ? { ...props, points } : props, alongSides(by, degrees)),
  };
}

/** By the smaller factor, so that a text which fitted still does. */
export function stretchedFontSize(size: number, { x, y }: Point): number {
  return clamp(Math.floor(size * Math.min(x, y) + 0.25), 1, MAX_FONT_SIZE);
}

function stretchedProps(type: ObjectType, props: CommonProps, by: Point): CommonProps {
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
