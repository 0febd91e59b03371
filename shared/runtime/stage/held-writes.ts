import { nameKey } from '../../base/name-key.ts';
import type { Slot } from '../../values/slot.ts';
import type { Value } from '../../values/value.ts';
import type { LiveObject } from './live-object.ts';

export interface HeldWrite {
  readonly object: LiveObject;
  readonly slot: Slot;
  readonly value: Value;
}

/** What the members of consistency groups have been set to, and nobody has committed yet. */
export class HeldWrites {
  readonly #onChange: () => void;
  #writes: readonly HeldWrite[] = [];

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  /** In place of what its group held for that variable. */
  hold(write: HeldWrite): void {
    this.#writes = [
      ...this.#writes.filter((held) => held.slot !== write.slot || !sameGroup(held.object, groupOf(write.object))),
      write,
    ];
    this.#onChange();
  }

  valueFor(object: LiveObject, slot: Slot | undefined): Value | undefined {
    return this.#writes.find((held) => held.slot === slot && sameGroup(held.object, groupOf(object)))?.value;
  }

  /** Gives a group's writes, and holds them no longer. */
  take(group: string): HeldWrite[] {
    return this.drop(({ object }) => sameGroup(object, group));
  }

  drop(applies: (write: HeldWrite) => boolean = () => true): HeldWrite[] {
    const dropped = this.#writes.filter(applies);
    if (dropped.length === 0) return dropped;
    this.#writes = this.#writes.filter((write) => !dropped.includes(write));
    this.#onChange();
    return dropped;
  }

  /** A group goes whole or not at all, so losing one member's write loses the others'. */
  dropGroupsOf(applies: (object: LiveObject) => boolean): void {
    for (const { object } of this.#writes.filter((write) => applies(write.object))) this.take(groupOf(object));
  }
}

function groupOf(object: LiveObject): string {
  return object.node.props.consistencyGroup ?? '';
}

function sameGroup(object: LiveObject, group: string): boolean {
  return nameKey(groupOf(object)) === nameKey(group);
}
