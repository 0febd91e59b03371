/** The indices of an array with several dimensions. */
const INDICES = /\[-?\d+(?:,-?\d+)+\]/g;
/** What stands before them in a variable's name. It is no lookbehind, which WebKit long lacked. */
const NAME_END = /(\/[^\s,/]{1,200}|\][\w.]{0,200})$/;
const MAX_NAME_END = 201;

/**
 * Splits at each separator that no pair of braces encloses, and that is no part of a name such as `/PLC/grid[1,2]`.
 * A brace without a partner is ordinary text.
 */
export function splitOutsideBraces(text: string, separator: string): string[] {
  if (!text.includes(separator)) return [text];
  if (!text.includes('{') && !text.includes('[')) return text.split(separator);
  const closers = matchBraces(text);
  if (text.includes('/'))
    for (const { 0: found, index } of text.matchAll(INDICES))
      if (NAME_END.test(text.slice(Math.max(0, index - MAX_NAME_END), index)))
        closers.set(index, index + found.length - 1);
  const parts: string[] = [];
  let start = 0;
  for (let index = 0; index < text.length; index++) {
    index = closers.get(index) ?? index;
    if (text[index] !== separator) continue;
    parts.push(text.slice(start, index));
    start = index + 1;
  }
  return [...parts, text.slice(start)];
}

/** From the index of each opening brace to that of its partner. */
function matchBraces(text: string): Map<number, number> {
  const closers = new Map<number, number>();
  const open: number[] = [];
  for (let index = 0; index < text.length; index++) {
    if (text[index] === '{') open.push(index);
    const opener = text[index] === '}' ? open.pop() : undefined;
    if (opener !== undefined) closers.set(opener, index);
  }
  return closers;
}

const LONE_PLACEHOLDER = /^\{%\d+\}$/;

/** Takes off one level of braces that encloses the whole text. A placeholder keeps its own. */
export function unbrace(text: string): string {
  const trimmed = text.trim();
  if (!trimmed.startsWith('{') || LONE_PLACEHOLDER.test(trimmed)) return text;
  return matchBraces(trimmed).get(0) === trimmed.length - 1 ? trimmed.slice(1, -1) : text;
}

/** The inverse of `unbrace` for one item of a comma list. */
export function brace(item: string): string {
  return splitOutsideBraces(item, ',').length > 1 || unbrace(item) !== item ? `{${item}}` : item;
}

/** Only text whose braces pair up can stand in a list without disturbing its neighbours. */
export function bracesBalance(text: string): boolean {
  return matchBraces(text).size * 2 === text.replace(/[^{}]/g, '').length;
}

/** The items of a comma list: a group's arguments, an object's state texts. */
export function splitList(text: string): string[] {
  return text === '' ? [] : splitOutsideBraces(text, ',').map(unbrace);
}

export function joinList(items: readonly string[]): string {
  return items
    .slice(0, items.findLastIndex(Boolean) + 1)
    .map(brace)
    .join(',');
}
