import { convert } from '#shared/values/convert.ts';
import type { Value } from '#shared/values/value.ts';
import type { Change } from '../driver.ts';
import type { Variable } from '../variable.ts';
import type { Variables } from '../variables.ts';

interface Write {
  readonly variable: Variable;
  readonly change: Change;
}

/** Carries out the writes to the server's own variables. A client's counts only once it is on the disk. */
export class Memory {
  readonly #variables: Variables;
  /** By the address and bit of each momentary button that is held, its release. */
  readonly #held = new Map<string, Write>();
  #save: (() => void) | undefined;
  #recall: ((key: string) => Value | undefined) | undefined;
  #batch: { readonly writes: Write[]; readonly saved: Promise<void> } | undefined;

  constructor(variables: Variables) {
    this.#variables = variables;
  }

  /**
   * `save` stores the variables as they stand, or throws a `Refusal`, and `recall` gives what is stored for a key.
   * Gives the function to call in the place of `save`.
   */
  keepWith(save: () => void, recall: (key: string) => Value | undefined): () => void {
    this.#save = save;
    this.#recall = recall;
    return () => this.#saveWith([]);
  }

  /** For a variable that an update brings. An earlier project may have had it. */
  firstValueOf({ key, type, initial }: Variable): Value {
    const kept = this.#recall?.(key);
    const conversion = kept === undefined ? undefined : convert(kept, type);
    return conversion?.ok ? conversion.value : initial;
  }

  write(variable: Variable, change: Change): void | Promise<void> {
    const write = { variable, change };
    const place = `${variable.address} ${'bit' in change ? change.bit : ''}`;
    const isPress = change.isPress && !change.isRelease;
    if (isPress) this.#held.set(place, { variable, change: releaseOf(write) });
    else this.#held.delete(place);
    // A button never waits for the disk, and a script may write many times a second.
    if (!this.#save || !change.isAnswered || isPress || change.isRelease) return this.#carryOut(write);
    // The writes of one request, such as a recipe's, share one save.
    this.#batch ??= { writes: [], saved: Promise.resolve().then(() => this.#commit()) };
    this.#batch.writes.push(write);
    return this.#batch.saved;
  }

  #commit(): void {
    const writes = this.#batch?.writes ?? [];
    this.#batch = undefined;
    this.#saveWith(writes);
    for (const write of writes) this.#carryOut(write);
  }

  /** Nobody sees the values meanwhile. A held button is saved as released, or a power cut would leave it pressed. */
  #saveWith(writes: readonly Write[]): void {
    const releases = [...this.#held.values()].flatMap(({ variable, change }) => {
      const current = this.#variables.find(variable.address);
      return current ? { variable: current, change } : [];
    });
    const before: [Variable, Value][] = [];
    try {
      for (const write of [...writes, ...releases]) {
        before.unshift([write.variable, write.variable.value]);
        write.variable.value = this.#valueAfter(write);
      }
      this.#save?.();
    } finally {
      for (const [variable, value] of before) variable.value = value;
    }
  }

  #carryOut(write: Write): void {
    this.#variables.store(write.variable, this.#valueAfter(write));
  }

  #valueAfter({ variable, change }: Write): Value {
    return 'value' in change ? change.value : this.#variables.withBit(variable, change);
  }
}

function releaseOf({ variable, change }: Write): Change {
  return 'bit' in change ? { bit: change.bit, isSet: false } : { value: variable.type?.kind === 'boolean' ? false : 0 };
}
