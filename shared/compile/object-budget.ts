import type { Message } from '../base/message.ts';
import * as messages from '../base/messages.ts';
import { type Groups, MAX_GROUP_DEPTH, placingRowsOf } from './groups.ts';
import type { Container, ObjectRow, Structure } from './structure.ts';

export const MAX_OBJECTS_PER_PAGE = 100_000;
export const MAX_OBJECTS = 200_000;

/** The row with which there are too many objects. */
export interface Excess {
  readonly row: ObjectRow;
  readonly message: Message;
}

export function pageExcessMessage(added: string, { name }: Container): Message {
  return messages.pageTooFull({ added, name, limit: MAX_OBJECTS_PER_PAGE });
}

/** Counts objects before any is made, so that a refusal costs neither time nor memory. */
export class ObjectBudget {
  readonly #groups: Groups;
  readonly #excesses = new Map<Container, Excess>();
  /** Of the project as a whole. Its row may head a definition that is never expanded on its own. */
  readonly overdraft: Excess | undefined;
  /** Counted no further than to the overdraft. */
  readonly total: number;

  constructor({ containers }: Structure, groups: Groups) {
    this.#groups = groups;
    let total = 0;
    for (const container of containers) {
      total += this.#count(container);
      if (total <= MAX_OBJECTS) continue;
      const message = messages.projectTooFull({ name: container.name, limit: MAX_OBJECTS });
      this.overdraft = { row: container.head, message };
      break;
    }
    this.total = total;
  }

  excessOf(container: Container): Excess | undefined {
    return this.#excesses.get(container);
  }

  #count(container: Container): number {
    // No row of a page closes a circle, so its instances of one group are all alike.
    if (container.kind === 'page') {
      let total = container.members.length;
      for (const [name, rows] of placingRowsOf(container))
        total += rows.length * (this.#objectsOf(this.#groups.named(name)) - 1);
      if (total <= MAX_OBJECTS_PER_PAGE) return total;
    }
    let count = 0;
    for (const row of container.members) {
      count += this.#groups.cycles.has(row) ? 1 : this.#objectsOf(this.#groups.definitionOf(row));
      if (count <= MAX_OBJECTS_PER_PAGE) continue;
      this.#excesses.set(container, { row, message: pageExcessMessage(row.name || `#${row.type}`, container) });
      return 0;
    }
    return count;
  }

  /** An instance that is refused on its own leaves one placeholder. */
  #objectsOf(group: Container | undefined): number {
    if (!group) return 1;
    const { objects, depth } = this.#groups.extentOf(group);
    return depth > MAX_GROUP_DEPTH || objects > MAX_OBJECTS_PER_PAGE ? 1 : objects;
  }
}
