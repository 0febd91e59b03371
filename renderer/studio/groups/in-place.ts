import { stepsOf } from '#shared/compile/container-scene.ts';
import { contains, type Point } from '#shared/paint/geometry.ts';
import type { RowId } from '#shared/project/document.ts';
import { boardOf } from '../canvas/board.ts';
import { setFraming, useCanvas } from '../canvas/canvas-state.ts';
import { panned, toPage } from '../canvas/viewport.ts';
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

/** The page on the canvas, and where the corner of the edited container is on it. */
function standpointOf(state: StudioState): { readonly page: RowId | undefined; readonly offset: Point } {
  return {
    page: stepsOf(state.compiled, state.entered)[0]?.holder.head.row.id ?? state.containerId,
    offset: boardOf(state)?.surroundings?.offset ?? { x: 0, y: 0 },
  };
}

/**
 * The tools count from the edited container's corner, so going in or out pans the view by as much, and the page stays
 * where it is. Returns the function that stops it.
 */
export function keepPageStill(): () => void {
  /** Their framing was made for a place on a page, and does not suit them alone. */
  const framedInPlace = new Set<RowId | undefined>();
  let from = standpointOf(useStudio.getState());
  let viewport = useCanvas.getState();
  let { containerId, entered } = useStudio.getState();
  const stopViewport = useCanvas.subscribe((canvas) => {
    // The canvas may frame the next container before we hear of it.
    const now = useStudio.getState();
    if (now.containerId === containerId && now.entered === entered) viewport = canvas;
  });
  const stopView = useStudio.subscribe((state) => {
    const wasInPlace = entered.length > 0;
    const isInPlace = state.entered.length > 0;
    if (state.containerId === containerId && !wasInPlace && !isInPlace) return;
    const [was, to, { zoom, origin }] = [from, standpointOf(state), viewport];
    const by = { x: (to.offset.x - was.offset.x) * zoom, y: (to.offset.y - was.offset.y) * zoom };
    const isElsewhere = state.containerId !== containerId || to.page !== was.page;
    from = to;
    ({ containerId, entered } = state);
    if (to.page === was.page) {
      if (isElsewhere || by.x !== 0 || by.y !== 0) setFraming(panned({ zoom, origin }, by));
    } else if (isInPlace) setFraming({ fitUpTo: 1 });
    else if (framedInPlace.has(containerId)) setFraming({ fitUpTo: DEFINITION_ZOOM });
    if (isInPlace) framedInPlace.add(containerId);
    else framedInPlace.delete(containerId);
    viewport = useCanvas.getState();
  });
  return () => {
    stopViewport();
    stopView();
  };
}
