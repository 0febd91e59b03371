import type { CellRef, Problem, Severity } from '../compile/problems.ts';
import { type Listing, lineOfRow } from './listing.ts';
import type { Fault } from './read-lines.ts';
import { sheetAt } from './sheet-at.ts';
import { columnOfSpan, isComment, isHeading, quotedIn, type Span, spansOf, textOf } from './spans.ts';

/** `line` counts from 0. */
export interface Place extends Span {
  readonly line: number;
}

export interface Marker extends Place {
  readonly severity: Severity;
  readonly message: string;
  readonly code?: string;
}

function wholeLine(text: string): Span {
  return { start: Math.max(0, text.search(/\S/)), end: text.trimEnd().length };
}

/** A cell's value. An empty cell is not in the text, so the row's first word stands for it. */
export function placeOfCell(listing: Listing, { sheetId, rowId, column }: CellRef): Place | undefined {
  const heading = listing.headings[listing.project.sheets.findIndex(({ id }) => id === sheetId)];
  const line = lineOfRow(listing, rowId ?? '') ?? heading;
  if (line === undefined) return undefined;
  const text = listing.lines[line] ?? '';
  const keys =
    isHeading(text) || isComment(text) ? undefined : sheetAt(listing.lines, line, listing.project, heading)?.keys;
  if (!keys) return { line, ...wholeLine(text) };
  const spans = spansOf(text);
  const span = spans.find((one) => columnOfSpan(one, keys) === column) ?? spans[0];
  return { line, ...(span?.value ?? wholeLine(text)) };
}

export function markerOfProblem(listing: Listing, { at, severity, message, code }: Problem): Marker {
  const { line, ...cell } = (at && placeOfCell(listing, at)) ?? { line: 0, ...wholeLine(listing.lines[0] ?? '') };
  const text = listing.lines[line] ?? '';
  const quoted = quotedIn(message, text, cell);
  return { line, ...(quoted === cell ? optionNamedIn(message, text, cell) : quoted), severity, message, code };
}

/** The entry of a list such as `Flash,PWL=3` whose name the message uses. */
function optionNamedIn(message: string, line: string, cell: Span): Span {
  const words = new Set(message.match(/\w+/g));
  const entry = [...textOf(line, cell).matchAll(/(?<=^|[,&])(\w+)[^,&]*/g)].find(([, name = '']) => words.has(name));
  return entry ? { start: cell.start + entry.index, end: cell.start + entry.index + entry[0].length } : cell;
}

export function markerOfFault(lines: readonly string[], { line, message }: Fault): Marker {
  const text = lines[line] ?? '';
  return { line, ...quotedIn(message, text, wholeLine(text)), severity: 'error', message };
}
