import * as messages from '../base/messages.ts';
import { nameKey } from '../base/name-key.ts';
import { type Color, parseColor } from '../paint/color.ts';
import type { Sheet } from '../project/document.ts';
import { tableOf } from '../project/table.ts';
import { cellRef, type Finding } from './problems.ts';

/** The global parameters that the atvise controls take their colours from. The defaults are ours. */
export const GLOBAL_COLORS: Readonly<Record<string, Color>> = {
  atvFillColor: '#f2f2f2',
  atvAccent1: '#4a7fb5',
  atvFontColor: '#33393f',
  atvSymbolColor: '#33393f',
  atvBorderColor: '#7d868f',
  atvInactiveColor: '#c4c8cc',
};

export interface NamedColors {
  /** By `nameKey`: UserColor's, then the globals. */
  readonly colors: ReadonlyMap<string, { readonly name: string; readonly color: Color }>;
  /** Every row of Globals, by `nameKey`. */
  readonly globals: ReadonlyMap<string, string>;
}

export function readColors(
  userColor: Sheet | undefined,
  globalSheet: Sheet | undefined,
  findings: Finding[],
): NamedColors {
  const colors = new Map<string, { name: string; color: Color }>();
  const globals = new Map<string, string>();
  const isBuiltIn = (name: string): boolean =>
    Object.keys(GLOBAL_COLORS).some((known) => nameKey(known) === nameKey(name));
  const builtIn = new Map(Object.entries(GLOBAL_COLORS).map(([name, color]) => [nameKey(name), { name, color }]));

  for (const [sheet, column] of [
    [userColor, 'Color'],
    [globalSheet, 'Value'],
  ] as const) {
    if (!sheet) continue;
    const table = tableOf(sheet, ['Name', column]);
    for (const row of table.rows) {
      const [name, text] = [table.cell(row, 'Name').trim(), table.cell(row, column).trim()];
      const color = (colors.get(nameKey(text)) ?? builtIn.get(nameKey(text)))?.color ?? parseColor(text);
      if (sheet === globalSheet) globals.set(nameKey(name), text);
      if (color) {
        colors.set(nameKey(name), { name, color });
      } else if (sheet === userColor || (isBuiltIn(name) && text !== '')) {
        // Any other global need not be a colour.
        const message = messages.badColor({ name, text });
        findings.push({
          severity: 'error',
          message,
          at: cellRef(sheet, row, table.columns[column]),
        });
      }
    }
  }
  for (const [key, entry] of builtIn) if (!colors.has(key)) colors.set(key, entry);
  return { colors, globals };
}
