import type { AlarmItem, WriteResult } from './data.ts';
import { encodeAddresses, encodeValue } from './encode.ts';
import { errorOf, isUnanswered, itemAt, NOT_SENT, outcomeOf, REFUSED, reasonOf } from './replies.ts';
import type { Session } from './session.ts';

const METHOD = 'AlarmAcknowledge';

/** Asks once. Without a session it is refused. */
export async function acknowledge(session: Session | undefined, { address, AlarmId }: AlarmItem): Promise<WriteResult> {
  const failure = (error: number, errorstring: string): WriteResult => outcomeOf(address, { error, errorstring });
  if (!session) return failure(NOT_SENT, 'not acknowledged: there is no connection to the server');
  const options = { lasting: true, mayRefuse: true };
  const reply = await (AlarmId !== undefined && session.server.hasMethod(METHOD)
    ? session.call(METHOD, `address=${encodeValue(AlarmId)}`, options)
    : session.call('acceptalarm', encodeAddresses([address]), options));
  if (isUnanswered(reply)) return failure(errorOf(reply), `${reasonOf(reply)}, so it may or may not be acknowledged`);
  const item = itemAt(reply, 0);
  // The method reports a failure by its text alone.
  return item.errorstring && !errorOf(item) ? failure(REFUSED, reasonOf(item)) : outcomeOf(address, item);
}
