import type { Box, Point } from '#shared/paint/geometry.ts';
import type { RowId } from '#shared/project/document.ts';
import type { Shown } from '#shared/runtime/stage/appearance.ts';
import type { Board, Boxes } from './board.ts';
import type { Field, Guide } from './guides.ts';
import type { Viewport } from './viewport.ts';

/** A pointer as the browser reports it, in screen pixels. */
export interface PointerInput {
  readonly screen: Point;
  readonly shift?: boolean;
  /** Ctrl or Cmd. */
  readonly mod?: boolean;
  readonly alt?: boolean;
}

export type ToolEvent =
  | (PointerInput & { readonly type: 'down'; readonly button: 'primary' | 'middle' | 'secondary' })
  | (PointerInput & { readonly type: 'move' | 'up' | 'doubleClick' });

/** What a state knows when an event reaches it. */
export interface ToolContext {
  readonly board: Board;
  readonly selection: readonly RowId[];
  readonly frameSelected: boolean;
  readonly hand: boolean;
  readonly viewport: Viewport;
  /** What the canvas shows of the page. */
  readonly view: Box;
  /** The pointer in page pixels. */
  readonly point: Point;
  /** What positions snap to. */
  readonly step: number;
}

export interface Idle {
  readonly name: 'idle';
  /** The handle under the pointer. */
  readonly handle?: Handle | undefined;
}

/** The button is down, but it is not yet a click or a drag. */
export interface Pointing {
  readonly name: 'pointing';
  readonly start: Point;
  readonly drag: 'move' | 'marquee' | Handle;
  /** The selection that a click leaves. */
  readonly clicked: readonly RowId[];
}

interface Guided {
  readonly field: Field;
  readonly guides: readonly Guide[];
}

export interface Moving extends Guided {
  readonly name: 'moving';
  readonly start: Point;
  readonly objects: readonly Shown[];
  readonly extent: Box;
  readonly by: Point;
  /** Alt is held, so the objects stay and copies of them move. */
  readonly copies: boolean;
}

export interface Resizing extends Guided {
  readonly name: 'resizing';
  readonly start: Point;
  readonly handle: Handle;
  /** None when the page or definition itself is resized. */
  readonly objects: readonly Shown[];
  readonly from: Box;
  readonly to: Box;
  readonly boxes: Boxes;
}

export interface Marquee {
  readonly name: 'marquee';
  readonly start: Point;
  readonly box: Box;
  readonly selection: readonly RowId[];
}

export interface Panning {
  readonly name: 'panning';
  /** The page point that stays under the pointer. */
  readonly held: Point;
  /** What Escape returns to. */
  readonly from: Viewport;
}

/** A gesture lives here alone until it ends, so cancelling it is a return to idle. */
export type ToolState = Idle | Pointing | Moving | Resizing | Marquee | Panning;

export const IDLE: Idle = { name: 'idle' };

/** Which side it drags on each axis: -1 the left or top, 1 the right or bottom, 0 neither. */
export interface Handle {
  readonly x: -1 | 0 | 1;
  readonly y: -1 | 0 | 1;
}
