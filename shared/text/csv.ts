const PLAIN_NUMBER = /^-?(0|[1-9]\d{0,14})(\.\d+)?$/;
/** A formula, or what a spreadsheet would turn into a date or another number. */
const MISREAD = /^(\s*[=+\-@＝＋－＠]|[\t\r]|\d[\d.,:/%eE+-]*$)/;

/** An apostrophe keeps such a cell text. One that only has apostrophes before that gets another, so none is lost. */
export function guarded(text: string): string {
  const bare = text.replace(/^'+/, '');
  return MISREAD.test(bare) && !PLAIN_NUMBER.test(bare) ? `'${text}` : text;
}

export function unguarded(text: string): string {
  return guarded(text.slice(1)) === text ? text.slice(1) : text;
}

/** A spreadsheet in a country with a decimal comma parts cells by semicolons. */
export const separatorFor = (decimal: string): string => (decimal === ',' ? ';' : ',');

/** With the byte-order mark by which Excel knows UTF-8. `decimalAt` gives the sign for a cell that is a number. */
export function csvOf(
  rows: readonly (readonly string[])[],
  separator = ',',
  decimalAt: (row: number, column: number) => string = () => '.',
): string {
  const quoted = (text: string): string =>
    /[",;|\s]/.test(text) || text.includes(separator) ? `"${text.replaceAll('"', '""')}"` : text;
  const lineOf = (cells: readonly string[], row: number): string =>
    cells
      .map((cell, column) => (PLAIN_NUMBER.test(cell) ? cell.replace('.', decimalAt(row, column)) : guarded(cell)))
      .map(quoted)
      .join(separator);
  return `\uFEFF${rows.map((cells, row) => `${lineOf(cells, row)}\r\n`).join('')}`;
}
