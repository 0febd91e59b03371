import type { Fields } from './data.ts';
import { type DataItem, isGood } from './data.ts';
import { readAll } from './reads.ts';
import { dataItemOf, errorOf, itemAt, TIMED_OUT } from './replies.ts';
import type { Session } from './session.ts';
import { isSameItem, type Subscriptions } from './subscriptions.ts';

const PUBLISH_TIMEOUT = 65_000;
/** With the time for an answer, this stays within the 24 s in which the keepalive notices a hanging server. */
const GUARDED_HOLD = 3500;
const [AUDIT_INTERVAL, AUDIT_GRACE] = [8000, 1000];
const READ_INTERVAL = 250;

interface Receiver {
  receive(reply: Fields): void;
  /** Subscribes afresh, and says whether there is a value to expect. */
  renew(): boolean;
}

/** Keeps one `publish` waiting on the server, at most one in each `interval`. */
export async function longPoll(session: Session, interval: number, receiver: Receiver): Promise<void> {
  let valuesDue = false;
  while (!session.ended) {
    const pause = session.pause(interval);
    const reply: Fields = await (session.server.isGuarded
      ? session.call('publish', `maxhold=${GUARDED_HOLD}`, { timeout: GUARDED_HOLD + session.line.timeout })
      : session.call('publish', '', valuesDue ? {} : { timeout: PUBLISH_TIMEOUT, mayTimeOut: true }));
    if (session.ended) return;
    // Either nothing changed or the reply went astray with changes in it. Asking for every value again tells which.
    const silent: boolean = errorOf(reply) === TIMED_OUT;
    valuesDue = silent && receiver.renew();
    if (!silent && errorOf(reply)) session.fail(reply);
    else receiver.receive(reply);
    await pause;
  }
}

/**
 * Another maker's server may hold a `publish` for any time, and a browser may silently ask again when a reply is lost.
 * Neither shows, so the values are read now and then. `onMiss` is told of one that the subscription did not bring.
 */
export async function auditValues(
  session: Session,
  values: Subscriptions<DataItem>,
  onMiss: () => void,
): Promise<void> {
  while (!session.ended) {
    await session.pause(AUDIT_INTERVAL);
    const shown = values.addresses.map((address) => values.itemOf(address)).filter(isGood);
    const items = await readAll(
      session,
      shown.map(({ address }) => address),
    );
    const differing = items.flatMap((item, index) => {
      const was = shown[index];
      return item.error || isSameItem(item, was) ? [] : [{ item, was }];
    });
    if (differing.length === 0) continue;
    // A change may be on its way.
    await session.pause(AUDIT_GRACE);
    const missed = differing.filter(({ item, was }) => values.itemOf(item.address) === was);
    if (session.ended || missed.length === 0) continue;
    for (const { item } of missed) values.offer(item);
    onMiss();
  }
}

/** For a server without subscriptions: reads what is subscribed, over and over. */
export async function pollValues(session: Session, values: Subscriptions<DataItem>): Promise<void> {
  const image = session.server.has('processimage') ? await listProcessImage(session) : new Map<string, number>();
  while (!session.ended) {
    const { addresses } = values;
    const imaged = addresses.filter((address) => image.has(address));
    const reply = imaged.length > 0 ? await session.call('readprocessimage') : {};
    const items = [
      ...imaged.map((address) => dataItemOf(address, itemAt(reply, image.get(address) ?? -1))),
      ...(await readAll(
        session,
        addresses.filter((address) => !image.has(address)),
      )),
    ];
    for (const item of items) if (!session.ended) values.offer(item);
    await session.pause(READ_INTERVAL);
  }
}

/** Each address with its place in the image. */
async function listProcessImage(session: Session): Promise<Map<string, number>> {
  const reply = await session.call('listprocessimage');
  const listed: unknown[] = Array.isArray(reply.result) ? reply.result : [];
  return new Map(listed.map((_, index) => [String(itemAt(reply, index).address), index]));
}
