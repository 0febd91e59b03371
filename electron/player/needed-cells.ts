import { nameKey } from '#shared/base/name-key.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { groupsUsedBy } from '#shared/compile/container-scene.ts';
import { LANGUAGES_HEADERS, languagesTable } from '#shared/compile/languages-sheet.ts';
import { sheetsNamedBy } from '#shared/compile/named-sheets.ts';
import { userVarTable } from '#shared/compile/user-variables.ts';
import type { SideSheet } from '#shared/objects/kit/property.ts';
import { isCommentHeader } from '#shared/project/columns.ts';
import { type Project, type Row, type Sheet, trimCells } from '#shared/project/document.ts';
import { tableOf } from '#shared/project/table.ts';
import { allPages } from '#shared/security/security.ts';
import { addressKey } from '#shared/values/address.ts';
import { isSystemVariable } from '#shared/values/operand.ts';

type Headers = readonly [string, ...string[]];

/** By `nameKey`. Users, Alarms and ServerScripts are the simulator's. */
const TABLES: ReadonlyMap<string, Headers> = new Map<string, Headers>([
  ['usercolor', ['Name', 'Color']],
  ['globals', ['Name', 'Value']],
  ['fontmap', ['Name', 'Family', 'Size', 'Style']],
  ['indications', ['List', 'State', 'Color', 'Blink']],
]);
const SIMULATOR_ONLY = ['users', 'serverscripts', 'connections'];

/** A column that is not wanted stays, empty, since columns may count by their place. */
function only(row: Row, isWanted: (column: number) => boolean): Row {
  const percents = Object.entries(row.notes ?? {}).filter(([column, note]) => note.percent && isWanted(Number(column)));
  return {
    id: row.id,
    cells: trimCells(row.cells.map((cell, column) => (isWanted(column) ? cell : ''))),
    ...(percents.length > 0 && { notes: Object.fromEntries(percents.map(([column]) => [column, { percent: true }])) }),
  };
}

const among = (row: Row, columns: readonly number[]): Row => only(row, (column) => columns.includes(column));

/** The pages that count and the groups that they place. */
function screens(compiled: CompiledProject): Sheet {
  const { scope } = compiled;
  const { sheet, layout, containers, languageColumns } = scope.structure;
  const roots = new Set(allPages(compiled).map(({ root }) => root.rowId));
  const shown = containers.filter(({ head }) => roots.has(head.row.id));
  const placed = new Set(shown.flatMap((page) => [page, ...groupsUsedBy(compiled, page)]));
  const languages = languageColumns.map(({ index }) => index);
  const columns = [...Object.values(layout.columns).filter((index) => index !== layout.columns.Comment), ...languages];
  const objects = containers
    .filter((container) => placed.has(container))
    .flatMap(({ head, members }) => [head, ...members].map(({ row }) => among(row, columns)));
  const header = sheet.rows[layout.headerRow];
  // Whole, because each of its words helps to tell how the columns are arranged.
  if (header) return { ...sheet, rows: [only(header, () => true), ...objects] };
  const headers = trimCells(
    Array.from({ length: Math.max(-1, ...languages) + 1 }, (_, index) => {
      const named = languageColumns.find((language) => language.index === index);
      return named ? `${named.column}:${named.language}` : '';
    }),
  );
  return { ...sheet, rows: [{ id: sheet.id, cells: headers }, ...objects] };
}

/** Its header and its rows, without titles and comments. */
function table(sheet: Sheet, headers: Headers): Sheet {
  const { headerRow, columns, rows } = tableOf(sheet, headers);
  const header = sheet.rows[headerRow];
  return { ...sheet, rows: [...(header ? [header] : []), ...rows].map((row) => among(row, Object.values(columns))) };
}

function isNamed(header: Row, column: number): boolean {
  const name = header.cells[column] ?? '';
  return name.trim() !== '' && !isCommentHeader(name);
}

/** A sheet of an object's own. */
function sideSheet(sheet: Sheet, kinds: ReadonlySet<SideSheet>): Sheet {
  const extents = Array.from(kinds, (kind) => kind.extent(sheet));
  const rows = new Set(extents.flatMap((extent) => extent.rows));
  const columns = extents.flatMap((extent) => extent.columns);
  return { ...sheet, rows: sheet.rows.filter((row) => rows.has(row)).map((row) => among(row, columns)) };
}

/** Only a variable that lives in the panel starts from its Value there. */
function variables(sheet: Sheet): Sheet {
  const { headerRow, columns, rows, cell } = userVarTable(sheet);
  const always = [
    columns.Name,
    columns.Type,
    columns.Address,
    columns.Unit,
    columns.Description,
    columns.Min,
    columns.Max,
    columns.Expression,
    columns.StateSheet,
  ];
  const seen = new Set<string>();
  const declared = rows.flatMap((row) => {
    const name = cell(row, 'Name').trim();
    if (seen.has(addressKey(name))) return [];
    seen.add(addressKey(name));
    return [among(row, isSystemVariable(name) ? [...always, columns.Value] : always)];
  });
  const header = sheet.rows[headerRow];
  return { ...sheet, rows: [...(header ? [among(header, [...always, columns.Value])] : []), ...declared] };
}

/** What the player reads of a project, and no more. Its ids follow from its content. */
export function neededCells(compiled: CompiledProject): Project {
  const { sheets } = compiled.scope.definitions;
  const roots = allPages(compiled).map(({ root }) => root);
  const named = sheetsNamedBy(roots, sheets);
  const others = sheets.flatMap((sheet): Sheet[] => {
    const key = nameKey(sheet.name);
    if (SIMULATOR_ONLY.includes(key) || sheets.find(({ name }) => nameKey(name) === key) !== sheet) return [];
    if (key === 'uservar') return [variables(sheet)];
    if (key === 'text') return [texts(sheet)];
    if (languagesTable(sheet)) return [table(sheet, LANGUAGES_HEADERS)];
    const headers = TABLES.get(key);
    if (headers) return [table(sheet, headers)];
    const kinds = named.get(sheet);
    return kinds ? [sideSheet(sheet, kinds)] : [];
  });
  return {
    sheets: [screens(compiled), ...others].map(({ name, rows }, number) => ({
      id: `s${number}`,
      name,
      rows: rows.map((row, index) => ({ ...row, id: `s${number}r${index}` })),
    })),
  };
}

/** The column beside the key is what a missing translation falls back to, with or without a header. */
function texts(sheet: Sheet): Sheet {
  const { headerRow, columns, rows } = tableOf(sheet, ['Key']);
  const header = sheet.rows[headerRow];
  const isWanted = (column: number): boolean =>
    column >= columns.Key && (column <= columns.Key + 1 || (header !== undefined && isNamed(header, column)));
  return { ...sheet, rows: [...(header ? [header] : []), ...rows].map((row) => only(row, isWanted)) };
}
