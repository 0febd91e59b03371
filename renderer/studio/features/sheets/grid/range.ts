export interface Spot {
  readonly row: number;
  readonly column: number;
}

/** A range from `anchor` to `reach`. `active` is the cell in it that typing goes to. */
export interface Selection {
  readonly anchor: Spot;
  readonly reach: Spot;
  readonly active: Spot;
}

/** All four are inside it. */
export interface Range {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

export interface Extent {
  readonly rows: number;
  readonly columns: number;
}

export function only(spot: Spot): Selection {
  return { anchor: spot, reach: spot, active: spot };
}

export function rangeOf({ anchor, reach }: Selection): Range {
  return {
    top: Math.min(anchor.row, reach.row),
    left: Math.min(anchor.column, reach.column),
    bottom: Math.max(anchor.row, reach.row),
    right: Math.max(anchor.column, reach.column),
  };
}

export function holds({ top, left, bottom, right }: Range, { row, column }: Spot): boolean {
  return row >= top && row <= bottom && column >= left && column <= right;
}

export function isOneCell({ anchor, reach }: Selection): boolean {
  return anchor.row === reach.row && anchor.column === reach.column;
}

export function within({ rows, columns }: Extent, { row, column }: Spot): Spot {
  return { row: Math.max(0, Math.min(rows - 1, row)), column: Math.max(0, Math.min(columns - 1, column)) };
}

/** From `first` to `last`, both included. */
export function span(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}
