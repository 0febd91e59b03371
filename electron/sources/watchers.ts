import { addressKey } from '#shared/values/address.ts';

interface Watcher {
  readonly address: string;
  readonly onChange: () => void;
}

/** Who wants to hear of which address. The address need not exist. */
export class Watchers {
  /** Most addresses have one watcher, and a set for each would cost memory and time. */
  readonly #byKey = new Map<string, Watcher | Set<Watcher>>();

  /** Returns the function that removes the watcher. */
  add(address: string, onChange: () => void): () => void {
    const key = addressKey(address);
    const watcher = { address, onChange };
    const others = this.#byKey.get(key);
    this.#byKey.set(key, others instanceof Set ? others.add(watcher) : others ? new Set([others, watcher]) : watcher);
    return () => {
      const all = this.#byKey.get(key);
      if (all instanceof Set ? all.delete(watcher) && all.size === 0 : all === watcher) this.#byKey.delete(key);
    };
  }

  tell(key: string): void {
    const all = this.#byKey.get(key);
    if (all instanceof Set) for (const watcher of all) watcher.onChange();
    else all?.onChange();
  }

  *[Symbol.iterator](): Generator<[key: string, watcher: Watcher]> {
    for (const [key, all] of this.#byKey) for (const watcher of all instanceof Set ? all : [all]) yield [key, watcher];
  }
}
