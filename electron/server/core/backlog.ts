import { type ItemType, VALUE_ITEM } from '#shared/webmi/filter/parse.ts';
import { LIMITS } from './limits.ts';

export interface Change {
  /** The watch or the filter that it is for. */
  readonly owner: object;
  readonly type: ItemType;
  /** With the owner and the type, what it is the latest state of. */
  readonly subject: string;
  /** The item for the wire, or nothing if the user may no longer see it. */
  present(): object | undefined;
}

/** The changes that wait for a session's next `publish`. */
export class Backlog {
  #changes: Change[] = [];
  /** How many were left by the last thinning. */
  #kept = 0;

  get size(): number {
    return this.#changes.length;
  }

  /** `room` is how many may wait, beyond `LIMITS.backlog`, before steps are dropped. */
  add(change: Change, room: number): void {
    if (this.#changes.push(change) > Math.max(room, 2 * this.#kept) + LIMITS.backlog) this.#thin();
  }

  take(count: number): object[] {
    const items: object[] = [];
    for (const change of this.#changes.splice(0, count)) {
      const item = change.present();
      if (item) items.push(item);
    }
    this.#kept = Math.min(this.#kept, this.#changes.length);
    return items;
  }

  dropFor(owners: ReadonlySet<object>): void {
    if (owners.size > 0) this.#changes = this.#changes.filter(({ owner }) => !owners.has(owner));
  }

  /** A client that has fallen behind loses the steps between, those of values first, and never a latest state. */
  #thin(): void {
    const seen = new Map<object, Set<string>>();
    let steps = 0;
    const isKept = ({ owner, type, subject }: Change): boolean => {
      const subjects = seen.get(owner) ?? new Set();
      const isLatest = !subjects.has(type + subject);
      seen.set(owner, subjects.add(type + subject));
      return isLatest || (type !== VALUE_ITEM && ++steps <= LIMITS.backlog);
    };
    this.#changes = this.#changes.reverse().filter(isKept).reverse();
    this.#kept = this.#changes.length;
  }
}
