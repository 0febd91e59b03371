import * as messages from '../../base/messages.ts';
import type { CompiledProject } from '../../compile/compile.ts';
import { DEFINITION_SHEETS } from '../../compile/definitions.ts';
import { cellRef, type Finding } from '../../compile/problems.ts';
import type { Structure } from '../../compile/structure.ts';
import { USER_VAR_HEADERS } from '../../compile/user-variables.ts';
import { CURVE_SETTINGS, MAX_CURVES, trendSheetOf } from '../../objects/trend/trend-sheet.ts';
import { columnLetters } from '../../project/cell-address.ts';
import { COLUMNS } from '../../project/columns.ts';
import { findSheet, nameKey, type Sheet } from '../../project/document.ts';
import { tableOf } from '../../project/table.ts';
import { EPAM_CURVE_KEYS, EPAM_SHEETS, EPAM_VARIABLE_COLUMNS } from './vocabulary.ts';

/** The sheets, and their columns and keys. */
export function checkSheets({ project, scope, units }: CompiledProject): Finding[] {
  const { sheets, alarms, languages } = scope.definitions;
  // EPAM may have a sheet of either name, laid out in its own way.
  const isOurs: Readonly<Record<string, boolean>> = { Alarms: alarms.size > 0, Text: languages.length > 0 };
  const foreign = DEFINITION_SHEETS.filter((name) => isOurs[name] ?? !EPAM_SHEETS.has(nameKey(name)))
    .flatMap((name) => findSheet({ sheets }, name) ?? [])
    .map(
      (sheet): Finding => ({
        severity: 'warning',
        message: messages.epamSheet({ sheet: sheet.name }),
        at: cellRef(sheet, undefined, 0),
      }),
    );
  const used = new Set([...units.values()].flatMap(({ harvest }) => [...harvest.sheets]));
  return [
    ...foreign,
    ...checkProjectColumns(scope.structure),
    ...checkVariableColumns(findSheet(project, 'UserVar')),
    ...[...used].flatMap(checkCurveKeys),
  ];
}

function checkProjectColumns({ sheet, layout, languageColumns }: Structure): Finding[] {
  const header = sheet.rows[layout.headerRow];
  const moved = COLUMNS.flatMap((column, place): Finding[] => {
    const index = layout.columns[column];
    const message = messages.epamColumnPlace({
      column,
      place: columnLetters(place),
      index: columnLetters(Math.max(0, index)),
    });
    return index < 0 || index === place ? [] : [{ severity: 'error', message, at: cellRef(sheet, header, index) }];
  });
  const translated = languageColumns.map(({ index, column, language }): Finding => {
    const isInPlace = index >= COLUMNS.length;
    const message = isInPlace
      ? messages.epamLanguageHeader({ column, language })
      : messages.epamLanguagePlace({ column, language, other: COLUMNS[index] });
    return { severity: isInPlace ? 'info' : 'error', message, at: cellRef(sheet, header, index) };
  });
  return [...moved, ...translated];
}

function checkVariableColumns(sheet: Sheet | undefined): Finding[] {
  if (!sheet) return [];
  const { rows, cell, columns, headerRow } = tableOf(sheet, USER_VAR_HEADERS);
  return USER_VAR_HEADERS.filter((header) => !EPAM_VARIABLE_COLUMNS.has(nameKey(header))).flatMap(
    (header): Finding[] => {
      const first = rows.find((row) => cell(row, header).trim() !== '');
      const message = messages.epamColumn({ header, sheet: sheet.name });
      const at = cellRef(sheet, sheet.rows[headerRow] ?? first, columns[header]);
      return first ? [{ severity: 'warning', message, at }] : [];
    },
  );
}

function checkCurveKeys(sheet: Sheet): Finding[] {
  const table = trendSheetOf(sheet);
  return Object.values(CURVE_SETTINGS)
    .filter(({ key }) => !EPAM_CURVE_KEYS.has(nameKey(key)))
    .flatMap((setting) =>
      Array.from({ length: MAX_CURVES }, (_, curve) => table.rowOf(setting, curve + 1) ?? [])
        .flat()
        .map((row) => ({
          severity: 'warning',
          message: messages.epamTrendKey({ key: setting.key }),
          at: cellRef(sheet, row, table.columns.Option),
        })),
    );
}
