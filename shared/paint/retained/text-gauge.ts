import { cssFontOf } from '../canvas-painter.ts';
import type { Font } from '../font.ts';

/** How far a text goes from its start on the baseline, and how far its ink goes. */
export interface TextExtent {
  readonly width: number;
  readonly actualBoundingBoxLeft: number;
  readonly actualBoundingBoxRight: number;
  readonly actualBoundingBoxAscent: number;
  readonly actualBoundingBoxDescent: number;
}

export interface MeasuringContext {
  font: string;
  measureText(text: string): TextExtent;
}

const NUMBER = /^[\d.,+-]+$/;
const MAX_KNOWN = 5000;

/** Finds how far a text may paint, to know what to paint again. It never decides where anything goes. */
export class TextGauge {
  readonly #context: MeasuringContext;
  readonly #known = new Map<string, Map<string, TextExtent>>();
  #font = '';
  #count = 0;

  /** The context is its own, and aligns left. Make a new gauge when a font has arrived. */
  constructor(context: MeasuringContext) {
    this.#context = context;
  }

  /** Measuring costs as much as painting, so a number, which is ever new, is added up from its digits. */
  extentOf(text: string, font: Font): TextExtent {
    const css = cssFontOf(font);
    if (this.#count > MAX_KNOWN) {
      this.#known.clear();
      this.#count = 0;
    }
    const known = this.#known.get(css) ?? new Map<string, TextExtent>();
    if (known.size === 0) this.#known.set(css, known);
    if (!NUMBER.test(text)) return known.get(text) ?? this.#measure(text, css, known);
    let width = 0;
    let left = 0;
    let right = 0;
    let ascent = 0;
    let descent = 0;
    for (let index = 0; index < text.length; index++) {
      const digit = known.get(text.charAt(index)) ?? this.#measure(text.charAt(index), css, known);
      left = Math.max(left, digit.actualBoundingBoxLeft - width);
      right = Math.max(right, width + digit.actualBoundingBoxRight);
      ascent = Math.max(ascent, digit.actualBoundingBoxAscent);
      descent = Math.max(descent, digit.actualBoundingBoxDescent);
      width += digit.width;
    }
    return extent(width, left, right, ascent, descent);
  }

  #measure(text: string, css: string, known: Map<string, TextExtent>): TextExtent {
    if (this.#font !== css) this.#context.font = css;
    this.#font = css;
    const found = this.#context.measureText(text);
    const copy = extent(
      found.width,
      found.actualBoundingBoxLeft,
      found.actualBoundingBoxRight,
      found.actualBoundingBoxAscent,
      found.actualBoundingBoxDescent,
    );
    known.set(text, copy);
    this.#count++;
    return copy;
  }
}

function extent(width: number, left: number, right: number, ascent: number, descent: number): TextExtent {
  return {
    width,
    actualBoundingBoxLeft: left,
    actualBoundingBoxRight: right,
    actualBoundingBoxAscent: ascent,
    actualBoundingBoxDescent: descent,
  };
}
