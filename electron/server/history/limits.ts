import { DAY } from '#shared/base/clock.ts';
import { ALARM_ITEM, EVENT_ITEM, type ItemType, VALUE_ITEM } from '#shared/webmi/filter/parse.ts';
import { Refusal } from '../../sources/refusal.ts';

/** How much of the history a data folder keeps. */
export interface Retention {
  readonly days: number;
  readonly bytes: number;
}

export const DEFAULT_RETENTION: Retention = { days: 400, bytes: 2e9 };

/** Each archive's bytes. On disk also those of the whole file, and the milliseconds that an entry is kept. */
export interface Capacity extends Readonly<Record<ItemType, number>> {
  readonly file?: number;
  readonly age?: number;
  /** A file of this size grows no further once the disk has only half as much left. */
  readonly ample?: number;
}

export function capacityOnDisk({ days, bytes }: Retention): Capacity {
  const archives = { [VALUE_ITEM]: bytes, [ALARM_ITEM]: 0.2 * bytes, [EVENT_ITEM]: 0.02 * bytes };
  return { ...archives, file: bytes, age: days * DAY, ample: 100e6 };
}

/** docs/reference/limits.md lists them. */
export const HISTORY_LIMITS = {
  /** Each archive's bytes. */
  inMemory: { [VALUE_ITEM]: 24e6, [ALARM_ITEM]: 96e6, [EVENT_ITEM]: 4e6 },
  resultsPerReply: 100_000,
  /** Well under a second, in which the server does nothing else. */
  stepsPerRequest: 200_000,
  /** A query with `numrows` ends its page here, and so goes on instead of being refused. */
  stepsPerPage: 120_000,
  pointsPerSession: 20,
  points: 200,
  pointIdleTime: 60_000,
} as const;

const COMPARISONS_PER_STEP = 1000;

/** The work that one request may cause. A step is an entry or an interval looked at; long texts count for more. */
export class Budget {
  #steps = 0;

  get fillsPage(): boolean {
    return this.#steps > HISTORY_LIMITS.stepsPerPage;
  }

  spend(steps: number): void {
    this.#steps += steps;
    if (this.#steps <= HISTORY_LIMITS.stepsPerRequest) return;
    const advice = 'Narrow its address or timestamp, or use numrows';
    throw new Refusal(
      'limit',
      `A filter may take ${HISTORY_LIMITS.stepsPerRequest} steps a request at most. ${advice}`,
    );
  }

  readonly compare = (comparisons: number): void => this.spend(comparisons / COMPARISONS_PER_STEP);

  renew(): void {
    this.#steps = 0;
  }
}
