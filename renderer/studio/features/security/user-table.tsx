import type { ReactElement } from 'react';
import { removeUser, setUser, type UserCells } from '#shared/edit/security/accounts.ts';
import { hasRight, type SimulatedUser } from '#shared/values/simulation.ts';
import { USER_ADMIN } from '#shared/webmi/user-admin.ts';
import { useSession } from '../../core/project/session.ts';
import { useStudio } from '../../core/project/studio.ts';
import { transact } from '../../core/project/transactions.ts';
import type { Checked } from '../fields/control.ts';
import { TextField } from '../fields/text-field.tsx';
import { type AccountRow, AccountTable } from './account-table.tsx';
import { SecretField } from './secret-field.tsx';
import { useSecurity } from './use-security.ts';

export function UserTable(): ReactElement {
  const session = useSession();
  const users = useStudio(({ compiled }) => compiled.scope.definitions.users);
  const { neededRights, neededLevels, authent } = useSecurity();
  const held = users.flatMap(({ rights }) => rights);
  const unheld = neededRights.filter((right) => !hasRight(held, right));
  const ofLevels = authent ? [...neededLevels.map((level) => `PWL${level}`), USER_ADMIN] : [];

  const rowOf = ({ name, password, rights }: SimulatedUser, index: number): AccountRow => {
    const set = (cells: UserCells): Promise<boolean> =>
      transact(session, `Change the user ${name}`, (project) => setUser(project, name, cells));
    const checkName = (typed: string): Checked => {
      const wanted = typed.trim();
      if (wanted === '' || wanted.startsWith('//'))
        return { fault: 'A user needs a name, which cannot start with //.' };
      return wanted !== name && users.some((other) => other.name === wanted)
        ? { fault: 'That name is taken.' }
        : wanted;
    };
    const lacking = [...new Set([...held, ...unheld, ...ofLevels])].filter((right) => !hasRight(rights, right));
    return {
      // By place, so that renaming keeps the focus.
      key: String(index),
      name,
      warning: password === '' ? `Without a password, anyone can log in as ${name}.` : undefined,
      remove: () => transact(session, `Remove the user ${name}`, (project) => removeUser(project, name)),
      fields: [
        <TextField
          key="name"
          label={`Name of ${name}`}
          value={name}
          check={checkName}
          onCommit={(Name) => set({ Name })}
        />,
        <TextField
          key="rights"
          label={`Rights of ${name}`}
          value={rights.join(', ')}
          hint={authent ? 'Such as PWL2, UserAdmin' : 'Such as operate, service'}
          lists={lacking.length > 0 ? 'click' : 'typing'}
          suggestions={lacking.map((right) => ({ value: [...rights, right].join(', '), label: `Add ${right}` }))}
          onCommit={(Rights) => set({ Rights })}
        />,
        <SecretField
          key={`password ${name}`}
          label={`Password of ${name}`}
          value={password}
          onCommit={(Password) => set({ Password })}
        />,
      ],
    };
  };
  return (
    <>
      <AccountTable kind="users" headings={['Name', 'Rights', 'Password']} rows={users.map(rowOf)} />
      {unheld.length > 0 && (
        <p className="field-message trailing" data-severity="warning">
          Objects ask for rights that no user has: {unheld.join(', ')}.
        </p>
      )}
    </>
  );
}
