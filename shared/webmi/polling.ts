import type { DataItem } from './data.ts';
import { readAll } from './reads.ts';
import { dataItemOf, errorOf, type Fields, itemAt, TIMED_OUT } from './replies.ts';
import type { Session } from './session.ts';
import type { Subscriptions } from './subscriptions.ts';

const PUBLISH_TIMEOUT = 65_000;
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
    const reply = await session.call('publish', '', valuesDue ? {} : { timeout: PUBLISH_TIMEOUT, mayTimeOut: true });
    if (session.ended) return;
    // Either nothing changed or the reply went astray with changes in it. Asking for every value again tells which.
    const silent: boolean = errorOf(reply) === TIMED_OUT;
    valuesDue = silent && receiver.renew();
    if (!silent && errorOf(reply)) session.fail(reply);
    else receiver.receive(reply);
    await pause;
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
