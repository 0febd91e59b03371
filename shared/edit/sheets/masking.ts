import { isPasswordVariable } from '../../analysis/security/password-variables.ts';
import { MASK } from '../../analysis/security/passwords.ts';
import { nameKey } from '../../base/name-key.ts';
import type { CompiledProject } from '../../compile/compile.ts';
import type { Structure } from '../../compile/structure.ts';
import { maskAssigned } from '../../diff/secrets.ts';
import { cellOf, type Row, type Sheet } from '../../project/document.ts';
import { tableOf } from '../../project/table.ts';
import { addressKey } from '../../values/address.ts';

type Masker = (row: Row | undefined, column: number) => string;
type HidesVariable = (name: string, row: Row) => boolean;

const MASTER_PASSWORD = /(master_pw\s*=\s*)(?!\{%\d+\})(\{[^}]*\}|[^,}]+)/gi;

/** Gives the cells of a sheet as they may be shown to whoever looks on. */
export function maskerOf(compiled: CompiledProject, sheet: Sheet): Masker {
  return maskerWith(compiled.scope.structure, sheet, (name) => isSecretVariable(compiled, name));
}

/** The same, for whoever has another way to tell the secret variables. */
export function maskerWith(structure: Structure, sheet: Sheet, hidesVariable: HidesVariable): Masker {
  const isSecret = secretCellsOf(sheet, hidesVariable);
  return (row, column) => {
    const text = cellOf(row, column);
    if (!row || text === '') return text;
    if (isSecret(row, column)) return MASK;
    const shown = text.replace(MASTER_PASSWORD, `$1${MASK}`);
    return sheet === structure.sheet ? maskAssigned(structure, row, shown, MASK) : shown;
  };
}

/** Whether the studio hides its value. A bit such as `passwordOk` has no password to give away. */
export function isSecretVariable(compiled: CompiledProject, name: string): boolean {
  return isPasswordVariable(compiled, name) && compiled.variables.get(addressKey(name))?.type?.kind !== 'boolean';
}

function secretCellsOf(sheet: Sheet, hidesVariable: HidesVariable): (row: Row, column: number) => boolean {
  if (nameKey(sheet.name) === 'users') {
    const { columns, headerRow } = tableOf(sheet, ['Name', 'Password']);
    return (row, column) => column === columns.Password && row !== sheet.rows[headerRow];
  }
  if (nameKey(sheet.name) !== 'uservar') return () => false;
  const { columns, cell } = tableOf(sheet, ['Name', 'Type', 'Value']);
  return (row, column) => column === columns.Value && hidesVariable(cell(row, 'Name').trim(), row);
}
