import type { Message } from '../../base/message.ts';
import * as messages from '../../base/messages.ts';
import { nameKey } from '../../base/name-key.ts';
import { isCommentHeader, languageOfHeader } from '../../project/columns.ts';
import { cellOf, type Row } from '../../project/document.ts';
import { doubtAbout, parseNumber, parsePercent, tidy } from '../../text/numbers.ts';
import { isList, numberOf, type Value } from '../../values/value.ts';
import type { ColorSource, Localized, ReadContext } from '../kit/property.ts';
import type { RangeSheet } from './range-sheet.ts';

export const MAX_RANGES = 200;

/** Where a range starts. */
export type Boundary =
  { readonly kind: 'number' | 'percent' | 'index'; readonly amount: number } | { readonly kind: 'limit1' | 'limit2' };

export interface Range {
  readonly boundary: Boundary;
  /** Up to the next range. */
  readonly color: ColorSource;
  /** A label, or a format for the boundary's value. */
  readonly text: Localized<string>;
}

export function parseBoundary(text: string): Boundary | undefined {
  const word = nameKey(text);
  if (word === 'limit1' || word === 'limit2') return { kind: word };
  const [, index] = /^\[\s*(\d{1,6})\s*\]$/.exec(word) ?? [];
  if (index !== undefined) return { kind: 'index', amount: Number(index) };
  const percent = parsePercent(word);
  if (percent !== undefined) return { kind: 'percent', amount: percent };
  const amount = word === '' ? 0 : parseNumber(word);
  return amount === undefined ? undefined : { kind: 'number', amount };
}

/** The value of each boundary; `undefined` where the limits or the array do not give it. */
export function boundaryValues(
  boundaries: readonly Boundary[],
  limits: readonly (number | undefined)[],
  array: Value | undefined,
): (number | undefined)[] {
  const absolute = boundaries.map((boundary) => {
    if (!('amount' in boundary)) return limits[boundary.kind === 'limit1' ? 0 : 1];
    if (boundary.kind === 'index') return isList(array) ? numberOf(array[boundary.amount]) : undefined;
    return boundary.kind === 'number' ? boundary.amount : undefined;
  });
  const [first, last] = [absolute[0], absolute.at(-1)];
  return boundaries.map((boundary, index) =>
    boundary.kind === 'percent' && first !== undefined && last !== undefined
      ? tidy(first + ((last - first) * boundary.amount) / 100)
      : absolute[index],
  );
}

/** The index of the first known value that lies below an earlier one, or of the last if it equals the first. */
export function firstOutOfOrder(values: readonly (number | undefined)[]): number | undefined {
  let highest = -Infinity;
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (value !== undefined && value < highest) return index;
    highest = value ?? highest;
  }
  return values[0] !== undefined && values[0] === values.at(-1) ? values.length - 1 : undefined;
}

/** The sheet's ranges, or none when they have an error. */
export function readRanges(table: RangeSheet, context: ReadContext): Range[] {
  const { sheet, columns } = table;
  const refuse = (row: Row | undefined, column: number, message: Message): [] => {
    context.at(sheet, row, column).error(message);
    return [];
  };
  if (table.ranges.length < 2) {
    return refuse(table.ranges[0]?.row, columns.Option, messages.tooFewRanges({ sheet: sheet.name }));
  }
  if (table.ranges.length > MAX_RANGES) {
    return refuse(
      table.ranges[MAX_RANGES]?.row,
      columns.Option,
      messages.tooManyRanges({ sheet: sheet.name, limit: MAX_RANGES }),
    );
  }
  const ranges: Range[] = [];
  for (const [index, { number, row }] of table.ranges.entries()) {
    if (number !== index + 1) {
      const fault = number === index && index > 0 ? `#Range${number} stands twice` : `#Range${index + 1} is missing`;
      return refuse(row, columns.Option, messages.rangeNumbering({ fault }));
    }
    const text = table.cell(row, 'Parameter1');
    const boundary = parseBoundary(text);
    if (!boundary) {
      return refuse(row, columns.Parameter1, messages.badBoundary({ number, text }));
    }
    if (boundary.kind === 'percent' && (index === 0 || index === table.ranges.length - 1)) {
      return refuse(row, columns.Parameter1, messages.percentAtEnd({ number }));
    }
    const doubt = doubtAbout(text);
    if (doubt) context.at(sheet, row, columns.Parameter1).warn(doubt);
    // 0 is the manual's word for no colour.
    const color = table.cell(row, 'Parameter2').trim().replace(/^0?$/, 'transparent');
    ranges.push({
      boundary,
      color: context.at(sheet, row, columns.Parameter2).color(color) ?? 'transparent',
      text: readLabel(table, row, context),
    });
  }
  return ranges;
}

/** Each column after Text holds it in the language that its header names. */
function readLabel(table: RangeSheet, row: Row, context: ReadContext): Localized<string> {
  const headers = table.sheet.rows[table.headerRow]?.cells ?? [];
  const translations = new Map<string, string>();
  for (const [column, header] of headers.entries()) {
    if (column <= Math.max(...Object.values(table.columns)) || cellOf(row, column) === '') continue;
    const language = languageOfHeader(header)?.language ?? header.trim();
    if (language === '' || isCommentHeader(header)) continue;
    context.language(language);
    translations.set(nameKey(language), cellOf(row, column));
  }
  return { base: table.cell(row, 'Text'), translations };
}
