import { nameKey } from '../base/name-key.ts';
import type { Structure } from '../compile/structure.ts';
import { headerKey } from '../project/columns.ts';
import { cellOf, type Row } from '../project/document.ts';
import { looksLikeVariable } from '../values/operand.ts';
import { SECRET_ADDRESS } from '../values/secrets.ts';
import type { SheetView } from './sheet-view.ts';

const SECRET_HEADER = /passwor[dt]|kennwort|secret|twofactor/;
const MASTER_PASSWORD = /master_pw/i;
const LEVEL_PASSWORD = /\/s\/app\/password_/i;
const ASSIGNMENT = /(setvar\s*(?::([^=,&]+))?=)(\s*\{[^}]*\}|[^,&]+)/gi;
const NO_CONSTANT = /^\s*(\{%\d+\}|notvar|limit[12])?\s*$/i;

export function namesMasterPassword(text: string): boolean {
  return MASTER_PASSWORD.test(text);
}

/** A cell of the Project sheet, with `mask` for each constant that it gives to a variable named like a password. */
export function maskAssigned({ layout }: Structure, row: Row, text: string, mask: string): string {
  return text.replace(ASSIGNMENT, (action, head: string, target: string | undefined, source: string) =>
    SECRET_ADDRESS.test(target ?? cellOf(row, layout.columns.VarValue)) &&
    !looksLikeVariable(source) &&
    !NO_CONSTANT.test(source)
      ? head + mask
      : action,
  );
}

function declaresPassword({ sheet, labels }: SheetView, row: Row): boolean {
  const isName = (column: number): boolean =>
    column === 0 || /^(name|add?resse?)$/.test(headerKey(labels[column] ?? ''));
  return (
    nameKey(sheet.name) === 'uservar' && row.cells.some((cell, column) => isName(column) && SECRET_ADDRESS.test(cell))
  );
}

/** Whether this cell may hold a password, which a list of changes must not show. */
export function isSecret(view: SheetView, row: Row, column: number): boolean {
  const { sheet, structure, header, labels } = view;
  if (row === header || column < 0) return false;
  const label = headerKey(labels[column] ?? '');
  const text = row.cells[column] ?? '';
  if (namesMasterPassword(text) || (structure && maskAssigned(structure, row, text, '') !== text)) return true;
  const setsLevelPassword = row.cells.some((cell) => LEVEL_PASSWORD.test(cell));
  if (structure) return setsLevelPassword && (label.includes('action') || /password_\d+\s*=/i.test(text));
  if (SECRET_HEADER.test(label)) return true;
  if (setsLevelPassword) return !LEVEL_PASSWORD.test(text) && !['type', 'description'].includes(label);
  if (column > 0 && ['value', 'wert', ''].includes(label) && declaresPassword(view, row)) return true;
  return nameKey(sheet.name) === 'users' && column > 0 && !['name', 'rights', 'language', 'email'].includes(label);
}
