import { existsSync } from 'node:fs';
import { MAX_PASSWORD_BYTES } from '#shared/compile/users.ts';
import { FileError } from '#shared/project/file-error.ts';
import { suggestion } from '#shared/text/suggest.ts';
import { AccountFiles } from '../../server/accounts/account-files.ts';
import type { KeptAccount } from '../../server/accounts/keeper.ts';
import { passwordPolicy } from '../../server/accounts/password-policy.ts';
import { checkFormat } from '../../server/data/data-folder.ts';
import { causeOf } from '../../server/data/durable.ts';
import { askPassword } from '../support/ask-password.ts';
import type { ExitStatus } from '../support/exit-status.ts';
import { printable } from '../support/problem-text.ts';

interface UsersOptions {
  readonly data: string;
  readonly rights?: string;
  readonly language?: string;
  readonly twoFactor?: boolean;
}

const MAX_NAME = 64;

function faultIn(password: string): string | undefined {
  const { minLength } = passwordPolicy(false);
  if ([...password].length < minLength) return `a password has at least ${minLength} characters`;
  if (Buffer.byteLength(password) > MAX_PASSWORD_BYTES) return `a password has at most ${MAX_PASSWORD_BYTES} bytes`;
  return password === password.trim() ? undefined : 'a password must not begin or end with a space';
}

function describe({ name, rights, twoFactor, isDisabled }: KeptAccount): string {
  const marks = [twoFactor && 'two-factor', isDisabled && 'disabled'].filter(Boolean);
  return [name, rights.join(','), ...marks]
    .map((part) => printable(String(part)))
    .join('\t')
    .trimEnd();
}

/** For a user who is there, it sets a new password and enables them. What is not given stays. */
async function add(files: AccountFiles, name: string, options: UsersOptions): Promise<void> {
  const refuse = (reason: string): FileError =>
    new FileError(options.data, `${printable(name)} is not added: ${reason}.`);
  if (name !== name.trim() || name === '' || name.length > MAX_NAME || /\p{Cc}/u.test(name))
    throw refuse(`a name has 1 to ${MAX_NAME} characters, and no space at either end`);
  const namesake = files.find(name)?.name ?? name;
  if (namesake !== name) throw refuse(`there is a user ${printable(namesake)}, whose name differs only in case`);
  const answer = await askPassword();
  if ('fault' in answer) throw refuse(answer.fault);
  const fault = faultIn(answer.password);
  if (fault !== undefined) throw refuse(fault);
  const password = await files.hash(answer.password);
  files.refresh();
  const { twoFactor: hadSecondFactor, passwordChanged: _, ...known } = files.find(name) ?? { rights: [] };
  const { rights, language, twoFactor } = options;
  files.save({
    ...known,
    name,
    password,
    isDisabled: false,
    // The next login counts as the first, after which #Authent asks for a password of the user's own.
    logins: 0,
    ...(rights !== undefined && {
      rights: [...new Set(rights.split(/[,;]/).map((right) => right.trim()))].filter(Boolean),
    }),
    ...(language !== undefined && { language }),
    ...((twoFactor ?? hadSecondFactor) && { twoFactor: 'app' }),
    // Asking for it again sets up another app, as for a lost telephone.
    ...(twoFactor !== undefined && { app: undefined }),
  });
  console.log(`${printable(name)} ${'name' in known ? 'has a new password' : 'is added'}.`);
}

function remove(files: AccountFiles, name: string, { data }: UsersOptions): void {
  const hint = suggestion(
    name,
    files.accounts.map((account) => account.name),
  );
  if (!files.remove(name)) throw new FileError(data, `has no user ${printable(name)}.${hint}`);
  console.log(`${printable(name)} is removed.`);
}

export async function users(
  action: 'add' | 'remove' | 'list',
  name: string | undefined,
  options: UsersOptions,
): Promise<ExitStatus> {
  const { data } = options;
  if (action !== 'add' && !existsSync(data)) throw new FileError(data, 'there is no such folder.');
  checkFormat(data);
  const files = new AccountFiles(data);
  for (const path of files.unreadable) console.error(`${path} cannot be read, so its user cannot log in.`);
  try {
    if (action === 'list') for (const account of files.accounts) console.log(describe(account));
    else if (name === undefined) throw new FileError(data, `users ${action} needs the user's name.`);
    else await (action === 'add' ? add : remove)(files, name.normalize('NFC'), options);
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code ? new FileError(data, `cannot be written (${causeOf(error)}).`) : error;
  }
  return 0;
}
