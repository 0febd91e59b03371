import { typedIn } from '../base/message.ts';
import type { CellRef, Problem, Severity } from '../compile/problems.ts';
import { isComment } from '../project/document.ts';
import { type Listing, lineOfRow } from './listing.ts';
import type { Fault } from './read-lines.ts';
import { sheetAt } from './sheet-at.ts';
import { columnOfSpan, isHeading, type Span, spansOf, textOf, wordIn } from './spans.ts';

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

export function markerOfProblem(listing: Listing, problem: Problem): Marker {
  const { at, severity, message, code } = problem;
  const { line, ...cell } = (at && placeOfCell(listing, at)) ?? { line: 0, ...wholeLine(listing.lines[0] ?? '') };
  const text = listing.lines[line] ?? '';
  const span = wordIn(typedIn(problem), text, cell) ?? optionNamedBy(problem, text, cell) ?? cell;
  return { line, ...span, severity, message, code };
}

/** The entry of a list such as `Flash,PWL=3` that the problem is about. */
function optionNamedBy({ params }: Problem, line: string, cell: Span): Span | undefined {
  const entries = [...textOf(line, cell).matchAll(/(?<=^|[,&])(\w+)[^,&]*/g)];
  const entry = entries.find(([, name]) => name === params.option);
  return entry && { start: cell.start + entry.index, end: cell.start + entry.index + entry[0].length };
}

export function markerOfFault(lines: readonly string[], { line, message, word }: Fault): Marker {
  const text = lines[line] ?? '';
  return { line, ...(wordIn(word, text, wholeLine(text)) ?? wholeLine(text)), severity: 'error', message };
}
