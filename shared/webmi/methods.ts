import { encodeArguments, encodeValue } from './encode.ts';
import type { Answer } from './line.ts';
import { NO_CONNECTION, NOT_SENT, parseJson, parseReply, withDoubt } from './replies.ts';
import type { Session } from './session.ts';

const NAME = /^[\p{L}\p{N}_][\p{L}\p{N}_.-]*$/u;
/** These would take the session or the login out of the client's hands. The last is a licence check that we never send. */
const RESERVED = /^(publish|(create|delete)(session|subscription)|log(in|out)|twofactor-login|authorize)$/i;

export function isReserved(command: string): boolean {
  return RESERVED.test(command);
}

/** Asks once. Nothing that a method answers ends the session. */
export function callMethod(session: Session | undefined, name: string, args: object): Promise<unknown> {
  const body = encodeArguments(args);
  return new Promise((resolve) => {
    if (!NAME.test(name) || isReserved(name))
      resolve({ error: NOT_SENT, errorstring: `"${name}" is not the name of a method` });
    else if (!session) resolve({ ...NO_CONNECTION });
    else session.send({ command: encodeValue(name), body }, {}, (answer) => resolve(returnedBy(answer)));
  });
}

/** A reply that is not JSON is its text. */
export function returnedBy(answer: Answer, isText = false): unknown {
  const doubt = 'it may or may not have been carried out';
  if ('failure' in answer) return withDoubt(answer.failure, doubt);
  const { status, body, content } = answer.reply;
  if (status < 200 || status > 299) return withDoubt(parseReply(answer.reply), doubt);
  const parsed = content ?? (isText ? body : parseJson(body));
  return parsed === undefined ? body : parsed;
}
