import type { PointerEvent as ReactPointerEvent } from 'react';
import { clamp } from '#shared/text/numbers.ts';
import type { Session } from '../../../core/project/session.ts';
import { fittedWidth, type Layout, ROW_HEIGHT } from './layout.ts';
import { changeGrid, type GridModel, gridState, selectCells } from './model.ts';
import { wholeColumns, wholeRows } from './moves.ts';
import { holds, only, rangeOf, type Spot, span } from './range.ts';

const WIDTHS = { least: 24, most: 900 };
const FITTED_ROWS = 2000;
const SCROLL_INTERVAL = 40;

interface Scene {
  readonly model: GridModel;
  readonly layout: Layout;
  readonly scroller: HTMLElement;
  /** Shows the line above which dragged rows would land. */
  showDrop(row: number | undefined): void;
}

/** The row and column that an element stands for. A letter has no row, and a row's number no column. */
export function partAt(target: EventTarget): (Partial<Spot> & { isGrip: boolean }) | undefined {
  const part = target instanceof Element ? target.closest<HTMLElement>('[data-part]') : null;
  if (!part) return undefined;
  const [row, column] = [part.dataset.row, part.dataset.column].map((text) => (text ? Number(text) : undefined));
  return { row, column, isGrip: part.dataset.part === 'grip' };
}

export function fitColumn(session: Session, model: GridModel, column: number): void {
  const texts = span(0, Math.min(model.used.rows, FITTED_ROWS) - 1).map((row) => model.look({ row, column }).text);
  setWidth(session, model, column, fittedWidth([model.columnTitle(column), ...texts], WIDTHS.most));
}

function setWidth(session: Session, { id }: GridModel, column: number, width: number): void {
  changeGrid(session, id, {
    widths: { ...gridState(session, id).widths, [column]: clamp(width, WIDTHS.least, WIDTHS.most) },
  });
}

/** Selects cells, rows or columns, sizes a column, or drags the selected rows by their numbers. */
export function beginPointing(session: Session, scene: Scene, event: ReactPointerEvent): void {
  const { model, layout } = scene;
  const part = partAt(event.target);
  if (!part) return;
  const { row, column, isGrip } = part;
  const { selection } = gridState(session, model.id);
  const range = rangeOf(selection);
  const spot = { row: row ?? range.top, column: column ?? range.left };
  if (event.button !== 0 && holds(range, spot)) return;

  if (isGrip) {
    const grabbed = event.clientX - layout.width(spot.column);
    follow(scene, event, (_, { clientX }) => setWidth(session, model, spot.column, clientX - grabbed));
    return;
  }
  const hasWholeRows = range.left === 0 && range.right === model.size.columns - 1;
  const isOnNumber = row !== undefined && column === undefined;
  if (isOnNumber && hasWholeRows && holds(range, spot) && !event.shiftKey && model.moveRowsTo) {
    dragRows(session, scene, event, spot.row);
    return;
  }
  const anchor = event.shiftKey ? selection.anchor : spot;
  const reachTo = (to: Spot): void => {
    const { size } = model;
    if (row === undefined && column === undefined) selectCells(session, model, wholeRows(size, 0, size.rows - 1), null);
    else if (isOnNumber) selectCells(session, model, wholeRows(size, anchor.row, to.row), null);
    else if (row === undefined) selectCells(session, model, wholeColumns(size, anchor.column, to.column), null);
    else selectCells(session, model, { ...only(anchor), reach: to }, null);
  };
  reachTo(spot);
  if (event.button === 0) follow(scene, event, reachTo);
}

function dragRows(session: Session, scene: Scene, event: ReactPointerEvent, grabbed: number): void {
  const { model, showDrop } = scene;
  const { top, bottom } = rangeOf(gridState(session, model.id).selection);
  let over = grabbed;
  const onMove = ({ row }: Spot): void => {
    over = row;
    showDrop(row < top ? row : row > bottom ? row + 1 : undefined);
  };
  follow(scene, event, onMove, (isDropped) => {
    showDrop(undefined);
    if (!isDropped) return;
    if (over < top) model.moveRowsTo?.(over);
    else if (over > bottom) model.moveRowsTo?.(top + over - bottom);
    else selectCells(session, model, wholeRows(model.size, grabbed, grabbed), null);
  });
}

/** Until the button is let go or Escape is pressed. Beyond an edge, the grid scrolls on. */
function follow(
  { scroller, layout, model }: Scene,
  start: ReactPointerEvent,
  onMove: (spot: Spot, event: PointerEvent) => void,
  onEnd?: (isDropped: boolean) => void,
): void {
  const end = new AbortController();
  const options = { signal: end.signal, capture: true };
  let last: PointerEvent | undefined;
  const report = (event: PointerEvent): void => {
    const box = scroller.getBoundingClientRect();
    const y = event.clientY - box.top;
    const spot = layout.spotAt(event.clientX - box.left + scroller.scrollLeft, y + scroller.scrollTop);
    const isOnFrozen = model.frozenRow >= 0 && spot.row > model.frozenRow && y >= ROW_HEIGHT && y < 2 * ROW_HEIGHT;
    onMove(
      isOnFrozen && partAt(start.target)?.row === model.frozenRow ? { ...spot, row: model.frozenRow } : spot,
      event,
    );
  };
  const timer = setInterval(() => {
    if (!last) return;
    const { left, top, right, bottom } = scroller.getBoundingClientRect();
    const beyond = (at: number, low: number, high: number): number => Math.min(0, at - low) + Math.max(0, at - high);
    const [x, y] = [beyond(last.clientX, left, right), beyond(last.clientY, top, bottom)];
    if (x === 0 && y === 0) return;
    scroller.scrollBy(x, y);
    report(last);
  }, SCROLL_INTERVAL);
  const finish = (isDropped: boolean): void => {
    end.abort();
    clearInterval(timer);
    onEnd?.(isDropped);
  };
  const onPointerMove = (event: PointerEvent): void => {
    last = event;
    report(event);
  };
  window.addEventListener('pointermove', onPointerMove, options);
  window.addEventListener('pointerup', () => finish(true), options);
  window.addEventListener('pointercancel', () => finish(false), options);
  window.addEventListener('keydown', ({ key }) => key === 'Escape' && finish(false), options);
}
