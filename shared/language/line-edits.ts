import { hunksBetween, lineByLine } from './hunks.ts';

/** Offsets are into the old text, with LF between its lines. */
export interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Edits that touch as few characters as they can, so that a caret beside them stays where it is. */
export function editsBetween(before: readonly string[], after: readonly string[]): TextEdit[] {
  const starts = [0];
  for (const line of before) starts.push((starts.at(-1) ?? 0) + line.length + 1);
  const hunks = hunksBetween(before, after).flatMap(lineByLine);
  return hunks.flatMap(({ from, to, newFrom, newTo }) => {
    // Each line goes with the break before it, since the last has none after it; at the top, with the one after.
    const isAtTop = from === 0 || newFrom === 0;
    const [lineStart, lineEnd] = [isAtTop ? '' : '\n', isAtTop && to < before.length ? '\n' : ''];
    const join = (lines: readonly string[]): string => (lines.length > 0 ? lineStart + lines.join('\n') + lineEnd : '');
    const [old, now] = [join(before.slice(from, to)), join(after.slice(newFrom, newTo))];
    let [lead, tail] = [0, 0];
    const shorter = Math.min(old.length, now.length);
    while (lead < shorter && old[lead] === now[lead]) lead++;
    while (lead + tail < shorter && old.at(-1 - tail) === now.at(-1 - tail)) tail++;
    // Half of a surrogate pair is no place to cut.
    if (/[\ud800-\udbff]/.test(old.charAt(lead - 1))) lead--;
    if (tail > 0 && /[\udc00-\udfff]/.test(old.charAt(old.length - tail))) tail--;
    const start = (starts[from] ?? 0) - (isAtTop ? 0 : 1);
    return old === now
      ? []
      : { start: start + lead, end: start + old.length - tail, text: now.slice(lead, now.length - tail) };
  });
}
