import { stepsOf } from '#shared/compile/container-scene.ts';
import { contains, type Point } from '#shared/paint/geometry.ts';
import type { RowId } from '#shared/project/document.ts';
import type { Session } from '../../core/project/session.ts';
import { definePart } from '../../core/project/session.ts';
import { type StudioState, validView } from '../../core/project/studio-state.ts';
import { boardOf } from '../board/board.ts';
import { OPENING_ZOOM, setFraming, useCanvas } from '../board/canvas-state.ts';
import { panned, toPage, type Viewport } from '../board/viewport.ts';

/** Goes out until `depth` instances are entered, and selects the one that was left. */
export function leaveTo(session: Session, depth: number): void {
  const { compiled, entered } = session.state;
  const step = stepsOf(compiled, entered)[depth];
  if (!step) return;
  const view = { containerId: step.holder.head.row.id, selection: [step.instance.row.id] };
  session.setState(validView(compiled, { ...view, entered: entered.slice(0, depth) }));
}

export function leaveInstance(session: Session): void {
  leaveTo(session, session.state.entered.length - 1);
}

/** Whether a point of the canvas element is beside the definition and all its objects. */
export function isOutside(session: Session, screen: Point): boolean {
  const board = boardOf(session);
  const point = toPage(useCanvas.of(session).getState(), screen);
  return (
    board !== undefined && ![board.frame, ...board.objects.map(({ box }) => box)].some((box) => contains(box, point))
  );
}

interface Standpoint {
  readonly containerId: RowId | undefined;
  /** The outermost container on the canvas. */
  readonly page: RowId | undefined;
  /** The edited container's corner on it. */
  readonly offset: Point;
}

function standpointOf(session: Session, state: StudioState): Standpoint {
  const { compiled, entered, containerId } = state;
  return {
    containerId,
    page: stepsOf(compiled, entered)[0]?.holder.head.row.id ?? containerId,
    offset: (entered.length > 0 && boardOf(session)?.surroundings?.offset) || { x: 0, y: 0 },
  };
}

/** Their framing was made for a place on a page, and does not suit them alone. */
const framedInPlace = definePart(() => new Set<RowId | undefined>());

/**
 * The tools count from the edited container's corner, so going in or out pans the view by as much, and the page stays
 * where it is. Returns the function that stops it.
 */
export function keepPageStill(session: Session): () => void {
  let from = standpointOf(session, session.state);
  let viewport: Viewport = useCanvas.of(session).getState();
  const stopViewport = useCanvas.of(session).subscribe((canvas) => {
    // The canvas may frame the next container before we hear of it.
    if (session.state.containerId === from.containerId) viewport = canvas;
  });
  const stopView = session.subscribe((state) => {
    const [was, to] = [from, standpointOf(session, state)];
    const isInPlace = to.page !== to.containerId;
    const [x, y] = [to.offset.x - was.offset.x, to.offset.y - was.offset.y];
    if (to.page === was.page && to.containerId === was.containerId && x === 0 && y === 0) return;
    from = to;
    if (to.page === was.page) {
      const still = panned(viewport, { x: x * viewport.zoom, y: y * viewport.zoom });
      // A page that comes back as it was left stays fitted to the pane.
      if (isInPlace || !isSame(still, useCanvas.of(session).getState())) setFraming(session, still);
    } else if (isInPlace) setFraming(session, { fitUpTo: OPENING_ZOOM.page });
    else if (framedInPlace(session).has(to.containerId)) setFraming(session, { fitUpTo: OPENING_ZOOM.definition });
    if (isInPlace) framedInPlace(session).add(to.containerId);
    else framedInPlace(session).delete(to.containerId);
    viewport = useCanvas.of(session).getState();
  });
  return () => {
    stopViewport();
    stopView();
  };
}

function isSame(a: Viewport, b: Viewport): boolean {
  return a.zoom === b.zoom && Math.hypot(a.origin.x - b.origin.x, a.origin.y - b.origin.y) < 0.001;
}
