import type { Point } from '#shared/paint/geometry.ts';
import { boardOf } from '../canvas/board.ts';
import { snap } from '../canvas/boxes.ts';
import { canvasElement, pagePointAt } from '../canvas/canvas-element.ts';
import { snapStep, useCanvas } from '../canvas/canvas-state.ts';
import { freeSpot } from '../canvas/placing.ts';
import { DRAG_THRESHOLD } from '../canvas/tools/pointing.ts';
import { visibleBox } from '../canvas/viewport.ts';
import { transact } from '../state/transactions.ts';
import type { Entry } from './entries.ts';

function addAt(entry: Entry, at: Point): void {
  const board = boardOf();
  if (!board) return;
  canvasElement.current?.focus();
  void transact(`Add ${entry.name}`, (project) => entry.add(project, board.id, at));
}

export function addInView(entry: Entry): void {
  const [board, canvas] = [boardOf(), useCanvas.getState()];
  if (board) addAt(entry, freeSpot(board, entry.shown.box, visibleBox(canvas, canvas.size), snapStep()));
}

/** Where the entry's corner goes when its middle is under the pointer. Nowhere, off the canvas. */
function dropSpot({ shown: { box } }: Entry, event: PointerEvent): Point | undefined {
  const point = pagePointAt({ x: event.clientX, y: event.clientY });
  const step = snapStep(event.ctrlKey || event.metaKey);
  return point && { x: snap(point.x - box.width / 2, step), y: snap(point.y - box.height / 2, step) };
}

/** Follows a press on a tile. `carry` is told where the pointer is while it drags outside the canvas. */
export function dragEntry(
  entry: Entry,
  tile: HTMLElement,
  press: PointerEvent,
  carry: (at: Point | undefined) => void,
): void {
  const drag = new AbortController();
  const { signal } = drag;
  let isDragging = false;
  const end = (): void => {
    drag.abort();
    carry(undefined);
    useCanvas.setState({ ghost: undefined });
  };
  const onMove = (event: PointerEvent): void => {
    isDragging ||= Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) >= DRAG_THRESHOLD;
    if (!isDragging) return;
    // Not by the tile, whose tooltip would open as if the pointer rested on it.
    tile.parentElement?.setPointerCapture(event.pointerId);
    const spot = dropSpot(entry, event);
    carry(spot ? undefined : { x: event.clientX, y: event.clientY });
    useCanvas.setState({ ghost: spot && { ...entry.shown, box: { ...entry.shown.box, ...spot } } });
  };
  const onRelease = (event: PointerEvent): void => {
    const spot = dropSpot(entry, event);
    end();
    if (spot) addAt(entry, spot);
  };
  const onKey = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape') return;
    event.stopPropagation();
    end();
  };
  window.addEventListener('pointermove', onMove, { signal });
  window.addEventListener('pointerup', onRelease, { signal });
  window.addEventListener('pointercancel', end, { signal });
  window.addEventListener('blur', end, { signal });
  window.addEventListener('keydown', onKey, { signal, capture: true });
}
