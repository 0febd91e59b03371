import { randomBytes } from 'node:crypto';
import { pairsOf, valuesOf } from '#shared/host/secrets.ts';
import type { Call } from './target.ts';

/** One time of being armed. */
export class Arming {
  readonly token = randomBytes(24).toString('hex');
  readonly #releaseTime: number;
  /** The addresses whose last write was a 1, as a momentary button's press is. */
  readonly #pressed = new Set<string>();
  #endedAt: number | undefined;

  /** A release may wait behind a write that the server is slow to answer, for `releaseTime` at most. */
  constructor(releaseTime: number) {
    this.#releaseTime = releaseTime;
  }

  get isOn(): boolean {
    return this.#endedAt === undefined;
  }

  end(): void {
    this.#endedAt ??= performance.now();
  }

  /** Whether the call sets back to 0 what this arming set to 1. That passes even after the end: a jog must stop. */
  isRelease(call: Call): boolean {
    const writes = writesOf(call);
    const isInTime = this.#endedAt === undefined || performance.now() - this.#endedAt < this.#releaseTime;
    const releases = ([address, value]: Write): boolean => this.#pressed.has(address) && /^(0|false)$/.test(value);
    return call.token === this.token && isInTime && writes.length === 1 && writes.every(releases);
  }

  permits(call: Call): boolean {
    return call.token === this.token && this.isOn;
  }

  notePassed(call: Call): void {
    for (const [address, value] of writesOf(call)) {
      if (/^(1|true)$/.test(value)) this.#pressed.add(address);
      else this.#pressed.delete(address);
    }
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
