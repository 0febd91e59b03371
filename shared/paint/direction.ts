const STARTS_RIGHT_TO_LEFT =
  /^\P{L}*(?=\p{L})[\p{Script=Hebrew}\p{Script=Arabic}\p{Script=Syriac}\p{Script=Thaana}\p{Script=Nko}]/u;

/** A line runs the way that its first letter does. Canvas and SVG lay out left to right unless it is isolated. */
export function inOwnDirection(line: string): string {
  return STARTS_RIGHT_TO_LEFT.test(line) ? `\u2067${line}\u2069` : line;
}
