import type { RightsItem } from './api.ts';
import type { Fields } from './data.ts';
import { encodeValue } from './encode.ts';
import { CLOSED } from './link.ts';
import { BAD_REPLY, errorOf, itemAt, NO_LINK, NOT_SENT, outcomeOf } from './replies.ts';
import type { Session } from './session.ts';

const BITS: ReadonlyMap<string, number> = new Map(
  Object.entries({
    browse: 1,
    read: 2,
    write: 4,
    engineer: 8,
    execute: 16,
    alarmAdmin: 256,
    alarmAcknowledge: 512,
    alarmConfirm: 1024,
    alarmRead: 2048,
  }),
);

/** Each right is asked for by itself, since nobody knows whether a server takes several bits as "all" or as "any". */
export async function getRights(
  session: Session | undefined,
  addresses: readonly string[],
  rights: readonly string[],
): Promise<RightsItem[]> {
  const unknown = rights.findIndex((right) => !BITS.has(right));
  const asked = rights.map((right) => encodeValue(`{"userpermission":${BITS.get(right)}}`));
  const questions = asked.length > 0 ? asked : ['undefined'];
  const pairs = addresses.flatMap((address) =>
    questions.map((what) => `address[]=${encodeValue(address)}&value[]=${what}`),
  );
  let reply: Fields = { error: NO_LINK, errorstring: CLOSED };
  if (unknown >= 0)
    reply = { error: NOT_SENT, errorstring: `"${rights[unknown]}" is none of ${[...BITS.keys()].join(', ')}` };
  else if (session) reply = await session.call('getRights', pairs.join('&'), { mayRefuse: true });
  return addresses.map((address, index) => {
    const items = questions.map((_, offset) => itemAt(reply, index * questions.length + offset));
    const failed = items.find((item) => errorOf(item) || item.userpermission === undefined);
    if (failed) {
      const failure = errorOf(failed) ? failed : { error: BAD_REPLY, errorstring: 'the server named no rights' };
      return { address, ...outcomeOf(address, failure) };
    }
    if (asked.length > 0) return { address, value: items.every((item) => item.userpermission === true) };
    const mask = Number(items[0]?.userpermission);
    return { address, value: mask, rights: [...BITS].filter(([, bit]) => mask & bit).map(([name]) => name) };
  });
}
