import type { Box, Point } from '#shared/paint/geometry.ts';
import type { RowId } from '#shared/project/document.ts';
import type { Shown } from '#shared/runtime/stage/appearance.ts';
import type { Session } from '../../core/project/session.ts';
import { boardOf } from '../board/board.ts';
import { pagePointAt } from '../board/canvas-element.ts';
import { snapStep, useCanvas } from '../board/canvas-state.ts';
import { type Field, fieldOf } from '../board/guides.ts';
import { visibleBox } from '../board/viewport.ts';
import { DRAG_THRESHOLD } from '../canvas/tools/pointing.ts';
import { guidesAround, snappedBox } from '../canvas/tools/snapping.ts';

/** Something that is dragged from a panel onto the canvas. */
export interface Cargo {
  /** What it would add. */
  ghost(): Shown | undefined;
  /** The object at the point that would take it instead. */
  targetAt?(point: Point): Shown | undefined;
  drop(at: Point, target: Shown | undefined): void;
  /** For a drop on the entry of a page or group in a panel. */
  dropOnEntry?(containerId: RowId): void;
  /** Is told where the pointer is while it drags outside the canvas. */
  carry(at: Point | undefined): void;
}

interface Dragged {
  readonly cargo: Cargo;
  readonly ghost: Shown;
  readonly field: Field;
}

function pickUp(session: Session, cargo: Cargo): Dragged | undefined {
  // A drag may begin in a document that lies over the canvas.
  if (session.state.documentId !== undefined) session.setState({ documentId: undefined });
  const [board, canvas, ghost] = [boardOf(session), useCanvas.of(session).getState(), cargo.ghost()];
  return board && ghost && { cargo, ghost, field: fieldOf(session, board, [], visibleBox(canvas, canvas.size)) };
}

/** Shows where the ghost lands with its middle under the pointer. Nowhere, off the canvas. */
function aim(
  session: Session,
  { cargo, ghost, field }: Dragged,
  event: PointerEvent,
): { box: Box; target: Shown | undefined } | undefined {
  const point = pagePointAt(session, { x: event.clientX, y: event.clientY });
  cargo.carry(point ? undefined : { x: event.clientX, y: event.clientY });
  if (!point) {
    useCanvas.of(session).setState({ ghost: undefined, ghostGuides: [], hovered: undefined });
    return undefined;
  }
  const isFree = event.ctrlKey || event.metaKey;
  const magnets = {
    field: isFree ? undefined : field,
    step: snapStep(isFree),
    zoom: useCanvas.of(session).getState().zoom,
  };
  const { width, height } = ghost.box;
  const box = snappedBox({ x: point.x - width / 2, y: point.y - height / 2, width, height }, magnets);
  const target = event.altKey ? undefined : cargo.targetAt?.(point);
  if (target) cargo.carry({ x: event.clientX, y: event.clientY });
  useCanvas.of(session).setState({
    ghost: target ? undefined : { ...ghost, box },
    ghostGuides: target ? [] : guidesAround(box, magnets),
    hovered: target?.node.rowId,
  });
  return { box, target };
}

/** Follows a press. Once it drags, `cargoOf` is asked and `holder` gets the pointer. */
export function dragToCanvas(
  session: Session,
  cargoOf: () => Cargo | undefined,
  holder: Element | null,
  press: PointerEvent,
): void {
  const drag = new AbortController();
  const { signal } = drag;
  let dragged: Dragged | undefined;
  let entry: HTMLElement | null | undefined;
  const markEntry = (next: typeof entry): void => {
    entry?.removeAttribute('data-takes-drop');
    entry = next;
    entry?.setAttribute('data-takes-drop', '');
  };
  const end = (): void => {
    drag.abort();
    markEntry(undefined);
    dragged?.cargo.carry(undefined);
    useCanvas.of(session).setState({ ghost: undefined, ghostGuides: [], hovered: undefined });
  };
  const onMove = (event: PointerEvent): void => {
    if (!dragged && Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) >= DRAG_THRESHOLD) {
      const cargo = cargoOf();
      dragged = cargo && pickUp(session, cargo);
    }
    if (!dragged) return;
    holder?.setPointerCapture(event.pointerId);
    aim(session, dragged, event);
    if (dragged.cargo.dropOnEntry)
      markEntry(document.elementFromPoint(event.clientX, event.clientY)?.closest<HTMLElement>('[data-container-id]'));
  };
  const onRelease = (event: PointerEvent): void => {
    const aimed = dragged && aim(session, dragged, event);
    const containerId = entry?.dataset.containerId;
    end();
    if (aimed) dragged?.cargo.drop({ x: aimed.box.x, y: aimed.box.y }, aimed.target);
    else if (containerId) dragged?.cargo.dropOnEntry?.(containerId);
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

/** A name that follows the pointer. It is no component, since the row that a drag began in may leave the page. */
export function carrier(text: string): Cargo['carry'] {
  const label = Object.assign(document.createElement('div'), { className: 'watch-carried', textContent: text });
  return (at) => {
    if (!at) return label.remove();
    Object.assign(label.style, { left: `${at.x}px`, top: `${at.y}px` });
    document.body.append(label);
  };
}
