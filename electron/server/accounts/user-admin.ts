import { hasRight } from '#shared/values/simulation.ts';
import { coversLevel, levelOfRight, levelOfRights } from '#shared/values/user-level.ts';
import { DENIED } from '#shared/webmi/replies.ts';
import { USER_ADMIN, USER_COMMANDS, type UserListing, type UserRefusal } from '#shared/webmi/user-admin.ts';
import { Refusal } from '../../sources/refusal.ts';
import type { Call, Command } from '../core/call.ts';
import type { Form } from '../core/form.ts';
import type { Account } from './accounts.ts';
import type { Logins } from './logins.ts';

const REASONS: Readonly<Record<UserRefusal, string>> = {
  noRight: `This needs a logged-in user with the right "${USER_ADMIN}"`,
  noSuchUser: 'There is no such user',
  aboveOwn: 'Nobody can give a level above their own, or change a user who has one',
  lastAdmin: 'No other administrator would be left with this level',
};

const refused = (why: UserRefusal): object => ({ error: DENIED, errorstring: REASONS[why], why });
const isAdmin = ({ user, isDisabled }: Account): boolean => !isDisabled && hasRight(user.rights, USER_ADMIN);

/** Listing users, and changing their level and whether they can log in. No reply holds a password. */
export function userAdminCommands(logins: Logins, isBitwise: () => boolean): Record<string, Command> {
  const { accounts } = logins;
  const levelOf = ({ user }: Account): number => levelOfRights(user.rights, isBitwise());
  const covers = (account: Account, level: number): boolean => coversLevel(levelOf(account), level, isBitwise());
  const callerOf = ({ session }: Call): Account | undefined => accounts.find(session().access.user?.name);
  const forAdmin =
    (run: (admin: Account, call: Call) => object): Command =>
    (call) => {
      const caller = callerOf(call);
      return caller && isAdmin(caller) ? run(caller, call) : refused('noRight');
    };

  return {
    [USER_COMMANDS.firstLogin](call) {
      const caller = callerOf(call);
      return { result: caller?.logins === 1 && caller.passwordChanged === undefined };
    },
    [USER_COMMANDS.list]: forAdmin((admin) => {
      const all = accounts.all();
      const known = all.flatMap((account) => [levelOfRights(account.row.rights, isBitwise()), levelOf(account)]);
      const result: UserListing = {
        users: all.map((account) => ({
          name: account.user.name,
          level: levelOf(account),
          enabled: !account.isDisabled,
          lastLogin: account.lastLogin,
          changed: account.passwordChanged,
        })),
        levels: [...new Set([0, ...known])].filter((level) => covers(admin, level)).sort((a, b) => a - b),
      };
      return { result };
    }),
    [USER_COMMANDS.change]: forAdmin((admin, { form, session }) => {
      const wish = wishIn(form);
      const account = accounts.find(form.text('user'));
      if (!account) return refused('noSuchUser');
      const before = levelOf(account);
      const { level = before, enabled = !account.isDisabled } = wish;
      if (!covers(admin, before) || !covers(admin, level)) return refused('aboveOwn');
      // Somebody must be left who can undo it.
      const loses = isAdmin(account) && (!enabled || !coversLevel(level, before, isBitwise()));
      if (loses && !accounts.all().some((other) => other !== account && isAdmin(other) && covers(other, before)))
        return refused('lastAdmin');
      const others = account.user.rights.filter((right) => levelOfRight(right) === undefined);
      const rights = level === before ? account.user.rights : [...others, ...(level > 0 ? [`PWL${level}`] : [])];
      logins.changeAccount(account, { rights, enabled }, session().access);
      return { error: 0 };
    }),
  };
}

function wishIn(form: Form): { level?: number | undefined; enabled?: boolean | undefined } {
  const [typedLevel, typedEnabled] = [form.text('level'), form.text('enabled')];
  const level = typedLevel === undefined ? undefined : levelOfRight(`PWL${typedLevel}`);
  if (typedLevel !== undefined && level === undefined)
    throw new Refusal('malformed', 'A level is a whole number from 0 to 32767');
  if (typedEnabled !== undefined && typedEnabled !== 'true' && typedEnabled !== 'false')
    throw new Refusal('malformed', 'enabled is true or false');
  return { level, enabled: typedEnabled === undefined ? undefined : typedEnabled === 'true' };
}
