const STARTS_RIGHT_TO_LEFT =
  /^\P{L}*(?=\p{L})[\p{Script=Hebrew}\p{Script=Arabic}\p{Script=Syriac}\p{Script=Thaana}\p{Script=Nko}]/u;

/** Hebrew comes first of those scripts, and this is found much sooner than they are. */
const BEYOND_EUROPE = /[\u0590-\uffff]/;

/** A line runs the way that its first letter does. Canvas and SVG lay out left to right unless it is isolated. */
export function inOwnDirection(line: string): string {
  return BEYOND_EUROPE.test(line) && STARTS_RIGHT_TO_LEFT.test(line) ? `\u2067${line}\u2069` : line;
}
