import { columnIndex, columnLetters } from '#shared/project/cell-address.ts';

/** A rectangle of cells. All four count from 0 and are inside it. */
export interface Area {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

/** Reads `B2` or `B2:D7`. Whole columns (`B:D`) give nothing, as no change of rows concerns them. */
export function parseArea(text: string | undefined): Area | undefined {
  const match = /^\$?([a-z]+)\$?(\d+)(?::\$?([a-z]+)\$?(\d+))?$/i.exec(text ?? '');
  if (!match) return undefined;
  const [, left = '', top, right = left, bottom = top] = match;
  return { top: Number(top) - 1, left: columnIndex(left), bottom: Number(bottom) - 1, right: columnIndex(right) };
}

export function formatArea({ top, left, bottom, right }: Area): string {
  const first = `${columnLetters(left)}${top + 1}`;
  return top === bottom && left === right ? first : `${first}:${columnLetters(right)}${bottom + 1}`;
}

export function contains(area: Area, row: number, column: number): boolean {
  return row >= area.top && row <= area.bottom && column >= area.left && column <= area.right;
}
