import type { Clock } from '../../base/clock.ts';
import type { Box, Point } from '../../paint/geometry.ts';
import type { Slot } from '../../values/slot.ts';
import type { Value } from '../../values/value.ts';
import type { CommonProps } from './property-values.ts';

/** An object of an open page, as far as scrolling is concerned. */
export interface Scrollable {
  readonly node: { readonly props: CommonProps; readonly box: Box; readonly moving: object | undefined };
  readonly parent: Scrollable | undefined;
  readonly children: readonly Scrollable[];
  readonly input: { readonly press?: unknown; readonly drag?: unknown } | undefined;
  readonly box: Box;
  readonly screenBox: Box;
  /** Its box before a list has moved it. */
  readonly unshiftedBox: Box;
  /** By its own row, whatever its holders say. */
  readonly isHidden: boolean;
  readonly isNear: boolean;
  readonly isOperable: boolean;
  readonly subject: Slot | undefined;
  /** Of a list: what its position adds to its look. */
  scrolledLook: { readonly fill?: number | undefined } | undefined;
  shift(box: Box, by: Point): void;
  setNear(isNear: boolean): void;
  /** It follows its variables from now on, however far it is from the view. */
  keepAwake(): void;
}

/** The runtime, as scroll lists see it. */
export interface ScrollHost {
  readonly clock: Clock;
  touch(object: Scrollable): void;
  /** The topmost object that takes input there. */
  objectAt(point: Point): Scrollable | undefined;
  /** Those with the focus, a keypad or a faceplate, which need their values wherever they are. */
  inUse(): Scrollable[];
  /** Ends the presses on these objects without a tap. */
  cancelPresses(isMeant: (object: Scrollable) => boolean): void;
  /** The value of the list's variable, or what this panel has written to it since. */
  currentOf(list: Scrollable): Value | undefined;
  write(list: Scrollable, value: number): void;
}

/** All the scroll lists of the open pages. Points are the screen's, and a result of true means "taken". */
export interface Scrolling {
  open(list: Scrollable): void;
  close(list: Scrollable): void;
  /** Something that the object depends on has changed. */
  touch(object: Scrollable): void;
  /** `press` is called once the finger has turned out not to scroll. */
  down(pointer: number, point: Point, press: () => void): boolean;
  /** Does what keeping the finger still would. */
  rest(pointer: number): void;
  move(pointer: number, point: Point): boolean;
  up(pointer: number): void;
  /** Without a pointer, all of them. */
  cancel(pointer?: number): void;
  wheel(point: Point, by: Point): boolean;
  key(focused: Scrollable, key: string): boolean;
  /** Scrolls the lists around the object until it is seen. */
  reveal(object: Scrollable): void;
  /** The outermost list that has scrolled all of the object out of view. */
  hiding(object: Scrollable): Scrollable | undefined;
  /** To a fraction of the way, along the list's main direction unless one is given. */
  scrollTo(list: Scrollable, fraction: number, axis?: keyof Point): void;
}
