import type { Box, Point, Size } from '#shared/paint/geometry.ts';
import { clamp } from '#shared/text/numbers.ts';

/** How the page lies in the canvas element. "Screen" points are CSS pixels from that element's corner. */
export interface Viewport {
  readonly zoom: number;
  /** Where page pixel 0,0 is. */
  readonly origin: Point;
}

export const RULER_SIZE = 20;
/** Leaves room for the name above the page and the badge below it. */
const FIT_MARGIN = 28;
const MIN_ZOOM = 0.02;
const MAX_ZOOM = 32;
const ZOOM_STEPS = [MIN_ZOOM, 0.05, 0.1, 0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4, 8, 16, MAX_ZOOM];

export function toPage({ zoom, origin }: Viewport, { x, y }: Point): Point {
  return { x: (x - origin.x) / zoom, y: (y - origin.y) / zoom };
}

export function toScreen({ zoom, origin }: Viewport, { x, y, width, height }: Box): Box {
  return { x: origin.x + x * zoom, y: origin.y + y * zoom, width: width * zoom, height: height * zoom };
}

/** The part of the page's plane that a canvas of this size shows beside its rulers. */
export function visibleBox(viewport: Viewport, { width, height }: Size): Box {
  return {
    ...toPage(viewport, { x: RULER_SIZE, y: RULER_SIZE }),
    width: (width - RULER_SIZE) / viewport.zoom,
    height: (height - RULER_SIZE) / viewport.zoom,
  };
}

export function panned({ zoom, origin }: Viewport, by: Point): Viewport {
  return { zoom, origin: { x: origin.x + by.x, y: origin.y + by.y } };
}

/** What is at the screen point stays there. */
export function zoomedAbout(viewport: Viewport, screen: Point, wanted: number): Viewport {
  const zoom = clamp(wanted, MIN_ZOOM, MAX_ZOOM);
  const { x, y } = toPage(viewport, screen);
  return { zoom, origin: { x: screen.x - x * zoom, y: screen.y - y * zoom } };
}

export function nextZoom(zoom: number, direction: 'in' | 'out'): number {
  const step =
    direction === 'in' ? ZOOM_STEPS.find((at) => at > zoom * 1.02) : ZOOM_STEPS.findLast((at) => at < zoom / 1.02);
  return step ?? zoom;
}

export function centredOn(box: Box, size: Size, zoom: number): Viewport {
  const x = (size.width + RULER_SIZE) / 2 - (box.x + box.width / 2) * zoom;
  const y = (size.height + RULER_SIZE) / 2 - (box.y + box.height / 2) * zoom;
  return { zoom, origin: { x: Math.round(x), y: Math.round(y) } };
}

export function fitted(box: Box, size: Size, largestZoom: number): Viewport {
  const scale = (space: number, needed: number): number => (space - RULER_SIZE - 2 * FIT_MARGIN) / Math.max(1, needed);
  const zoom = Math.min(scale(size.width, box.width), scale(size.height, box.height));
  return centredOn(box, size, clamp(zoom, MIN_ZOOM, largestZoom));
}
