import { sameFields } from '../base/same-items.ts';
import type { Box, Size } from '../paint/geometry.ts';
import { type Column, copyCells } from '../project/columns.ts';
import type { Row } from '../project/document.ts';
import { isBlank } from '../text/blank.ts';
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
  return { width: size.width, look: head, size: sized(head, size.width, size.height), previous: undefined };
}

/** A list grows with its objects, so they cannot go by its size. The first takes that of a column and a row. */
function startListFlow(head: FilledRow): Flow {
  const { DX, DY, Limit1, Limit2 } = head.cells;
  const [width, height] = [pixelsOf(Limit1) || pixelsOf(DX), pixelsOf(Limit2) || pixelsOf(DY)];
  const size = sized(head, width ?? 0, height ?? 0);
  return { width: pixelsOf(DX) ?? width ?? 0, look: head, size, previous: undefined };
}

function sized(head: FilledRow, width: number, height: number): FilledRow {
  const DX = String(width);
  const DY = String(height);
  return head.cells.DX === DX && head.cells.DY === DY ? head : { ...head, cells: { ...head.cells, DX, DY } };
}

export function advanceFlow(flow: Flow, placed: Placed): Flow {
  return { width: flow.width, look: isInstance(placed) ? flow.look : placed, size: placed, previous: placed.box };
}

/** A row while it inherits. */
type Heir = { -readonly [Key in keyof Placed]: Placed[Key] } & { readonly origins: Partial<Record<Column, Row>> };

/** `groupSize` is the size of the definition, when the row is an instance of one. */
export function place(entry: FilledRow, flow: Flow, groupSize: Size | undefined): Placed {
  const { row, type, name, cells, translations } = entry;
  // Not by spreading: a key added to such a copy gives it a hidden class of its own, which slows every reader.
  const origins = entry.origins ? Object.assign({}, entry.origins) : {};
  const box = { x: 0, y: 0, width: 0, height: 0 };
  const placed: Heir = { row, type, name, cells, origins, translations, box };
  if (isBlank(cells.DX)) takeSize(placed, entry, 'DX', groupSize?.width, flow.size);
  if (isBlank(cells.DY)) takeSize(placed, entry, 'DY', groupSize?.height, flow.size);
  if (!isInstance(entry)) {
    if (isBlank(cells.Font)) inherit(placed, entry, 'Font', flow.look);
    if (isBlank(cells.Color)) inherit(placed, entry, 'Color', flow.look);
    if (isBlank(cells.Backcolor)) inherit(placed, entry, 'Backcolor', flow.look);
  }

  // A cell that names a variable has no place yet; the object then starts from that of its neighbour.
  box.width = Math.max(0, pixelsOf(placed.cells.DX) ?? flow.previous?.width ?? 0);
  box.height = Math.max(0, pixelsOf(placed.cells.DY) ?? flow.previous?.height ?? 0);
  const x = givenIn(cells.X);
  const y = givenIn(cells.Y);
  if (x === undefined || y === undefined) [box.x, box.y] = positionOf(x, y, box.width, flow);
  else {
    box.x = x;
    box.y = y;
  }
  return placed;
}

function givenIn(cell: string): number | undefined {
  return isBlank(cell) ? undefined : (pixelsOf(cell) ?? 0);
}

function takeSize(heir: Heir, entry: FilledRow, column: Column, ofGroup: number | undefined, from: FilledRow): void {
  if (ofGroup === undefined) inherit(heir, entry, column, from);
  else setCell(heir, entry, column, String(ofGroup));
}

function inherit(heir: Heir, entry: FilledRow, column: Column, from: FilledRow): void {
  if (heir.cells[column] !== from.cells[column]) setCell(heir, entry, column, from.cells[column]);
  heir.origins[column] = from.origins?.[column] ?? from.row;
  const passed = from.translations?.[column];
  if (passed && !heir.translations?.[column]) heir.translations = { ...heir.translations, [column]: passed };
}

/** The row's own cells are copied first, and only once. */
function setCell(heir: Heir, entry: FilledRow, column: Column, text: string): void {
  const cells: Record<Column, string> = heir.cells === entry.cells ? copyCells(entry.cells) : heir.cells;
  cells[column] = text;
  heir.cells = cells;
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

function positionOf(x: number | undefined, y: number | undefined, width: number, flow: Flow): [number, number] {
  const { previous } = flow;
  if (!previous) return [x ?? 0, y ?? 0];
  const [beside, below] = [previous.x + previous.width, previous.y + previous.height];
  if (x !== undefined) return [x, x === previous.x ? below : previous.y];
  if (y !== undefined) return [y === previous.y ? beside : previous.x, y];
  return beside + width <= flow.width ? [beside, previous.y] : [0, below];
}
