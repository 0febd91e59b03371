import { utf8ToBytes } from '@noble/hashes/utils.js';
import type { Message } from '../base/message.ts';
import * as messages from '../base/messages.ts';
import type { Sheet } from '../project/document.ts';
import { tableOf } from '../project/table.ts';
import { isEmailAddress, type SimulatedUser } from '../values/simulation.ts';
import { cellRef, type Finding, type Severity } from './problems.ts';

export const USER_HEADERS = ['Name', 'Password', 'Rights', 'Language', 'Email', 'TwoFactor'] as const;
/** What fits into the RSA block of a login. */
export const MAX_PASSWORD_BYTES = 117;

const NO_SECOND_FACTOR = /^(|no|none|off|false|0)$/i;
const BY_APP = /^(app|totp|yes|on|true|1)$/i;
const BY_EMAIL = /^(e-?mail|mail|2)$/i;

/** The simulator's accounts. No finding quotes a password. */
export function readUsers(sheet: Sheet | undefined, findings: Finding[]): SimulatedUser[] {
  if (!sheet) return [];
  const table = tableOf(sheet, USER_HEADERS);
  const users = new Map<string, SimulatedUser>();
  for (const row of table.rows) {
    const report = (severity: Severity, column: (typeof USER_HEADERS)[number], message: Message): void => {
      findings.push({ severity, message, at: cellRef(sheet, row, table.columns[column]) });
    };
    const name = table.cell(row, 'Name').trim();
    if (users.has(name)) {
      report('error', 'Name', messages.duplicateUser({ name }));
      continue;
    }
    const password = table.cell(row, 'Password');
    if (password === '') {
      report('warning', 'Password', messages.emptyPassword({ name }));
    } else if (utf8ToBytes(password).length > MAX_PASSWORD_BYTES) {
      const message = messages.passwordTooLong({ name, limit: MAX_PASSWORD_BYTES });
      report('error', 'Password', message);
    }
    const rights = table.cell(row, 'Rights').split(/[,;\n]/);
    const language = table.cell(row, 'Language').trim();
    const [email, factor] = [table.cell(row, 'Email').trim(), table.cell(row, 'TwoFactor').trim()];
    // A mistyped second factor must not leave the account with none.
    const twoFactor = NO_SECOND_FACTOR.test(factor) ? undefined : BY_EMAIL.test(factor) ? 'email' : 'app';
    if (twoFactor === 'app' && !BY_APP.test(factor)) {
      const message = messages.badTwoFactor({ name, text: factor });
      report('error', 'TwoFactor', message);
    }
    if (email !== '' && !isEmailAddress(email)) {
      report('warning', 'Email', messages.badEmail({ name, text: email }));
    } else if (email === '' && twoFactor === 'email') {
      const message = messages.missingEmail({ name });
      report('warning', table.columns.Email < 0 ? 'TwoFactor' : 'Email', message);
    }
    users.set(name, {
      name,
      password,
      rights: rights.map((right) => right.trim()).filter(Boolean),
      ...(language && { language }),
      ...(email && { email }),
      ...(twoFactor && { twoFactor }),
    });
  }
  return [...users.values()];
}
