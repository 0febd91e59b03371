import { stepsOf } from '#shared/compile/container-scene.ts';
import { contains, type Point } from '#shared/paint/geometry.ts';
import type { RowId } from '#shared/project/document.ts';
import { boardOf } from '../canvas/board.ts';
import { setFraming, useCanvas } from '../canvas/canvas-state.ts';
import { panned, toPage, type Viewport } from '../canvas/viewport.ts';
import { type StudioState, useStudio, validView } from '../state/studio.ts';

const DEFINITION_ZOOM = 3;

/** Goes out until `depth` instances are entered, and selects the one that was left. */
export function leaveTo(depth: number): void {
  const { compiled, entered } = useStudio.getState();
  const step = stepsOf(compiled, entered)[depth];
  if (!step) return;
  const view = { containerId: step.holder.head.row.id, selection: [step.instance.row.id] };
  useStudio.setState(validView(compiled, { ...view, entered: entered.slice(0, depth) }));
}

export function leaveInstance(): void {
  leaveTo(useStudio.getState().entered.length - 1);
}

/** Whether a point of the canvas element is beside the definition and all its objects. */
export function isOutside(screen: Point): boolean {
  const board = boardOf();
  const point = toPage(useCanvas.getState(), screen);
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

function standpointOf(state: StudioState): Standpoint {
  const { compiled, entered, containerId } = state;
  return {
    containerId,
    page: stepsOf(compiled, entered)[0]?.holder.head.row.id ?? containerId,
    offset: (entered.length > 0 && boardOf(state)?.surroundings?.offset) || { x: 0, y: 0 },
  };
}

/** Their framing was made for a place on a page, and does not suit them alone. */
const framedInPlace = new Set<RowId | undefined>();

/**
 * The tools count from the edited container's corner, so going in or out pans the view by as much, and the page stays
 * where it is. Returns the function that stops it.
 */
export function keepPageStill(): () => void {
  let from = standpointOf(useStudio.getState());
  let viewport: Viewport = useCanvas.getState();
  const stopViewport = useCanvas.subscribe((canvas) => {
    // The canvas may frame the next container before we hear of it.
    if (useStudio.getState().containerId === from.containerId) viewport = canvas;
  });
  const stopView = useStudio.subscribe((state) => {
    const [was, to] = [from, standpointOf(state)];
    const isInPlace = to.page !== to.containerId;
    const [x, y] = [to.offset.x - was.offset.x, to.offset.y - was.offset.y];
    if (to.page === was.page && to.containerId === was.containerId && x === 0 && y === 0) return;
    from = to;
    if (to.page === was.page) {
      const still = panned(viewport, { x: x * viewport.zoom, y: y * viewport.zoom });
      // A page that comes back as it was left stays fitted to the pane.
      if (isInPlace || !isSame(still, useCanvas.getState())) setFraming(still);
    } else if (isInPlace) setFraming({ fitUpTo: 1 });
    else if (framedInPlace.has(to.containerId)) setFraming({ fitUpTo: DEFINITION_ZOOM });
    if (isInPlace) framedInPlace.add(to.containerId);
    else framedInPlace.delete(to.containerId);
    viewport = useCanvas.getState();
  });
  return () => {
    stopViewport();
    stopView();
  };
}

function isSame(a: Viewport, b: Viewport): boolean {
  return a.zoom === b.zoom && Math.hypot(a.origin.x - b.origin.x, a.origin.y - b.origin.y) < 0.001;
}
