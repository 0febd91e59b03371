import type { Project, Row, RowId, Sheet } from '../project/document.ts';
import { layoutOf } from '../project/project-sheet.ts';
import { formatText } from '../project/text-form/format.ts';
import { readHeading } from './read-lines.ts';

/** A project with its text, line by line. */
export interface Listing {
  readonly project: Project;
  readonly lines: readonly string[];
  /** For each line, its row. A `[Name]` line has the header row, if it gives one; the gap between sheets has none. */
  readonly rows: readonly (Row | undefined)[];
  /** For each sheet, its `[Name]` line. */
  readonly headings: readonly number[];
}

const rowLines = new WeakMap<Listing, Map<RowId, number>>();

export function lineOfRow(listing: Listing, id: RowId): number | undefined {
  let lines = rowLines.get(listing);
  if (!lines) {
    lines = new Map();
    for (const [line, row] of listing.rows.entries()) if (row) lines.set(row.id, line);
    rowLines.set(listing, lines);
  }
  return lines.get(id);
}

const formatted = new WeakMap<Sheet, readonly string[]>();

function linesOfSheet(sheet: Sheet): readonly string[] {
  const lines =
    formatted.get(sheet) ??
    formatText({ sheets: [sheet] })
      .split('\n')
      .slice(0, -1);
  formatted.set(sheet, lines);
  return lines;
}

const headerOf = (sheet: Sheet): Row | undefined => sheet.rows[layoutOf(sheet).headerRow];

/** Rows that are as they were in `previous` stay as they were typed, and so do the gaps between sheets. */
export function listingOf(project: Project, previous?: Listing): Listing {
  const [lines, rows, headings]: [string[], (Row | undefined)[], number[]] = [[], [], []];
  for (const sheet of project.sheets) {
    const [heading = '', ...body] = linesOfSheet(sheet);
    const skipped = readHeading(heading).header ? 1 : 0;
    const before = previous && typedBefore(previous, sheet, heading);
    headings.push(lines.length);
    lines.push(heading);
    rows.push(skipped ? sheet.rows[0] : undefined);
    for (const [index, text] of body.entries()) {
      const row = sheet.rows[index + skipped];
      lines.push((row && before?.texts.get(row)) ?? text);
      rows.push(row);
    }
    for (const text of before?.gap ?? ['']) {
      lines.push(text);
      rows.push(undefined);
    }
  }
  return { project, lines, rows, headings };
}

/** Nothing when the sheet's keys may have changed. */
function typedBefore(
  { project, lines, rows, headings }: Listing,
  sheet: Sheet,
  heading: string,
): { texts: Map<Row, string>; gap: string[] } | undefined {
  const index = project.sheets.findIndex(({ id }) => id === sheet.id);
  const [old, start = 0] = [project.sheets[index], headings[index]];
  if (!old || lines[start] !== heading || headerOf(old) !== headerOf(sheet)) return undefined;
  const [texts, gap] = [new Map<Row, string>(), [] as string[]];
  for (let line = start + 1; line < (headings[index + 1] ?? lines.length); line++) {
    const [row, text = ''] = [rows[line], lines[line]];
    if (row) texts.set(row, text);
    else gap.push(text);
  }
  return { texts, gap };
}
