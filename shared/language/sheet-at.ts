import { findSheet, type Project, type Sheet } from '../project/document.ts';
import { layoutOf } from '../project/project-sheet.ts';
import type { Keys } from '../project/text-form/keys.ts';
import { LineFault } from '../project/text-form/words.ts';
import { readHeading } from './read-lines.ts';
import { isHeading } from './spans.ts';

export interface SheetAt {
  readonly keys: Keys;
  /** Nothing until the document has it. */
  readonly sheet: Sheet | undefined;
}

/** The sheet that a line stands in, also in text that does not parse. */
export function sheetAt(
  lines: readonly string[],
  line: number,
  project: Project,
  heading?: number,
): SheetAt | undefined {
  const text = lines[heading ?? lines.findLastIndex((one, index) => index <= line && isHeading(one))];
  if (text === undefined) return undefined;
  try {
    const sheet = findSheet(project, readHeading(text).name);
    const { keys, header } = readHeading(text, sheet?.rows[0]?.cells);
    if (sheet && !header) for (const row of sheet.rows.slice(0, layoutOf(sheet).headerRow + 1)) keys.follow(row.cells);
    return { keys, sheet };
  } catch (error) {
    if (error instanceof LineFault) return undefined;
    throw error;
  }
}
