import type { Keys } from '../project/text-form/keys.ts';
import { LineFault } from '../project/text-form/words.ts';
import { literalPattern } from '../text/patterns.ts';

/** Characters `start` to before `end` of a line. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A row's first cell, or one `Key=value`, perhaps half typed. */
export interface CellSpan extends Span {
  /** The key as it is typed. The first cell has none. */
  readonly key: string | undefined;
  /** Inside its quotes. Nothing until the `=` is typed. */
  readonly value: Span | undefined;
  readonly quoted: boolean;
}

const FIRST = /()()("(?:[^"\\]|\\.)*"?|\S+)/y;
const NEXT = /("(?:[^"\\]|\\.)*"?|[^\s=]*)(=?)("(?:[^"\\]|\\.)*"?|\S*)/y;

export const isHeading = (line: string): boolean => line.trimStart().startsWith('[');

/** Unlike the parser, this reads any line to its end. */
export function spansOf(line: string): CellSpan[] {
  const spans: CellSpan[] = [];
  for (let start = 0; start < line.length; start++) {
    if (/\s/.test(line.charAt(start))) continue;
    const pattern = spans.length === 0 ? FIRST : NEXT;
    pattern.lastIndex = start;
    const [whole = '', key = '', equals = '', text = ''] = pattern.exec(line) ?? [];
    const [end, quoted] = [start + whole.length, text.startsWith('"')];
    const value = { start: end - text.length + Number(quoted), end: end - Number(quoted && /."$/.test(text)) };
    const isFirst = pattern === FIRST;
    spans.push({ start, end, quoted, key: isFirst ? undefined : key, value: isFirst || equals ? value : undefined });
    start = Math.max(start, end - 1);
  }
  return spans;
}

export function textOf(line: string, span: Span | undefined): string {
  return span ? line.slice(span.start, span.end) : '';
}

export function columnOfSpan({ key }: CellSpan, keys: Keys): number | undefined {
  if (key === undefined) return 0;
  try {
    const quoted = key.startsWith('"');
    return keys.columnOf({ text: quoted ? key.slice(1, -1) : key, quoted });
  } catch (error) {
    if (error instanceof LineFault) return undefined;
    throw error;
  }
}

/** Where a word stands within `span`: as a whole word if it does, else anywhere. */
export function wordIn(word: string | undefined, line: string, span: Span): Span | undefined {
  if (!word) return undefined;
  const text = textOf(line, span);
  const whole = text.search(new RegExp(`(?<!\\w)${literalPattern(word)}(?!\\w)`, 'i'));
  const index = whole >= 0 ? whole : text.indexOf(word);
  return index < 0 ? undefined : { start: span.start + index, end: span.start + index + word.length };
}
