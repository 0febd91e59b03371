import { sameFields } from '../base/same-items.ts';
import type { Box, Size } from '../paint/geometry.ts';
import type { Cells, Column } from '../project/columns.ts';
import type { Row } from '../project/document.ts';
import { parseNumber } from '../text/numbers.ts';
import type { FilledRow } from './arguments.ts';
import { definesList, isInstance } from './structure.ts';

export const LOOK_COLUMNS = ['Font', 'Color', 'Backcolor'] as const satisfies readonly Column[];

/** A row whose empty cells have inherited, and its box in its container. */
export interface Placed extends FilledRow {
  readonly box: Box;
}

export const MAX_PIXELS = 32_767;

/** A constant of a geometry cell, in whole pixels. */
export function pixelsOf(cell: string): number | undefined {
  const number = cell === '' ? undefined : parseNumber(cell);
  return number !== undefined && Math.abs(number) <= MAX_PIXELS ? Math.round(number) : undefined;
}

/** A geometry cell that is neither empty nor a constant. */
export function followsVariable(cell: string): boolean {
  return cell.trim() !== '' && pixelsOf(cell) === undefined;
}

/** What the next row of a container gets from those before it. */
export interface Flow {
  readonly width: number;
  /** The row that passes on Font, Color and Backcolor. */
  readonly look: FilledRow;
  /** The row that passes on DX and DY. */
  readonly size: FilledRow;
  readonly previous: Box | undefined;
}

export function startFlow(head: FilledRow, size: Size): Flow {
  if (definesList(head)) return startListFlow(head);
  const cells = { ...head.cells, DX: String(size.width), DY: String(size.height) };
  return { width: size.width, look: head, size: { ...head, cells }, previous: undefined };
}

/** A list grows with its objects, so they cannot go by its size. The first takes that of a column and a row. */
function startListFlow(head: FilledRow): Flow {
  const { DX, DY, Limit1, Limit2 } = head.cells;
  const [width, height] = [pixelsOf(Limit1) || pixelsOf(DX), pixelsOf(Limit2) || pixelsOf(DY)];
  const cells = { ...head.cells, DX: String(width ?? 0), DY: String(height ?? 0) };
  return { width: pixelsOf(DX) ?? width ?? 0, look: head, size: { ...head, cells }, previous: undefined };
}

export function advanceFlow(flow: Flow, placed: Placed): Flow {
  return { width: flow.width, look: isInstance(placed) ? flow.look : placed, size: placed, previous: placed.box };
}

/** `groupSize` is the size of the definition, when the row is an instance of one. */
export function place(entry: FilledRow, flow: Flow, groupSize: Size | undefined): Placed {
  let { cells, translations } = entry;
  // Not by spreading: a key added to such a copy gives it a hidden class of its own, which slows every reader.
  const origins: Partial<Record<Column, Row>> = Object.assign({}, entry.origins);
  const inherit = (column: Column, from: FilledRow): void => {
    if (cells[column].trim() !== '') return;
    if (cells[column] !== from.cells[column]) cells = withCell(cells, column, from.cells[column]);
    origins[column] = from.origins?.[column] ?? from.row;
    const passed = from.translations?.[column];
    if (passed && !translations?.[column]) translations = { ...translations, [column]: passed };
  };
  if (groupSize && cells.DX.trim() === '') cells = withCell(cells, 'DX', String(groupSize.width));
  if (groupSize && cells.DY.trim() === '') cells = withCell(cells, 'DY', String(groupSize.height));
  inherit('DX', flow.size);
  inherit('DY', flow.size);
  if (!isInstance(entry)) for (const column of LOOK_COLUMNS) inherit(column, flow.look);

  // A cell that names a variable has no place yet; the object then starts from that of its neighbour.
  const width = Math.max(0, pixelsOf(cells.DX) ?? flow.previous?.width ?? 0);
  const height = Math.max(0, pixelsOf(cells.DY) ?? flow.previous?.height ?? 0);
  const given = (cell: string): number | undefined => (cell.trim() === '' ? undefined : (pixelsOf(cell) ?? 0));
  const [x, y] = positionOf(given(cells.X), given(cells.Y), width, flow);
  const { row, type, name } = entry;
  return { row, type, name, cells, origins, translations, box: { x, y, width, height } };
}

export function samePlacing(a: Placed, b: Placed): boolean {
  return (
    a === b ||
    (sameFields(a.box, b.box) &&
      sameFields(a.cells, b.cells) &&
      sameFields(a.origins, b.origins) &&
      sameFields(a.translations, b.translations))
  );
}

function sameFlow(a: Flow, b: Flow): boolean {
  return a.previous === b.previous && a.size === b.size && a.look === b.look && a.width === b.width;
}

const lastPlacings = new WeakMap<FilledRow, { flow: Flow; groupSize: Size | undefined; placed: Placed }>();

/** Gives what `place` gives, but the very same value as last time where that holds, and then without the work. */
export function placeAgain(entry: FilledRow, flow: Flow, groupSize: Size | undefined): Placed {
  const last = lastPlacings.get(entry);
  if (
    last &&
    sameFlow(last.flow, flow) &&
    last.groupSize?.width === groupSize?.width &&
    last.groupSize?.height === groupSize?.height
  )
    return last.placed;
  const now = place(entry, flow, groupSize);
  const placed = last && samePlacing(last.placed, now) ? last.placed : now;
  lastPlacings.set(entry, { flow, groupSize, placed });
  return placed;
}

function withCell(cells: Cells, column: Column, text: string): Cells {
  const copy = { ...cells };
  copy[column] = text;
  return copy;
}

function positionOf(x: number | undefined, y: number | undefined, width: number, flow: Flow): [number, number] {
  const { previous } = flow;
  if (!previous || (x !== undefined && y !== undefined)) return [x ?? 0, y ?? 0];
  const [beside, below] = [previous.x + previous.width, previous.y + previous.height];
  if (x !== undefined) return [x, x === previous.x ? below : previous.y];
  if (y !== undefined) return [y === previous.y ? beside : previous.x, y];
  return beside + width <= flow.width ? [beside, previous.y] : [0, below];
}
