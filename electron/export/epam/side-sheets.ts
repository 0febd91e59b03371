import * as losses from '#shared/base/losses.ts';
import { nameKey } from '#shared/base/name-key.ts';
import { foreignSheetsOf } from '#shared/checks/epam/sheets.ts';
import { CONNECTION_HEADERS } from '#shared/compile/connections.ts';
import { sheetsNamedBy } from '#shared/compile/named-sheets.ts';
import { type CellRef, cellRef } from '#shared/compile/problems.ts';
import type { SideSheet, SpokenPlace } from '#shared/objects/kit/property.ts';
import { languageOfHeader } from '#shared/project/columns.ts';
import { cellOf, type Sheet } from '#shared/project/document.ts';
import { tableOf } from '#shared/project/table.ts';
import { sheetOf } from '../../files/sheet-of.ts';
import { renamedActions, rewriteActions } from './actions.ts';
import type { Draft } from './draft.ts';
import { fieldsOf } from './line.ts';

/** What these held is in the workbook in another form, or is listed row by row. */
const REWRITTEN = ['Alarms', 'Text', 'Globals', 'ServerScripts', 'Connections'].map(nameKey);

/** Lists the sheets that EPAM does not know, and gives them. */
export function leaveOutSheets({ compiled, losses: list }: Draft): Sheet[] {
  const { server, connections } = compiled.scope.definitions;
  const foreign = foreignSheetsOf(compiled);
  for (const sheet of foreign) {
    if (!REWRITTEN.includes(nameKey(sheet.name)))
      list.add(cellRef(sheet, undefined, 0), losses.sheet({ sheet: sheet.name }));
    if (nameKey(sheet.name) !== 'connections' || connections.size === 0) continue;
    const { rows, cell, columns } = tableOf(sheet, CONNECTION_HEADERS);
    for (const row of rows) list.add(cellRef(sheet, row, columns.Name), losses.connection({ name: cell(row, 'Name') }));
  }
  for (const { name, at } of server.files) list.add(at, losses.serverScript({ file: name }));
  return foreign;
}

/** The sheets that the project's objects name, placed or not. */
export function namedSheetsOf({ units, scope }: Draft['compiled']): Map<Sheet, Set<SideSheet>> {
  return sheetsNamedBy(
    Array.from(units.values(), ({ root }) => root),
    scope.definitions.sheets,
  );
}

function rewrittenCell(text: string, at: CellRef | undefined, draft: Draft): string {
  const { variables } = draft;
  if (/(^|[,&])\s*(setvar|#page|open\s*=|log(in|out)\s*($|[,&]))/i.test(text)) {
    const lose = (_: unknown, message: Parameters<Draft['losses']['add']>[1]): void => draft.losses.add(at, message);
    const line = {
      type: 'Button',
      name: '',
      cells: fieldsOf({ Action: text }),
      box: { x: 0, y: 0, width: 0, height: 0 },
    };
    rewriteActions(line, draft, { lose, lock: lose, cellOf: () => at }, false);
    return renamedActions(line.cells.Action, draft, at);
  }
  if (text.includes('{%')) return variables.startOf(text);
  const isVariable = variables.find(text) !== undefined || /^\s*\/.*%.+%/.test(text);
  return isVariable ? variables.nameOf(text, at) : draft.withoutGlobal(text);
}

/** Gives a sheet that has language columns one for each language, with each cell filled: EPAM falls back on none. */
function translate(rows: string[][], sheet: Sheet, places: readonly SpokenPlace[], draft: Draft): void {
  const keyed = places.some(({ row, column }) => cellOf(row, column).includes('T{'));
  const header = rows[places[0]?.headerRow ?? -1];
  if (!header || !keyed) return;
  const indices = new Map(sheet.rows.map((row, index) => [row, index]));
  for (const language of draft.compiled.languages) {
    const isIt = (title: string): boolean =>
      nameKey(languageOfHeader(title)?.column === 'Text' ? (languageOfHeader(title)?.language ?? '') : title) ===
      nameKey(language);
    const known: number = header.findIndex(isIt);
    const index = known >= 0 ? known : rows.reduce((width, cells) => Math.max(width, cells.length), 0);
    header[index] ??= `Text:${language}`;
    for (const { row, column } of places) {
      const cells = rows[indices.get(row) ?? -1] ?? [];
      cells[index] = draft.inLanguage(cells[index] || (cells[column] ?? ''), language);
    }
  }
}

/** With EPAM's names for variables and colours, and no `T{key}`. `placeOf` gives the project's cell for one of its own. */
export function rewrittenSheet(
  sheet: Sheet,
  kinds: Iterable<SideSheet>,
  placeOf: (row: number, column: number) => CellRef | undefined,
  draft: Draft,
): Sheet {
  const spoken = [...kinds].flatMap((kind) => kind.spoken(sheet));
  const texts = new Set(spoken.map(({ row, column }) => `${row.id} ${column}`));
  const inColumns = spoken.filter(({ headerRow }) => headerRow !== undefined);
  const translated = new Set(inColumns.map(({ row, column }) => `${row.id} ${column}`));
  const rows = sheet.rows.map(({ cells }) => [...cells]);
  translate(rows, sheet, inColumns, draft);
  const rewritten = rows.map((cells, index) =>
    Array.from(cells, (text = '', column) => {
      const key = `${sheet.rows[index]?.id} ${column}`;
      const first = draft.inLanguage(text, '');
      if (first === text) return texts.has(key) ? text : rewrittenCell(text, placeOf(index, column), draft);
      const differs = draft.compiled.languages.some((language) => draft.inLanguage(text, language) !== first);
      if (differs && !translated.has(key)) draft.losses.add(placeOf(index, column), losses.firstLanguage());
      return first;
    }),
  );
  return sheetOf(sheet.name, rewritten);
}
