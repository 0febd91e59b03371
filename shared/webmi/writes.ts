import type { Clock } from '../clock.ts';
import { isList, type Value } from '../values/value.ts';
import type { WriteResult } from './data.ts';
import { encodeWrite } from './encode.ts';
import { type Fields, itemAt, NOT_SENT, outcomeOf, withDoubt } from './replies.ts';
import type { Session } from './session.ts';

/** When a write has had no answer for this long, more must not pile up behind it and reach the machine late. */
const STALLED_AFTER = 3000;

export interface WriteRequest {
  readonly addresses: readonly string[];
  readonly values: readonly Value[];
  readonly callback: (results: WriteResult[]) => void;
}

interface Write {
  readonly session: Session;
  readonly request: WriteRequest;
  readonly body: string;
  /** Joined a stalled line. */
  readonly late: boolean;
}

/**
 * Sends writes one after the other, because requests that overlap can overtake each other.
 * Each goes out once, in the session that it was issued in, whatever became of the one before.
 */
export class Writes {
  readonly #clock: Clock;
  /** The first is in flight. */
  readonly #line: Write[] = [];
  #sentAt = 0;
  #drained: Promise<void> | undefined;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** Resolves when every write has its outcome. Absent when none is under way. */
  get drained(): Promise<void> | undefined {
    return this.#drained;
  }

  add(session: Session | undefined, request: WriteRequest): void {
    const late = this.#line.length > 0 && this.#clock.monotonic() - this.#sentAt > STALLED_AFTER;
    const fault = faultIn(request);
    if (fault || !session) this.#refuse(request, fault ?? 'there is no connection to the server');
    else if (late && !this.#makeRoomFor(request)) this.#refuse(request, 'the server has not answered an earlier write');
    else {
      this.#line.push({ session, request, body: encodeWrite(request.addresses, request.values), late });
      this.#drained ??= this.#sendAll();
    }
  }

  /** A stalled line takes only the last word on a variable that it already writes, such as a button's release. */
  #makeRoomFor(request: WriteRequest): boolean {
    const target = JSON.stringify(request.addresses);
    const index = this.#line.findLastIndex((write) => JSON.stringify(write.request.addresses) === target);
    const previous = this.#line[index];
    if (index > 0 && previous?.late) {
      this.#line.splice(index, 1);
      this.#refuse(previous.request, 'a newer value took its place while the server did not answer');
    }
    return previous !== undefined;
  }

  async #sendAll(): Promise<void> {
    for (let write = this.#line[0]; write; write = this.#line[0]) {
      this.#sentAt = this.#clock.monotonic();
      const reply = await write.session.call('write', write.body, { lasting: true });
      this.#line.shift();
      answer(write.request, withDoubt(reply, 'the value may or may not have been written'));
    }
    this.#drained = undefined;
  }

  #refuse(request: WriteRequest, reason: string): void {
    this.#clock.after(0, () => answer(request, { error: NOT_SENT, errorstring: `not written: ${reason}` }));
  }
}

function answer({ addresses, callback }: WriteRequest, reply: Fields): void {
  callback(addresses.map((address, index) => outcomeOf(address, itemAt(reply, index))));
}

function faultIn({ addresses, values }: WriteRequest): string | undefined {
  if (addresses.length !== values.length) return 'each address needs exactly one value';
  if (values.some((value) => value === undefined || value === null)) return 'a value is missing';
  return values.every(isWritable) ? undefined : 'a value is not a finite number';
}

function isWritable(value: Value): boolean {
  return isList(value) ? value.every(isWritable) : typeof value !== 'number' || Number.isFinite(value);
}
