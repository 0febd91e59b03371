import type { ItemType } from '#shared/webmi/filter/parse.ts';

/** OPC UA's BadShutdown, which each variable gets at a stop. */
export const SHUT_DOWN = 0x800c_0000;
/** OPC UA's BadDataLost, which starts any other gap. */
export const DATA_LOST = 0x809d_0000;

/** The entries of one variable, alarm or event source. */
export interface Series {
  readonly id: number;
  readonly type: ItemType;
  readonly address: string;
  /** What its chunks or rows hold. */
  bytes: number;
  count: number;
  /** A variable's entries up to this one are in chunks, and later ones in the journal. */
  sealedId: number;
}

export interface Span {
  readonly from: number;
  readonly to: number;
  /** Later entries are left out, so that a query's pages are of one moment. */
  readonly lastId: number;
  readonly isNewestFirst?: boolean;
}

/** A table from which the oldest entries can be taken. Each call does a bounded piece of work. */
export interface Archive {
  /** Frees about that many bytes, of entries from that time on if there are any. */
  dropOldest(series: Series, bytes: number, preferredFrom: number): void;
  /** Says whether there may be more to drop. */
  dropBefore(series: Series, time: number): boolean;
}

export function finite(time: number): number {
  return Math.min(Math.max(time, Number.MIN_SAFE_INTEGER), Number.MAX_SAFE_INTEGER);
}
