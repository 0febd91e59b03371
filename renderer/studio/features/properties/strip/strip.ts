import type { Edit } from '#shared/edit/core/edit.ts';
import type { Color } from '#shared/paint/color.ts';
import type { Project } from '#shared/project/document.ts';
import { clamp, tidy } from '#shared/text/numbers.ts';
import type { Field } from '../../property-model/field.ts';

/** How a mark moves, in the unit of its cell: it stands at `origin + amount * scale`. */
export interface Slide {
  readonly amount: number;
  readonly unit: '' | '%';
  readonly origin: number;
  readonly scale: number;
  readonly step: number;
  /** Its neighbours, which it stops short of. */
  readonly below: number;
  readonly above: number;
  /** False where the move would put other marks out of order. */
  allows?(amount: number): boolean;
}

export interface Change {
  readonly label: string;
  make(project: Project): Edit;
}

/** A boundary between two stretches. */
export interface Mark {
  readonly field: Field;
  readonly name: string;
  readonly at: number;
  /** `at` is a stand-in for a value that exists only at run time. */
  readonly isSample: boolean;
  /** How it moves, or why it does not. */
  readonly slide: Slide | string;
  readonly removal: Change | undefined;
}

/** A scale with marks: the ranges of a sheet, or the limits of a bar. */
export interface Strip {
  readonly from: number;
  readonly to: number;
  readonly step: number;
  /** What the canvas draws the object with, while no value is being tested. */
  readonly drawn: number | undefined;
  readonly marks: readonly Mark[];
  /** Before the first mark, then after each. */
  readonly colors: readonly (Color | undefined)[];
  readonly hint: string;
  /** Adds a mark at this value, if there is room for one. */
  split(at: number): Change | undefined;
}

/** The power of ten that cuts the span into 50 to 500 steps. */
export function stepFor(span: number, whole: boolean): number {
  return Math.max(whole ? 1 : 0, Number(`1e${Math.floor(Math.log10(span / 50))}`));
}

export function snapped(value: number, step: number): number {
  return tidy(Math.round(value / step) * step);
}

/** A mark whose cell holds a plain number. */
export function numberSlide(amount: number, step: number, below = -Infinity, above = Infinity): Slide {
  return { amount, unit: '', origin: 0, scale: 1, step, below, above };
}

/** The nearest step to the wanted amount that lies between the neighbours. Without one, the mark stays. */
export function reach(slide: Slide, wanted: number): number {
  const { amount, step, below, above } = slide;
  const inSteps = (value: number): number => (Number.isFinite(value) ? tidy(value / step) : value);
  const [low, high] = [Math.floor(inSteps(below)) + 1, Math.ceil(inSteps(above)) - 1];
  const reached = tidy(clamp(Math.round(wanted / step), low, high) * step);
  const isBackwards = (reached - amount) * (wanted - amount) <= 0;
  return low > high || isBackwards || !Number.isFinite(reached) || slide.allows?.(reached) === false ? amount : reached;
}

/** Where a key takes the mark; nothing for a key that does not move it. */
export function amountForKey(slide: Slide, key: string, isLarge: boolean): number | undefined {
  if (key === 'Home' || key === 'End') return reach(slide, key === 'Home' ? slide.below : slide.above);
  const steps = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1, PageDown: -10, PageUp: 10 }[key];
  return steps && reach(slide, slide.amount + steps * (isLarge ? 10 : 1) * slide.step);
}
