import { Refusal } from '../../sources/refusal.ts';
import { andThen } from '../core/and-then.ts';
import type { Call, Command } from '../core/call.ts';
import { decrypt } from '../core/server-key.ts';
import { digestOf } from '../core/sessions.ts';
import type { Logins } from './logins.ts';
import type { PasswordPolicy } from './password-policy.ts';
import { faultsOf } from './password-policy.ts';

export function accountCommands(logins: Logins, policy: () => PasswordPolicy): Record<string, Command> {
  return {
    login(call) {
      const password = deciphered(call, 'passwordcipher');
      const username = call.form.text('username') ?? '';
      const isSigned = digestFits(call, 'passworddigest', password ?? '');
      // The session may have ended while the password was hashed.
      return andThen(logins.stored(password ?? '', username), (stored) => ({
        username: logins.login(call.session(), {
          username,
          password: isSigned && password !== undefined ? stored : undefined,
        }),
      }));
    },
    logout({ session }) {
      logins.logout(session());
      return { error: 0 };
    },
    changepassword(call) {
      const [old, password = ''] = [deciphered(call, 'oldpasswordcipher'), deciphered(call, 'newpasswordcipher')];
      const username = call.form.text('username') ?? '';
      const isSigned = digestFits(call, 'passworddigest', `${old}:${password}`);
      const faults = faultsOf(password, { name: username, password: old ?? '' }, policy());
      return andThen(logins.stored(old ?? '', username), (proof) =>
        andThen(logins.stored(password), (stored) => {
          const credentials = { username, password: isSigned && old !== undefined ? proof : undefined };
          logins.changePassword(call.session(), credentials, { stored, faults });
          return {};
        }),
      );
    },
    changeemail(call) {
      const session = call.session();
      const email = call.form.text('email') ?? '';
      if (!digestFits(call, 'maildigest', email))
        throw new Refusal('denied', 'The maildigest does not fit the address');
      logins.changeEmail(session, email);
      return {};
    },
    'twofactor-login': ({ form, session }) => ({
      // Apps show a code in two groups.
      username: logins.enterCode(session(), (form.text('code') ?? '').replace(/\s/g, '')),
    }),
    'twofactor-sendmail'({ session }) {
      logins.challengeOf(session()).sendMail();
      return {};
    },
    'twofactor-getotpauth'({ form, session }) {
      const authenticator = logins.challengeOf(session()).setUp();
      const type = form.text('type') ?? '0';
      if (type !== '0' && type !== '1') throw new Refusal('malformed', 'The type is 0 for the image or 1 for the seed');
      return { result: [{ data: type === '0' ? authenticator.qrCode() : authenticator.seed() }] };
    },
    'twofactor-reset'({ session }) {
      logins.resetTwoFactor(session());
      return {};
    },
  };
}

function deciphered({ form }: Call, field: string): string | undefined {
  return decrypt(form.text(field) ?? '')?.toString();
}

/** A client that takes us for a scada server sends no digest. */
function digestFits({ form, session }: Call, field: string, text: string): boolean {
  const [caller, digest] = [session(), form.text(field)];
  return digest === undefined || digest.toLowerCase() === digestOf(caller, text);
}
