import { MASK } from '../../analysis/security/passwords.ts';
import { nameKey } from '../../base/name-key.ts';
import type { CompiledProject } from '../../compile/compile.ts';
import { cellOf, type Row, type Sheet } from '../../project/document.ts';
import { tableOf } from '../../project/table.ts';
import { addressKey } from '../../values/address.ts';
import { passwordNumberOf } from '../../values/operand.ts';

const MASTER_PASSWORD = /(master_pw\s*=\s*)(?!\{%\d+\})(\{[^}]*\}|[^,}]+)/gi;

/** Gives the cells of a sheet as they may be shown to whoever looks on. */
export function maskerOf(compiled: CompiledProject, sheet: Sheet): (row: Row | undefined, column: number) => string {
  const isSecret = secretCellsOf(compiled, sheet);
  return (row, column) => {
    const text = cellOf(row, column);
    return row && text !== '' && isSecret(row, column) ? MASK : text.replace(MASTER_PASSWORD, `$1${MASK}`);
  };
}

/** It holds a password, or is where one is entered. */
export function isSecretVariable({ secrets }: CompiledProject, name: string): boolean {
  return passwordNumberOf(name) !== undefined || secrets.has(addressKey(name));
}

function secretCellsOf(compiled: CompiledProject, sheet: Sheet): (row: Row, column: number) => boolean {
  if (nameKey(sheet.name) === 'users') {
    const { columns, headerRow } = tableOf(sheet, ['Name', 'Password']);
    return (row, column) => column === columns.Password && row !== sheet.rows[headerRow];
  }
  if (nameKey(sheet.name) !== 'uservar') return () => false;
  const { columns, cell } = tableOf(sheet, ['Name', 'Type', 'Value']);
  return (row, column) => column === columns.Value && isSecretVariable(compiled, cell(row, 'Name').trim());
}
