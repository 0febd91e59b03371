import { nameKey } from '#shared/base/name-key.ts';

/** Gives out names of which no two are the same, whatever their case. */
export class Names {
  readonly #taken: Set<string>;
  readonly #counts = new Map<string, number>();

  constructor(taken: Iterable<string> = []) {
    this.#taken = new Set(Array.from(taken, nameKey));
  }

  /** The wanted one, else that with `_2`, `_3` and so on. */
  take(wanted: string): string {
    let count = this.#counts.get(nameKey(wanted)) ?? 1;
    const numbered = (): string => (count === 1 ? wanted : `${wanted}_${count}`);
    while (this.#taken.has(nameKey(numbered()))) count++;
    this.#counts.set(nameKey(wanted), count);
    this.#taken.add(nameKey(numbered()));
    return numbered();
  }
}

/** Letters, digits and `_`, which a PLC, a file system and a sheet's tab all take. */
export function identifierOf(text: string): string {
  return text.replace(/[^a-z\d]+/gi, '_').replace(/^_|_$/g, '');
}
