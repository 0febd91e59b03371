import { randomBytes } from 'node:crypto';
import { pairsOf, valuesOf } from '#shared/values/secrets.ts';
import type { Call } from './target.ts';

/** Whether a link is armed, and the releases that it owes from earlier times. */
export class Arming {
  /** Of the present time of being armed. */
  token: string | undefined;
  readonly #earlierTokens = new Set<string | undefined>();
  /** The addresses that were set to 1, as by a momentary button's press, each with the number of that write. */
  readonly #pressed = new Map<string, number>();
  #writes = 0;

  get owed(): string[] {
    return [...this.#pressed.keys()];
  }

  begin(): string {
    this.token = randomBytes(24).toString('hex');
    this.#earlierTokens.add(this.token);
    return this.token;
  }

  end(): void {
    this.token = undefined;
  }

  /** Whether the call sets back to 0 what was set to 1 while armed. That passes even after the end: a jog must stop. */
  isRelease(call: Call): boolean {
    const writes = writesOf(call);
    const releases = ([address, value]: Write): boolean => this.#pressed.has(address) && /^(0|false)$/.test(value);
    return this.#earlierTokens.has(call.token) && writes.length === 1 && writes.every(releases);
  }

  permits(call: Call): boolean {
    return this.token !== undefined && call.token === this.token;
  }

  /** Returns the function to call when the server has taken the call. Until then a release is still owed. */
  notePassed(call: Call): () => void {
    const [writes, number] = [writesOf(call), ++this.#writes];
    for (const [address, value] of writes) if (/^(1|true)$/.test(value)) this.#pressed.set(address, number);
    return () => {
      for (const [address] of writes)
        if ((this.#pressed.get(address) ?? number) < number) this.#pressed.delete(address);
    };
  }
}

type Write = readonly [address: string, value: string];

/** None, unless the call is a write with nothing else in it. */
function writesOf({ command, form }: Call): Write[] {
  const pairs = command === 'write' ? pairsOf(form) : [];
  const [addresses, values] = [valuesOf(pairs, 'address[]'), valuesOf(pairs, 'value[]')];
  if (addresses.length !== values.length || pairs.length !== 2 * values.length) return [];
  return addresses.map((address, index) => [address, values[index] ?? '']);
}
