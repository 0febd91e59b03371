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

/** With the byte-order mark by which Excel knows UTF-8. */
export function csvOf(rows: readonly (readonly string[])[], separator = ','): string {
  const quoted = (text: string): string =>
    /[",;|\s]/.test(text) || text.includes(separator) ? `"${text.replaceAll('"', '""')}"` : text;
  return `\uFEFF${rows.map((cells) => `${cells.map((cell) => quoted(guarded(cell))).join(separator)}\r\n`).join('')}`;
}
