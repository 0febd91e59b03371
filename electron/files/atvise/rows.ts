import { MAX_PIXELS } from '#shared/compile/placement.ts';
import type { Box } from '#shared/paint/geometry.ts';
import type { Cells } from '#shared/project/columns.ts';
import { clamp } from '#shared/text/numbers.ts';

/** An object that an element becomes. */
export interface Placed {
  /** What follows `#` in its row, but for an ID. */
  readonly type: string;
  readonly box: Box;
  readonly cells: Partial<Cells>;
}

export function wholePixels({ x, y, width, height }: Box): Box {
  const whole = (number: number, least: number): number => clamp(Math.round(number) || 0, least, MAX_PIXELS);
  const size = (number: number): number => whole(number, number > 0.01 ? 1 : 0);
  return { x: whole(x, -MAX_PIXELS), y: whole(y, -MAX_PIXELS), width: size(width), height: size(height) };
}

export function boxCells(box: Box): Partial<Cells> {
  const { x, y, width, height } = wholePixels(box);
  return { X: `${x}`, Y: `${y}`, DX: `${width}`, DY: `${height}` };
}

export function optionList(...options: readonly (string | false | undefined)[]): string {
  return options.filter(Boolean).join(',');
}

/** The options of both count. */
export function withCells(placed: Placed, cells: Partial<Cells>): Placed {
  return { ...placed, cells: { ...placed.cells, ...cells, Option: optionList(placed.cells.Option, cells.Option) } };
}
