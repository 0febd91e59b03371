import { type Clock, systemClock } from '#shared/base/clock.ts';
import type { BrowsedItem, ConnectFailure } from '#shared/host/plant-api.ts';
import type { PlcConnection } from '#shared/values/connection.ts';
import type { DataType } from '#shared/values/data-types.ts';
import type { Value } from '#shared/values/value.ts';
import { Refusal } from './refusal.ts';
import type { WriteOptions } from './source.ts';
import type { BitChange } from './variables.ts';

// What a protocol has to provide. Retrying, counting watchers and keeping the table are done for all of them alike.

/** One variable on a PLC. */
export interface Point {
  readonly item: string;
  readonly type: DataType | undefined;
  /** Without a value, `status` is an OPC UA code that says why there is none. */
  report(value: Value | undefined, status: number): void;
}

/** A new value, or a change to one bit. With `index` it is for that element of an array. */
export type Change = ({ readonly value: Value } | BitChange) & WriteOptions & { readonly index?: number | undefined };

/** An open connection. Once it is lost it is closed, and never used again. */
export interface Channel {
  /** It reports what is watched again and again, and not only when that changes. */
  readonly isPolled?: boolean;
  /** From now on it reports these, and no others. */
  watch(points: readonly Point[]): void;
  /** Reports these once. Never rejects. */
  read(points: readonly Point[]): Promise<void>;
  /** Sends it once, and soon or not at all. Rejects with a `Refusal`. */
  write(point: Point, change: Change): Promise<void>;
  /** What lies below an item, or at the top. For a protocol that can list its variables. */
  browse?(item: string | undefined): Promise<BrowsedItem[]>;
  close(): Promise<void>;
}

export interface DriverContext {
  readonly clock: Clock;
  /** Where the client's certificate and the trusted ones are kept. */
  readonly folder: string;
  readonly password: string | undefined;
  /** One of the project's points, for a protocol that has no other way to ask whether the PLC is there. */
  readonly sample: Pick<Point, 'item' | 'type'> | undefined;
  lost(reason: string): void;
  /** Something that the engineer should know, though the connection works. */
  note(text: string): void;
}

/** Rejects with a `ConnectFault`. */
export type Connect<Settings = PlcConnection> = (settings: Settings, context: DriverContext) => Promise<Channel>;

/** Its message says what to do. */
export class ConnectFault extends Error {
  readonly failure: ConnectFailure;

  constructor(message: string, more: Partial<ConnectFailure> = {}) {
    super(message);
    this.failure = { kind: 'failed', message, ...more };
  }
}

/** A write that could not leave within this many milliseconds is refused, since its moment has passed. */
const LONGEST_WRITE_WAIT = 1000;

/** A release is never too late. Behind slow reads it would otherwise be refused at every try. */
export const isTooLate = ({ isRelease }: Change, waited: number): boolean => !isRelease && waited > LONGEST_WRITE_WAIT;

export const notWritten = (reason: string): Refusal => new Refusal('denied', `not written: ${reason}`);

export const inDoubt = (): Refusal =>
  new Refusal('inDoubt', 'the PLC did not answer, so it is unknown whether the value was written');

/** For the errors of a socket. */
export function unreachable(place: string, error: unknown): ConnectFault {
  const text = error instanceof Error ? `${(error as NodeJS.ErrnoException).code} ${error.message}` : '';
  if (text.includes('ECONNREFUSED'))
    return new ConnectFault(
      `${place} refuses the connection. Check the port, and that the PLC's server is switched on.`,
    );
  if (/ENOTFOUND|EAI_AGAIN/.test(text))
    return new ConnectFault(`The name in ${place} is not known. Check it, or use the IP address.`);
  return new ConnectFault(`${place} does not answer. Check the cable, the address and the firewall.`, {
    kind: 'silent',
  });
}

export function withDeadline<Result>(
  milliseconds: number,
  task: Promise<Result>,
  clock = systemClock,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    const cancel = clock.after(milliseconds, () => reject(new Error(`no answer within ${milliseconds} ms`)));
    task.then(resolve, reject).finally(cancel);
  });
}
