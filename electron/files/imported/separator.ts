import { columnOfHeader } from '#shared/project/columns.ts';

const SEPARATORS = ['\t', ';', ',', '|'];
const SAMPLE_CHARACTERS = 100_000;
const AFTER_OBJECT = /^\s*(?:"\s*)?[#$][^,;\t|]*([,;\t|])/;

/**
 * Cells are full of commas, so counting them says little. The header tells best, then what follows the first cell of
 * the objects' rows, and only then which character is on the most lines equally often.
 */
export function separatorOf(text: string): string {
  const lines = text.slice(0, SAMPLE_CHARACTERS).split(/\r\n?|\n/, 500);
  const unquoted = lines.map((line) => line.replace(/"[^"]*"/g, ''));
  const headers = (separator: string): number =>
    Math.max(...lines.map((line) => line.replaceAll('"', '').split(separator).filter(columnOfHeader).length)) - 3;
  const objects = (separator: string): number =>
    lines.filter((line) => AFTER_OBJECT.exec(line)?.[1] === separator).length;
  const evenLines = (separator: string): number =>
    usualWidth(unquoted.map((line) => line.split(separator).length)).count;

  for (const score of [headers, objects, evenLines]) {
    const scores = SEPARATORS.map(score);
    const best = Math.max(...scores);
    if (best > 0) return SEPARATORS[scores.indexOf(best)] ?? ',';
  }
  return ',';
}

/** The most frequent number of cells among the rows that have several, and how many rows have it. */
export function usualWidth(widths: readonly number[]): { width: number; count: number } {
  const counts = new Map<number, number>();
  let usual = { width: 1, count: 0 };
  for (const width of widths) {
    const count = (counts.get(width) ?? 0) + 1;
    counts.set(width, count);
    if (width > 1 && count > usual.count) usual = { width, count };
  }
  return usual;
}

/** Whether a space follows nearly every separator, as in a file that was typed or lined up in columns. */
export function isPadded(text: string, separator: string): boolean {
  const fields = text.slice(0, SAMPLE_CHARACTERS).split(separator).slice(1);
  return separator !== '\t' && fields.filter((field) => /^[ \r\n]/.test(field)).length > fields.length * 0.8;
}
