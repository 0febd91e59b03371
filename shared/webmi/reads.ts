import type { Clock } from '../clock.ts';
import type { DataItem } from './data.ts';
import { ADDRESSES_PER_REQUEST, encodeAddresses } from './encode.ts';
import { dataItemOf, itemAt, NO_LINK } from './replies.ts';
import type { Session } from './session.ts';

interface Read {
  readonly addresses: readonly string[];
  readonly callback: (items: DataItem[]) => void;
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
    const items: DataItem[] = [];
    while (items.length < wanted.length) {
      const batch = wanted.slice(items.length, items.length + ADDRESSES_PER_REQUEST);
      const reply = await session.call('read', encodeAddresses(batch));
      items.push(...batch.map((address, index) => dataItemOf(address, itemAt(reply, index))));
    }
    for (const { addresses, callback } of reads) callback(items.splice(0, addresses.length));
    this.#busy = false;
    void this.#send();
  }
}
