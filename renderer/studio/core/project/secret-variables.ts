import type { BegunProject } from '#shared/compile/begun-project.ts';
import { userVarTable } from '#shared/compile/user-variables.ts';
import { isSecretVariable } from '#shared/edit/sheets/masking.ts';
import { findSheet, type Row, type RowId, type Sheet } from '#shared/project/document.ts';
import { rowIndexOf } from '#shared/project/row-index.ts';
import { addressKey } from '#shared/values/address.ts';
import type { ShownState } from './studio-state.ts';

/** `unknown`: it is to be masked until all pages have told. */
type Secrecy = 'secret' | 'unknown' | 'plain';
type UserVar = ReturnType<typeof userVarTable>;

const tables = new WeakMap<Sheet, UserVar>();

function userVarOf({ project }: BegunProject): UserVar | undefined {
  const sheet = findSheet(project, 'UserVar');
  if (sheet && !tables.has(sheet)) tables.set(sheet, userVarTable(sheet));
  return sheet && tables.get(sheet);
}

/**
 * Of a variable's start value, which stands in this row of UserVar. While a version settles, what was hidden stays so, and
 * what was in sight stays too. A new value waits, unless nothing came with it that could make it a password.
 */
export function secrecyOf(
  { compiled, settled }: Pick<ShownState, 'compiled' | 'settled'>,
  name: string,
  row: Row | undefined,
): Secrecy {
  if (isSecretVariable(settled, name)) return 'secret';
  if (compiled === settled || !row) return 'plain';
  const [now, before] = [userVarOf(compiled), userVarOf(settled)];
  const rowBefore = (id: RowId | undefined): Row | undefined => before?.sheet.rows[rowIndexOf(before.sheet, id)];
  // Reading the file again gives its rows other ids.
  const old =
    rowBefore(row.id) ?? rowBefore(settled.scope.definitions.variables.get(addressKey(name))?.simulateCell.rowId);
  if (old && isSecretVariable(settled, before?.cell(old, 'Name').trim() ?? '')) return 'secret';
  const isKept = (column: keyof UserVar['columns']): boolean => now?.cell(row, column) === before?.cell(old, column);
  if (now?.cell(row, 'Value') === '' || isKept('Value')) return 'plain';
  const hasSamePages = compiled.scope.structure === settled.scope.structure;
  return hasSamePages && isKept('Name') && isKept('Type') && isKept('Address') ? 'plain' : 'unknown';
}
