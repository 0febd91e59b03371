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

/** What has been measured in one font. */
interface Measured {
  readonly css: string;
  readonly texts: Map<string, TextExtent>;
  /** By their codes. */
  readonly digits: (TextExtent | undefined)[];
}

/** From `+` to `9`, with the comma, the minus sign and the point between them. */
const [FIRST_DIGIT, LAST_DIGIT] = [0x2b, 0x39];
const MAX_KNOWN = 5000;

/** Finds how far a text may paint, to know what to paint again. It never decides where anything goes. */
export class TextGauge {
  readonly #context: MeasuringContext;
  readonly #known = new Map<string, Measured>();
  #last: { readonly font: Font; readonly measured: Measured } | undefined;
  #font = '';
  #count = 0;

  /** The context is its own, and aligns left. Make a new gauge when a font has arrived. */
  constructor(context: MeasuringContext) {
    this.#context = context;
  }

  /** Measuring costs as much as painting, so a number, which is ever new, is added up from its digits. */
  extentOf(text: string, font: Font): TextExtent {
    const measured = this.#measuredIn(font);
    let width = 0;
    let left = 0;
    let right = 0;
    let ascent = 0;
    let descent = 0;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code < FIRST_DIGIT || code > LAST_DIGIT) return measured.texts.get(text) ?? this.#measure(text, measured);
      measured.digits[code] ??= this.#measure(text.charAt(index), measured);
      const digit = measured.digits[code];
      left = Math.max(left, digit.actualBoundingBoxLeft - width);
      right = Math.max(right, width + digit.actualBoundingBoxRight);
      ascent = Math.max(ascent, digit.actualBoundingBoxAscent);
      descent = Math.max(descent, digit.actualBoundingBoxDescent);
      width += digit.width;
    }
    return extent(width, left, right, ascent, descent);
  }

  #measuredIn(font: Font): Measured {
    if (this.#count > MAX_KNOWN) {
      this.#known.clear();
      this.#count = 0;
    } else if (this.#last?.font === font) return this.#last.measured;
    const css = cssFontOf(font);
    const measured = this.#known.get(css) ?? { css, texts: new Map(), digits: new Array(LAST_DIGIT + 1) };
    this.#known.set(css, measured);
    this.#last = { font, measured };
    return measured;
  }

  #measure(text: string, { css, texts }: Measured): TextExtent {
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
    texts.set(text, copy);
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
