import { seenBox } from '#shared/edit/drawing/forms.ts';
import { type Box, overlaps, type Point, type Size } from '#shared/paint/geometry.ts';
import type { RowId } from '#shared/project/document.ts';
import type { Shown } from '#shared/runtime/stage/appearance.ts';
import { useSettings } from '../../core/host/settings.ts';
import type { Session } from '../../core/project/session.ts';
import { definePart, defineStore } from '../../core/project/session.ts';
import { isCanvasShown } from '../../core/workbench/documents.ts';
import { boardOf, extentOf, idOf, objectsIn, selectedObjects } from './board.ts';
import { atLeast } from './boxes.ts';
import type { Guide } from './guides.ts';
import { IDLE, type ToolState } from './tool.ts';
import { centredOn, fitted, type Viewport, visibleBox } from './viewport.ts';

export interface CanvasState extends Viewport {
  readonly size: Size;
  /** In page pixels, while it is over the canvas. */
  readonly pointer: Point | undefined;
  readonly tool: ToolState;
  /** The page or definition itself has the handles. */
  readonly frameSelected: boolean;
  /** The object under the pointer, on the canvas or in the outline. */
  readonly hovered: RowId | undefined;
  /** What a drag from the palette would add. */
  readonly ghost: Shown | undefined;
  readonly ghostGuides: readonly Guide[];
  /** The object whose text is being edited in place. */
  readonly typingIn: RowId | undefined;
  /** The page point of the last right click. */
  readonly menuAt: Point | undefined;
  /** Space is held, so a drag pans. */
  readonly hand: boolean;
}

export const useCanvas = defineStore<CanvasState>(() => ({
  zoom: 1,
  origin: { x: 0, y: 0 },
  size: { width: 0, height: 0 },
  pointer: undefined,
  tool: IDLE,
  frameSelected: false,
  hovered: undefined,
  ghost: undefined,
  ghostGuides: [],
  typingIn: undefined,
  menuAt: undefined,
  hand: false,
}));

export function isDesigning(session: Session): boolean {
  return isCanvasShown(session.state) && session.state.containerId !== undefined;
}

export function hasSelection(session: Session, least = 1): boolean {
  return isDesigning(session) && session.state.selection.length >= least;
}

/** A container either stays fitted to the pane, or lies where the user put it. */
type Framing = Viewport | { readonly fitUpTo: number };

export const OPENING_ZOOM = { page: 1, definition: 3 };
const LONG_LIST = 1200;
export const LARGEST_FIT = 8;

const framingsOf = definePart(() => new Map<RowId, Framing>());

/** A long list opens at its first rows, since the whole of it would be too small to read. */
function firstRowsOf(frame: Box): Box {
  const cut = (length: number, across: number): number =>
    length > Math.max(LONG_LIST, across) ? Math.max(LONG_LIST / 2, across) : length;
  return { ...frame, width: cut(frame.width, frame.height), height: cut(frame.height, frame.width) };
}

function applyFraming(session: Session): void {
  const board = boardOf(session);
  const { size, zoom, origin } = useCanvas.of(session).getState();
  if (!board || size.width === 0) return;
  const chosen = framingsOf(session).get(board.id);
  const frame = !chosen && board.container.kind === 'scrollist' ? firstRowsOf(board.frame) : board.frame;
  const framing = chosen ?? {
    fitUpTo: OPENING_ZOOM[board.container.kind === 'page' ? 'page' : 'definition'],
  };
  const next = 'fitUpTo' in framing ? fitted(frame, size, framing.fitUpTo) : framing;
  if (next.zoom !== zoom || next.origin.x !== origin.x || next.origin.y !== origin.y)
    useCanvas.of(session).setState({ zoom: next.zoom, origin: next.origin });
}

export function setFraming(session: Session, framing: Framing): void {
  const board = boardOf(session);
  if (board) framingsOf(session).set(board.id, framing);
  applyFraming(session);
}

export function resizeCanvas(session: Session, size: Size): void {
  useCanvas.of(session).setState({ size });
  applyFraming(session);
}

/** The step that positions snap to: the grid's, or one pixel. */
export function snapStep(suspended = false): number {
  const { snapToGrid, gridSize } = useSettings.getState();
  return snapToGrid && !suspended ? gridSize : 1;
}

function revealSelection(session: Session): void {
  const canvas = useCanvas.of(session).getState();
  const [objects, visible] = [selectedObjects(session), visibleBox(canvas, canvas.size)];
  const extent = extentOf(objects);
  if (extent && canvas.size.width > 0 && !objects.some((object) => overlaps(visible, atLeast(seenBox(object), 1))))
    setFraming(session, centredOn(extent, canvas.size, canvas.zoom));
}

/** When the other pages are compiled, the board may have to be drawn anew. */
function holdsOutdated(session: Session): boolean {
  const { tool } = useCanvas.of(session).getState();
  const [held] = 'objects' in tool ? tool.objects : [];
  return held !== undefined && objectsIn(boardOf(session), [idOf(held)])[0] !== held;
}

/** Keeps the canvas true to the document and the selection. Returns the function that stops it. */
export function followStudio(session: Session): () => void {
  useCanvas.of(session).setState({ frameSelected: false, typingIn: undefined });
  return session.subscribe(({ compiled, settled, containerId, selection }, previous) => {
    const isElsewhere = containerId !== previous.containerId;
    if (isElsewhere || selection.length > 0) useCanvas.of(session).setState({ frameSelected: false });
    if (isElsewhere || compiled !== previous.compiled || (settled !== previous.settled && holdsOutdated(session))) {
      // A gesture holds objects of the document that it began on.
      useCanvas.of(session).setState({ tool: IDLE, typingIn: undefined });
      applyFraming(session);
    }
    if (selection !== previous.selection && useCanvas.of(session).getState().tool.name === 'idle')
      revealSelection(session);
  });
}
