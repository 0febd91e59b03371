import { Grid3x3, Plus } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { nameKey } from '#shared/base/name-key.ts';
import type { Page } from '#shared/compile/scene.ts';
import { opens } from '#shared/security/locks.ts';
import { useSession } from '../../core/project/session.ts';
import { showContainer, useStudio } from '../../core/project/studio.ts';
import { useFromSettled } from '../../core/project/use-from-settled.ts';
import { Button } from '../../ui/button.tsx';
import { generateLogin, newPassword, newUser, setUp } from './actions.ts';
import { openAccessMatrix } from './documents.ts';
import { PasswordSettings } from './password-settings.tsx';
import { PasswordTable } from './password-table.tsx';
import { readLoginPage } from './readings.ts';
import { securedSoFar, useSecurity } from './use-security.ts';
import { UserTable } from './user-table.tsx';
import './security-page.css';

interface PartProps {
  readonly title: string;
  readonly help: string;
  readonly tools?: ReactNode;
  readonly children?: ReactNode;
}

function Part({ title, help, tools, children }: PartProps): ReactElement {
  return (
    <section className="security-part" aria-label={title}>
      <div className="security-part-head">
        <div>
          <h2>{title}</h2>
          <p className="security-help">{help}</p>
        </div>
        {tools}
      </div>
      {children}
    </section>
  );
}

export function SecurityPage(): ReactElement {
  const session = useSession();
  const { guard, rules, bitwise, neededLevels, passwordLevels, userLevels, authent } = useSecurity();
  const { pages } = useStudio(securedSoFar);
  const { value: found, isBehind } = useFromSettled(readLoginPage);
  const named = (name: string): Page | undefined => pages.find((page) => nameKey(page.name) === nameKey(name));
  const wired = typeof rules?.whenLocked === 'object' ? named(rules.whenLocked.page) : undefined;
  const login = wired ?? (found && named(found.name));
  const byUsers = guard !== undefined && guard === authent;
  const unopened = neededLevels.filter(
    (needed) => ![...passwordLevels, ...userLevels].some((level) => opens(level, needed, bitwise)),
  );
  return (
    <div className="security-page" aria-busy={isBehind}>
      <Part
        title={byUsers ? 'Levels' : 'Passwords'}
        help={`${byUsers ? 'With #Authent, a user’s right PWL<n> gives the level' : `Each gives a ${bitwise ? 'bit' : 'level'}`}. Protect an object under Security in Properties.`}
        tools={
          <>
            <Button variant="ghost" onClick={() => openAccessMatrix(session)}>
              <Grid3x3 size={14} strokeWidth={1.75} aria-hidden />
              Access matrix
            </Button>
            {!byUsers && (
              <Button variant={passwordLevels.length === 0 ? 'primary' : 'plain'} onClick={() => newPassword(session)}>
                <Plus size={14} aria-hidden />
                Add a password
              </Button>
            )}
          </>
        }
      >
        {!byUsers && <PasswordTable />}
        {unopened.length > 0 && (
          <p className="field-message trailing" data-severity="warning">
            No {authent ? 'user' : 'password'} opens the objects with{' '}
            {unopened.map((level) => `PWL=${level}`).join(', ')}.
          </p>
        )}
      </Part>
      {!byUsers && (
        <Part
          title="Login page"
          help={
            login
              ? `Operators log in on the page ${login.name}.`
              : 'A window for the password, and a button on the start page that opens it.'
          }
          tools={
            <>
              {login && <Button onClick={() => showContainer(session, login.root.rowId)}>Show the page</Button>}
              <Button
                variant={!login && passwordLevels.length > 0 ? 'primary' : 'plain'}
                onClick={() => generateLogin(session)}
              >
                Generate login page
              </Button>
            </>
          }
        />
      )}
      <Part
        title="Rules"
        help={
          guard
            ? `The settings of #${guard.type.name}. They help operators; only the server’s rights are enforced.`
            : 'This project has no #Password yet, so its level stays 0.'
        }
        tools={!guard && <Button onClick={() => setUp(session)}>Set up #Password</Button>}
      >
        {guard && <PasswordSettings guard={guard} loginPage={found?.name} />}
      </Part>
      <Part
        title="Users"
        help="The simulator’s accounts, for objects that need a right. A PLC has its own."
        tools={
          <Button onClick={() => newUser(session)}>
            <Plus size={14} aria-hidden />
            Add a user
          </Button>
        }
      >
        <UserTable />
      </Part>
    </div>
  );
}
