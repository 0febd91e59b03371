import type { Clock } from '#shared/base/clock.ts';
import type { Value } from '#shared/values/value.ts';
import type { Point } from '../driver.ts';
import type { Connection } from './connection.ts';

/** Milliseconds between two looks at whether the subscription has caught up. */
const LOOK_INTERVAL = 20;

export interface Written extends Point {
  readonly connection: Connection;
}

/**
 * The points whose value in the table may be older than a write to them. A read must not answer from there: a panel
 * would take its write for undone, and start its next step from the old value.
 */
export class Echoes<Own extends Written> {
  readonly #clock: Clock;
  readonly #holds: (point: Own, value: Value | undefined) => boolean;
  /** Each with the number of its latest write. */
  readonly #awaited = new WeakMap<Own, number>();
  /** Resolves when the point's latest write has its outcome. */
  readonly #underWay = new WeakMap<Own, Promise<void>>();
  #writes = 0;

  /** `holds` says whether the table has this value of the PLC. */
  constructor(clock: Clock, holds: (point: Own, value: Value | undefined) => boolean) {
    this.#clock = clock;
    this.#holds = holds;
  }

  expect(point: Own, answer: Promise<void>): void {
    const end = (): void => {
      this.#awaited.set(point, ++this.#writes);
      if (this.#underWay.get(point) === ended) this.#underWay.delete(point);
    };
    const ended = answer.then(end, end);
    this.#underWay.set(point, ended);
  }

  /** Nothing if none of these is being written. */
  writesTo(points: readonly Own[]): Promise<unknown> | undefined {
    const writes = points.flatMap((point) => this.#underWay.get(point) ?? []);
    return writes.length > 0 ? Promise.all(writes) : undefined;
  }

  isAwaited(point: Own): boolean {
    return this.#awaited.has(point);
  }

  /** Resolves when the table has what the PLC has now, or the PLC has had the time to report that. */
  async catchUp(connection: Connection, points: readonly Own[]): Promise<void> {
    const { channel, settings } = connection;
    if (!channel || points.length === 0) return;
    const writes = this.#writes;
    const found = new Map<Own, Value | undefined>();
    // A subscription tells only its own changes, so it might never correct a value that was stored past it.
    const aside = (point: Own): Point => ({ ...point, report: (value) => void found.set(point, value) });
    await channel.read(channel.isPolled ? points : points.map(aside));
    const deadline = this.#clock.monotonic() + settings.poll + settings.timeout;
    const isBehind = (): boolean => [...found].some(([point, value]) => !this.#holds(point, value));
    while (isBehind() && connection.channel === channel && this.#clock.monotonic() < deadline)
      await new Promise<void>((resolve) => this.#clock.after(LOOK_INTERVAL, resolve));
    for (const point of points) if ((this.#awaited.get(point) ?? 0) <= writes) this.#awaited.delete(point);
  }
}
