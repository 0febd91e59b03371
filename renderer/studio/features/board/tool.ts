import type { Form } from '#shared/edit/drawing/forms.ts';
import type { JoinedPipe } from '#shared/edit/drawing/joints.ts';
import type { End } from '#shared/edit/drawing/routes.ts';
import type { ObjectType } from '#shared/objects/kit/object-type.ts';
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
  readonly handle?: Handle | Grip | undefined;
}

/** A point of a line, pipe or polygon, the middle of the straight after that point, or the handle that rotates. */
export interface Grip {
  readonly kind: 'point' | 'straight' | 'rotation';
  readonly index: number;
  /** In page pixels. */
  readonly at: Point;
}

/** The button is down, but it is not yet a click or a drag. */
export interface Pointing {
  readonly name: 'pointing';
  readonly start: Point;
  readonly drag: 'move' | 'marquee' | Handle | Grip;
  /** The selection that a click leaves. */
  readonly clicked: readonly RowId[];
}

/** A gesture that changes objects, which the pipes that end on them follow. */
export interface Holding {
  readonly objects: readonly Shown[];
  readonly joined: readonly JoinedPipe[];
  /** The objects and those pipes. */
  readonly lifted: readonly Shown[];
}

interface Guided extends Holding {
  readonly field: Field;
  readonly guides: readonly Guide[];
}

export interface Moving extends Guided {
  readonly name: 'moving';
  readonly start: Point;
  readonly extent: Box;
  readonly by: Point;
  /** Alt is held, so the objects stay and copies of them move. */
  readonly copies: boolean;
}

/** It holds no objects when the page or definition itself is resized. */
export interface Resizing extends Guided {
  readonly name: 'resizing';
  readonly start: Point;
  readonly handle: Handle;
  readonly from: Box;
  readonly to: Box;
  readonly boxes: Boxes;
}

/** A grip of one object is dragged. */
export interface Shaping extends Holding {
  readonly name: 'shaping';
  readonly grip: Grip;
  readonly form: Form;
  /** What a pipe's end would be joined to. */
  readonly target?: Point | undefined;
}

/** A drawing tool is in hand. */
export interface Drawing {
  readonly name: 'drawing';
  readonly type: ObjectType;
  /** Those that have been set. */
  readonly points: readonly End[];
  /** Where the button went down, while it is down. */
  readonly pressedAt?: Point | undefined;
  /** What a click would make, and the port or pipe that it would be joined to. */
  readonly draft?: Shown | undefined;
  readonly target?: Point | undefined;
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
  /** The drawing that goes on afterwards. */
  readonly during?: Drawing;
}

/** A gesture lives here alone until it ends, so cancelling it is a return to idle. */
export type ToolState = Idle | Pointing | Moving | Resizing | Shaping | Drawing | Marquee | Panning;

export const IDLE: Idle = { name: 'idle' };

/** Which side it drags on each axis: -1 the left or top, 1 the right or bottom, 0 neither. */
export interface Handle {
  readonly x: -1 | 0 | 1;
  readonly y: -1 | 0 | 1;
}
