import type { Clock } from '../../base/clock.ts';
import { type Value, valuesEqual } from '../../values/value.ts';
import type { WebMIData } from '../../webmi/api.ts';
import { isGood } from '../../webmi/data.ts';

/** By then a server has usually published a written value. */
const ECHO_TIME = 250;

export interface OwnWrite {
  readonly value: Value;
  /** It has also failed when one before it has, since it may have been computed from that. */
  state: 'open' | 'taken' | 'failed';
}

/**
 * What this panel has written to one variable and not yet seen come back. A step or a toggle starts from the last of
 * them, so that quick input counts on a slow link. They are never shown: the screen has only what the server says.
 */
export class OwnWrites {
  readonly #address: string;
  readonly #data: WebMIData;
  readonly #clock: Clock;
  /** In their order. */
  #unheard: OwnWrite[] = [];
  #open: OwnWrite[] = [];
  #shown: Value | undefined;
  #cancelCheck: (() => void) | undefined;
  #isUnsure = false;

  constructor(address: string, data: WebMIData, clock: Clock) {
    this.#address = address;
    this.#data = data;
    this.#clock = clock;
  }

  /** The value that the variable is about to have, unless that is the one shown. */
  get expected(): Value | undefined {
    return (this.#open.at(-1) ?? this.#unheard.at(-1))?.value;
  }

  /** The server could not say whether the PLC took a write, so the shown value may be from before it. */
  get isUnsure(): boolean {
    return this.#isUnsure;
  }

  add(value: Value): OwnWrite {
    const write: OwnWrite = { value, state: 'open' };
    const before = this.expected ?? this.#shown;
    // A server publishes only changes.
    if (before === undefined || !valuesEqual(before, value)) this.#unheard.push(write);
    this.#open.push(write);
    this.#cancelCheck?.();
    return write;
  }

  answered(write: OwnWrite, isTaken: boolean, isInDoubt = false): void {
    if (isInDoubt && this.#shown !== undefined) this.#isUnsure = true;
    write.state = isTaken ? 'taken' : 'failed';
    const index = this.#open.indexOf(write);
    // Those that follow a failed one will be refused, so nothing may build on them.
    const over = index < 0 ? [] : this.#open.splice(index, isTaken ? 1 : Infinity);
    if (!isTaken) {
      for (const follower of over) follower.state = 'failed';
      this.#unheard = this.#unheard.filter((other) => !over.includes(other));
    }
    // Nothing comes back for a variable that is not subscribed.
    if (this.#shown === undefined) this.#unheard = this.#unheard.filter(({ state }) => state === 'open');
    this.#checkSoon();
  }

  /** Takes what the subscription says, or nothing for a value that is not good. */
  heard(value: Value | undefined): void {
    this.#shown = value;
    if (value === undefined) this.#isUnsure = false;
    const index = value === undefined ? -1 : this.#unheard.findIndex((write) => valuesEqual(write.value, value));
    // Any other value is the PLC's own doing, and newer than what it has taken from us.
    this.#unheard = index >= 0 ? this.#unheard.slice(index + 1) : this.#unheard.filter(({ state }) => state === 'open');
    this.#checkSoon();
  }

  /** The PLC may have undone a write so quickly that nothing was published. Only a read can tell. */
  #checkSoon(): void {
    this.#cancelCheck?.();
    const isSettled = this.#unheard.length === 0 && !this.#isUnsure;
    if (this.#open.length > 0 || isSettled || this.#shown === undefined) return;
    let isCancelled = false;
    const stopTimer = this.#clock.after(ECHO_TIME, () =>
      this.#data.read(this.#address, (item) => {
        const { expected } = this;
        if (isCancelled) return;
        if (!isGood(item)) return this.#isUnsure ? this.#checkSoon() : undefined;
        if (!this.#isUnsure && (expected === undefined || valuesEqual(item.value, expected))) return;
        this.#isUnsure = false;
        const isShown = this.#shown !== undefined && valuesEqual(item.value, this.#shown);
        this.#unheard = isShown ? [] : [{ value: item.value, state: 'taken' }];
      }),
    );
    this.#cancelCheck = () => {
      isCancelled = true;
      stopTimer();
    };
  }
}
