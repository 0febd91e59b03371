import { addressKey } from '#shared/values/address.ts';

interface Watcher {
  readonly address: string;
  readonly onChange: () => void;
}

/** Who wants to hear of which address. The address need not exist. */
export class Watchers {
  readonly #byKey = new Map<string, Set<Watcher>>();

  /** Returns the function that removes the watcher. */
  add(address: string, onChange: () => void): () => void {
    const key = addressKey(address);
    const watcher = { address, onChange };
    const watchers = this.#byKey.get(key) ?? new Set();
    this.#byKey.set(key, watchers.add(watcher));
    return () => {
      if (watchers.delete(watcher) && watchers.size === 0) this.#byKey.delete(key);
    };
  }

  tell(key: string): void {
    for (const watcher of this.#byKey.get(key) ?? []) watcher.onChange();
  }

  *[Symbol.iterator](): Generator<[key: string, watcher: Watcher]> {
    for (const [key, watchers] of this.#byKey) for (const watcher of watchers) yield [key, watcher];
  }
}
