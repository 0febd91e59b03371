// What spreadsheets put on the clipboard, and take from it.

type Rows = readonly (readonly string[])[];

/** The end of a cell in quotes that starts here: the index of its closing quote, or -1 when it is no such cell. */
function closingQuote(text: string, start: number): number {
  let quote = text[start] === '"' ? text.indexOf('"', start + 1) : -1;
  while (quote >= 0 && text[quote + 1] === '"') quote = text.indexOf('"', quote + 2);
  return quote >= 0 && '\t\n'.includes(text[quote + 1] ?? '\n') ? quote : -1;
}

/** Excel quotes only a cell with a line break or a tab, so any other quote is part of its text. */
export function parseTabSeparated(pasted: string): string[][] {
  const text = pasted.replace(/\r\n?/g, '\n').replace(/\n$/, '');
  const separator = /[\t\n]|$/g;
  const rows: string[][] = [[]];
  for (let start = 0; start <= text.length; ) {
    const quote = closingQuote(text, start);
    const inside = text.slice(start + 1, Math.max(quote, start));
    const isQuoted = /["\t\n]/.test(inside);
    separator.lastIndex = isQuoted ? quote : start;
    const end = separator.exec(text)?.index ?? text.length;
    rows.at(-1)?.push(isQuoted ? inside.replaceAll('""', '"') : text.slice(start, end));
    if (text[end] === '\n') rows.push([]);
    start = end + 1;
  }
  return rows;
}

export function formatTabSeparated(rows: Rows): string {
  const quoted = (cell: string): string => (/^"|[\t\n\r]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return rows.map((cells) => `${cells.map(quoted).join('\t')}\n`).join('');
}

/** A spreadsheet prefers this to plain text. It marks text as text, so that `=1+1`, `007` and `10%` stay as they are. */
export function formatHtmlTable(rows: Rows): string {
  const cellOf = (text: string): string => {
    if (text === '' || (/^-?[\d.]{1,15}$/.test(text) && String(Number(text)) === text)) return `<td>${text}</td>`;
    const escaped = text
      .replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`)
      .replace(/\r?\n/g, '<br style="mso-data-placement:same-cell">');
    return `<td sdnum="1033;0;@" style="mso-number-format:'\\@';white-space:pre-wrap">${escaped}</td>`;
  };
  return `<meta charset="utf-8"><table>${rows.map((cells) => `<tr>${cells.map(cellOf).join('')}</tr>`).join('')}</table>`;
}
