import * as messages from '../../base/messages.ts';
import { nameKey } from '../../base/name-key.ts';
import type { CompiledProject } from '../../compile/compile.ts';
import { DEFINITION_SHEETS } from '../../compile/definitions.ts';
import { sheetsNamedBy } from '../../compile/named-sheets.ts';
import { cellRef, type Finding } from '../../compile/problems.ts';
import type { Structure } from '../../compile/structure.ts';
import { USER_VAR_HEADERS, userVarTable } from '../../compile/user-variables.ts';
import type { SideSheet } from '../../objects/kit/property.ts';
import { columnLetters } from '../../project/cell-address.ts';
import { COLUMNS } from '../../project/columns.ts';
import { findSheet, type Sheet } from '../../project/document.ts';
import { EPAM_SHEETS, EPAM_VARIABLE_COLUMNS } from './vocabulary.ts';

/** Those that a project reads by their name, and that EPAM does not know. */
export function foreignSheetsOf({ scope }: CompiledProject): Sheet[] {
  const { sheets, alarms, languages, conventions } = scope.definitions;
  // EPAM may have a sheet of either name, laid out in its own way.
  const isOurs: Readonly<Record<string, boolean>> = {
    Alarms: alarms.size > 0,
    Text: languages.length > 0,
    Languages: conventions.size > 0,
  };
  return DEFINITION_SHEETS.filter((name) => isOurs[name] ?? !EPAM_SHEETS.has(nameKey(name))).flatMap(
    (name) => findSheet({ sheets }, name) ?? [],
  );
}

/** The sheets, and their columns and keys. */
export function checkSheets(compiled: CompiledProject): Finding[] {
  const { project, scope, units } = compiled;
  const foreign = foreignSheetsOf(compiled).map(
    (sheet): Finding => ({
      severity: 'warning',
      message: messages.epamSheet({ sheet: sheet.name }),
      at: cellRef(sheet, undefined, 0),
    }),
  );
  const roots = Array.from(units.values(), ({ root }) => root);
  return [
    ...foreign,
    ...checkProjectColumns(scope.structure),
    ...checkVariableColumns(findSheet(project, 'UserVar')),
    ...[...sheetsNamedBy(roots, scope.definitions.sheets)].flatMap(checkSideSheet),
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
  const { rows, cell, columns, headerRow } = userVarTable(sheet);
  return USER_VAR_HEADERS.filter((header) => !EPAM_VARIABLE_COLUMNS.has(nameKey(header))).flatMap(
    (header): Finding[] => {
      const first = rows.find((row) => cell(row, header).trim() !== '');
      const message = messages.epamColumn({ header, sheet: sheet.name });
      const at = cellRef(sheet, sheet.rows[headerRow] ?? first, columns[header]);
      return first ? [{ severity: 'warning', message, at }] : [];
    },
  );
}

function checkSideSheet([sheet, kinds]: readonly [Sheet, ReadonlySet<SideSheet>]): Finding[] {
  return [...kinds]
    .flatMap((kind) => kind.beyondEpam?.(sheet) ?? [])
    .map(({ row, column, message }) => ({ severity: 'warning', message, at: cellRef(sheet, row, column) }));
}
