import type { ReactElement } from 'react';
import { removePassword, setPassword } from '#shared/edit/security/accounts.ts';
import { passwordWarning } from '#shared/security/advice.ts';
import { highestPasswordNumber } from '#shared/security/locks.ts';
import type { Password } from '#shared/security/security.ts';
import { useSession } from '../../core/project/session.ts';
import { transact } from '../../core/project/transactions.ts';
import type { Checked } from '../fields/control.ts';
import { TextField } from '../fields/text-field.tsx';
import { type AccountRow, AccountTable } from './account-table.tsx';
import { SecretField } from './secret-field.tsx';
import { useSecurity } from './use-security.ts';

export function PasswordTable(): ReactElement {
  const session = useSession();
  const security = useSecurity();
  const { passwords, bitwise } = security;
  // Bits count from 0, and passwords from 1.
  const [heading, offset] = bitwise ? ['Bit', 1] : ['Level', 0];
  const highest = highestPasswordNumber(bitwise);

  const rowOf = (password: Password): AccountRow => {
    const { number, name, text } = password;
    const place = `${heading.toLowerCase()} ${number - offset}`;
    const set = (label: string, change: Parameters<typeof setPassword>[2]): Promise<boolean> =>
      transact(session, `${label} of ${place}`, (project) => setPassword(project, number, change));
    const checkNumber = (typed: string): Checked => {
      const wanted = /^\s*\d+\s*$/.test(typed) ? Number(typed) + offset : 0;
      if (wanted < 1 || wanted > highest) return { fault: `Enter ${1 - offset} to ${highest - offset}.` };
      const isTaken = wanted !== number && passwords.some((other) => other.number === wanted);
      return isTaken ? { fault: 'It is taken.' } : String(wanted - offset);
    };
    return {
      key: String(number),
      name: place,
      warning: passwordWarning(security, password),
      remove: () => transact(session, `Remove the password of ${place}`, (project) => removePassword(project, number)),
      fields: [
        <TextField
          key="number"
          label={`Number of ${place}`}
          value={String(number - offset)}
          check={checkNumber}
          onCommit={(typed) => set('Change the number', { number: Number(typed) + offset })}
        />,
        <TextField
          key="name"
          label={`Name of ${place}`}
          value={name}
          hint={`${heading} ${number - offset}`}
          onCommit={(typed) => set('Change the name', { name: typed.trim() })}
        />,
        <SecretField
          key="text"
          label={`Password of ${place}`}
          value={text}
          onCommit={(typed) => set('Change the password', { text: typed })}
        />,
      ],
    };
  };
  return <AccountTable kind="passwords" headings={[heading, 'Name', 'Password']} rows={passwords.map(rowOf)} />;
}
