import { type AlarmItem, isActive } from '../../webmi/data.ts';
import { timeOf } from '../kit/alarm-feed.ts';

type Occurrence = { -readonly [Key in keyof AlarmItem]: AlarmItem[Key] | undefined } & { address: string };

export const occurrenceKey = ({ AlarmId, address, activetime }: AlarmItem): string =>
  AlarmId ?? `${activetime} ${address}`;

/** Makes one row for each time that an alarm came from its changes, which may arrive in any order and more than once. */
export class Occurrences {
  readonly #byKey = new Map<string, Occurrence>();
  /** By the key of the unacknowledged one that it followed. */
  readonly #successors = new Map<string, Occurrence>();

  get size(): number {
    return this.#byKey.size;
  }

  /** The newest first. A row stays the same object when it changes. */
  sorted(accepts: (alarm: AlarmItem) => boolean): AlarmItem[] {
    const all = [...this.#byKey.values()] as AlarmItem[];
    return all
      .filter(accepts)
      .sort((a, b) => (b.activetime ?? 0) - (a.activetime ?? 0) || (a.address < b.address ? -1 : 1));
  }

  take(change: AlarmItem): void {
    const { address, AlarmId, ParentId, eventtext, priority, number, timestamp, acktime } = change;
    const key = occurrenceKey(change);
    const row: Occurrence = this.#byKey.get(key) ?? {
      address,
      AlarmId,
      ParentId,
      eventtext,
      priority,
      number,
      class: change.class,
      activetime: timeOf(change),
    };
    this.#byKey.set(key, row);
    if (ParentId !== undefined) this.#successors.set(ParentId, row);
    if (!isActive(change)) row.inactivetime ??= change.inactivetime || timestamp;
    // A later comment has its own author, so the earliest change that is acknowledged tells who did it.
    if (acktime && (timestamp ?? 0) < (row.timestamp ?? Infinity))
      Object.assign(row, { acktime, timestamp, username: change.username });
    this.#passOn(this.#successors.get(key) ?? row);
  }

  /** Acknowledging an alarm that came again acknowledges its earlier times too. */
  #passOn({ ParentId, acktime, username }: Occurrence): void {
    let earlier = acktime ? this.#byKey.get(ParentId ?? '') : undefined;
    while (earlier && !earlier.acktime) {
      Object.assign(earlier, { acktime, username });
      earlier = this.#byKey.get(earlier.ParentId ?? '');
    }
  }
}
