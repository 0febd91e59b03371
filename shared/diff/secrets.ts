import { nameKey } from '../base/name-key.ts';
import { headerKey } from '../project/columns.ts';
import type { Row } from '../project/document.ts';
import type { SheetView } from './sheet-view.ts';

const SECRET_HEADER = /passwor[dt]|kennwort|secret|twofactor/;
const MASTER_PASSWORD = /master_pw/i;
const LEVEL_PASSWORD = /\/s\/app\/password_/i;

export function namesMasterPassword(text: string): boolean {
  return MASTER_PASSWORD.test(text);
}

/** Whether this cell may hold a password, which a list of changes must not show. */
export function isSecret({ sheet, structure, header, labels }: SheetView, row: Row, column: number): boolean {
  if (row === header || column < 0) return false;
  const label = headerKey(labels[column] ?? '');
  const text = row.cells[column] ?? '';
  if (namesMasterPassword(text)) return true;
  const setsLevelPassword = row.cells.some((cell) => LEVEL_PASSWORD.test(cell));
  if (structure) return setsLevelPassword && (label.includes('action') || /password_\d+\s*=/i.test(text));
  if (SECRET_HEADER.test(label)) return true;
  if (setsLevelPassword) return !LEVEL_PASSWORD.test(text) && !['type', 'description'].includes(label);
  return nameKey(sheet.name) === 'users' && column > 0 && !['name', 'rights', 'language', 'email'].includes(label);
}
