import type { Operable } from '#shared/analysis/security/operables.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { labelOf } from '#shared/compile/scene.ts';
import { sharingOf } from '#shared/compile/sharing.ts';
import type { Edit } from '#shared/edit/core/edit.ts';
import { setProperty } from '#shared/edit/core/properties.ts';
import { addPassword, setUser } from '#shared/edit/security/accounts.ts';
import { generateLoginPage, loginPageOf } from '#shared/edit/security/login-page.ts';
import { type LockOption, setLock, sharingDefinition } from '#shared/edit/security/object-lock.ts';
import { setUpPasswords } from '#shared/edit/security/set-up.ts';
import { passwordSettings } from '#shared/objects/kit/password-settings.ts';
import { freeName } from '#shared/project/edits.ts';
import { modeSwitchEffects } from '#shared/security/advice.ts';
import { securityOf } from '#shared/security/security.ts';
import { counted } from '#shared/text/counted.ts';
import { ask, notify } from '../../core/host/messages.ts';
import { defineStore, type Session } from '../../core/project/session.ts';
import { transact } from '../../core/project/transactions.ts';

/** The table whose last row a command has just added. It may be shown only afterwards. */
export const useAddedAccount = defineStore<{ readonly kind: 'passwords' | 'users' | undefined }>(() => ({
  kind: undefined,
}));

const current = (session: Session): CompiledProject => session.state.compiled;

function change(session: Session, label: string, make: (compiled: CompiledProject) => Edit): Promise<boolean> {
  return transact(session, label, () => make(current(session)));
}

export function setUp(session: Session): Promise<boolean> {
  return change(session, 'Set up passwords', setUpPasswords);
}

/** A password does nothing without a `#Password`, so that comes with it. */
export function newPassword(session: Session): Promise<boolean> {
  return change(session, 'Add a password', (compiled) =>
    addPassword(setUpPasswords(compiled).project, securityOf(compiled)),
  );
}

export function newUser(session: Session): Promise<boolean> {
  return change(session, 'Add a user', ({ project, scope }) =>
    setUser(
      project,
      freeName(
        'operator',
        scope.definitions.users.map(({ name }) => name),
      ),
      {},
    ),
  );
}

export async function generateLogin(session: Session): Promise<void> {
  const known = loginPageOf(current(session));
  const question = {
    title: 'Generate another login page?',
    message: `${known?.name} already takes passwords. It is kept, but the new page becomes the login page.`,
    choices: [{ id: 'generate', label: 'Generate', primary: true }],
  };
  if (known && !(await ask(question))) return;
  if (await change(session, 'Generate login page', generateLoginPage))
    notify('info', `Added the login page, and a Log in button on ${current(session).pages[0]?.name}.`);
}

export async function switchMode(session: Session): Promise<void> {
  const security = securityOf(current(session));
  const { guard, bitwise, neededLevels } = security;
  const details = modeSwitchEffects(security);
  const question = {
    title: bitwise ? 'Switch to ordered levels?' : 'Switch to bits?',
    message: `Each PWL= keeps its number, but ${bitwise ? 'is then the lowest level that opens it' : 'is then read as bits'}. ${
      details.length > 0
        ? 'This changes which passwords open what:'
        : 'The present passwords open the same objects as before.'
    }`,
    details,
    choices: [{ id: 'switch', label: 'Switch', primary: true }],
  };
  if (!guard || (neededLevels.length + details.length > 0 && !(await ask(question)))) return;
  await transact(session, 'Switch the password mode', (project) =>
    setProperty(project, [guard.rowId], passwordSettings.bitwise, bitwise ? '' : 'AND'),
  );
}

/** Where that would change other instances of a group too, the user chooses. Cancelling is no failure of the field. */
export async function changeLock(session: Session, row: Operable, option: LockOption, text: string): Promise<boolean> {
  const { project, scope } = current(session);
  const definition = sharingDefinition(project, row, option);
  const noun = option === 'PWL' ? 'level' : 'right';
  const sharing = sharingOf(scope.structure);
  const template =
    row.chain[0] === row.page.root.template ? scope.groups.named(row.chain[0]?.entry.name ?? '') : undefined;
  const pages = template ? sharing.pagesOf(template).length : 0;
  const question = {
    title: `Change it on ${counted(pages, 'page')}?`,
    message: `${labelOf(row.node)} is in the template ${template?.name}, so its ${noun} is the same on every page that has it.`,
    choices: [{ id: 'all', label: 'Change it', primary: true }],
  };
  if (pages > 1 && !(await ask(question))) return true;
  // A page cannot pass a lock to its template, so there is no choice to offer for that.
  const isPlacedOnce = row.chain
    .flatMap(({ entry }) => scope.groups.all.find(({ head }) => head.row.id === entry.row.id) ?? [])
    .every((group) => group === template || sharing.callersOf(group, 'Option').length <= 1);
  const answer =
    definition && !isPlacedOnce
      ? await ask({
          title: `Change all instances of ${definition.name}?`,
          message: `The ${noun} of ${labelOf(row.node)} is set in the definition of ${definition.name}, so all instances change. To change only this one, the ${noun} becomes a parameter.`,
          choices: [
            { id: 'all', label: 'All instances' },
            { id: 'one', label: 'Only this one', primary: true },
          ],
        })
      : 'all';
  if (!answer) return true;
  return change(session, `Set the ${noun} of ${labelOf(row.node)}`, (compiled) =>
    setLock(compiled, row, option, text, answer === 'one'),
  );
}

/** An object without a bit is not locked for all, but open to all. Resolves to whether that is meant. */
export async function mayLoseLastBit(before: readonly number[], after: readonly number[]): Promise<boolean> {
  const opened = after.filter((level, index) => level === 0 && before[index] !== 0).length;
  if (opened === 0) return true;
  const answer = await ask({
    title: `Open ${opened === 1 ? 'it' : `${opened} objects`} to everyone?`,
    message: 'This is the last bit. An object without any needs no password at all.',
    choices: [{ id: 'open', label: 'Open to everyone', danger: true }],
  });
  return answer === 'open';
}
