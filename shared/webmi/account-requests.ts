import type { Fields } from './data.ts';
import { encodeArguments } from './encode.ts';
import { errorOf, itemsOf, NO_CONNECTION, NOT_SENT, REFUSED, reasonOf } from './replies.ts';
import type { Session } from './session.ts';
import { encryptFor } from './session-keys.ts';

export interface Credentials {
  readonly username: string;
  readonly password: string;
  /** Further pairs for the server's login script. */
  readonly data: object;
}

const TOO_LONG: Fields = { error: NOT_SENT, errorstring: 'the password is too long for this server' };

/** Asks once. An error inside `result` is lifted out of it. */
export async function askAccount(session: Session | undefined, command: string, fields: object = {}): Promise<Fields> {
  if (!session) return NO_CONNECTION;
  const reply = await session.call(command, encodeArguments(fields), { mayRefuse: true });
  const inner = Array.isArray(reply.result) ? itemsOf(reply) : itemsOf({ result: [reply.result] });
  const failed = [reply, ...inner].find((item) => errorOf(item) || item.errorstring);
  return failed ? { ...reply, error: errorOf(failed) || REFUSED, errorstring: reasonOf(failed) } : reply;
}

export async function sendLogin(session: Session, { username, password, data }: Credentials): Promise<Fields> {
  const passwordcipher = encryptFor(session.server.info, password);
  if (passwordcipher === undefined) return TOO_LONG;
  return askAccount(
    session,
    'login',
    withExtras({ username, passwordcipher, passworddigest: digest(session, password) }, data),
  );
}

export async function sendPasswordChange(session: Session, old: string, next: Credentials): Promise<Fields> {
  const [oldpasswordcipher, newpasswordcipher] = [old, next.password].map((text) =>
    encryptFor(session.server.info, text),
  );
  if (oldpasswordcipher === undefined || newpasswordcipher === undefined) return TOO_LONG;
  const passworddigest = digest(session, `${old}:${next.password}`);
  const fields = { username: next.username, oldpasswordcipher, newpasswordcipher, passworddigest };
  return askAccount(session, 'changepassword', withExtras(fields, next.data));
}

export function sendEmailChange(session: Session | undefined, email: string): Promise<Fields> {
  return askAccount(session, 'changeemail', { email, maildigest: session && digest(session, email) });
}

function digest(session: Session, text: string): string | undefined {
  return session.server.wantsDigests ? session.keys.digest(text) : undefined;
}

/** The extra pairs come last, and replace none of the others. */
function withExtras(fields: object, extras: object): object {
  return { ...fields, ...extras, ...fields };
}
