import type { Clock } from '../base/clock.ts';
import type { DataItem } from './data.ts';
import { ADDRESSES_PER_REQUEST, encodeAddresses } from './encode.ts';
import { DENIED, dataItemOf, errorOf, itemAt, NO_LINK } from './replies.ts';
import type { Session } from './session.ts';

interface Read {
  readonly addresses: readonly string[];
  readonly callback: (items: DataItem[]) => void;
}

/** How often one reading may halve a refused request in search of the address at fault. */
const MAX_SPLITS = 24;

/** One item for each address. */
export async function readAll(session: Session, addresses: readonly string[]): Promise<DataItem[]> {
  let splits = 0;
  async function read(batch: readonly string[]): Promise<DataItem[]> {
    const reply = await session.call('read', encodeAddresses(batch));
    const error = errorOf(reply);
    // A small server may refuse the whole request for one address that it does not know.
    const suspect = error !== 0 && error !== DENIED && error > NO_LINK && !session.ended;
    if (!suspect || batch.length < 2 || ++splits > MAX_SPLITS) {
      return batch.map((address, index) => dataItemOf(address, itemAt(reply, index)));
    }
    const half = batch.length >> 1;
    return [...(await read(batch.slice(0, half))), ...(await read(batch.slice(half)))];
  }
  const items: DataItem[] = [];
  while (items.length < addresses.length) {
    items.push(...(await read(addresses.slice(items.length, items.length + ADDRESSES_PER_REQUEST))));
  }
  return items;
}

/** Keeps one request in flight and merges the reads that wait, so that they cannot crowd out a write. */
export class Reads {
  readonly #clock: Clock;
  #waiting: Read[] = [];
  #session: Session | undefined;
  #busy = false;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  add(addresses: readonly string[], callback: (items: DataItem[]) => void): void {
    if (this.#waiting.push({ addresses, callback }) === 1) this.#clock.after(0, () => void this.#send());
  }

  attach(session: Session): void {
    this.#session = session;
    void this.#send();
  }

  /** Answers the waiting reads with an error. */
  refuse(errorstring: string): void {
    for (const { addresses, callback } of this.#waiting.splice(0)) {
      callback(addresses.map((address) => dataItemOf(address, { error: NO_LINK, errorstring })));
    }
  }

  async #send(): Promise<void> {
    const session = this.#session;
    if (this.#busy || !session || session.ended || this.#waiting.length === 0) return;
    this.#busy = true;
    const reads = this.#waiting.splice(0);
    const wanted = reads.flatMap((read) => read.addresses);
    const items = await readAll(session, wanted);
    for (const { addresses, callback } of reads) callback(items.splice(0, addresses.length));
    this.#busy = false;
    void this.#send();
  }
}
