import type { Clock } from '../../base/clock.ts';
import { Listeners } from '../../base/listeners.ts';
import * as refusals from '../../base/refusals.ts';
import type { Slot } from '../../values/slot.ts';
import { type Value, valuesEqual } from '../../values/value.ts';
import type { WebMIData } from '../../webmi/api.ts';
import { isGood } from '../../webmi/data.ts';
import { DENIED } from '../../webmi/replies.ts';
import type { Refusal } from './refusal.ts';
import type { Failure, VariableStore } from './variable-store.ts';

/** A press that has waited this long for its turn is dropped once its finger has gone: a jog must not run by itself. */
const LONGEST_WAIT_WITHOUT_FINGER = 300;
const RETRY_INTERVAL = 2000;

/** A press whose release the server has not yet taken. */
export interface OwedRelease {
  readonly name: string;
  readonly address: string;
  readonly pressed: Value;
  readonly released: Value;
}

/** Keeps the owed releases for the next page, in case this one closes or crashes first. */
export interface ReleaseMemory {
  load(): readonly OwedRelease[];
  keep(release: OwedRelease): void;
  forget(address: string): void;
}

interface Debt extends OwedRelease {
  /** The presses that may have reached the server, or still may. */
  presses: number;
  /** Rises with each press, so that a late answer does not settle a newer one. */
  turn: number;
  isHeld: boolean;
  /** A release, or the read before it, is under way. */
  isBusy: boolean;
  /** The operator has been warned, and this ends the warning. */
  warning?: Listeners;
}

export interface MomentaryParts {
  readonly data: WebMIData;
  readonly clock: Clock;
  readonly store: VariableStore;
  readonly memory: ReleaseMemory | undefined;
  report(refusal: Refusal): void;
}

/**
 * The presses of momentary buttons, until the server has their releases. A release is the one write that is sent
 * again: whenever the link allows, and only while the variable still holds the pressed value.
 */
export class Momentary {
  readonly #parts: MomentaryParts;
  readonly #debts = new Map<string, Debt>();
  /** It listens only while it owes something, and so outlives its runtime for no longer than that. */
  #stops: (() => void)[] = [];
  #cancelRetry: (() => void) | undefined;

  constructor(parts: MomentaryParts) {
    this.#parts = parts;
    for (const owed of parts.memory?.load() ?? []) this.#owe(owed).presses++;
    this.#retry();
  }

  /** Both values are prepared. Gives the function that releases. */
  press(slot: Slot, pressed: Value, released: Value, onFailure: (failure: Failure) => void): () => void {
    const { store, clock, memory } = this.#parts;
    const { name, address } = slot;
    if (address === undefined) {
      store.send([{ slot, value: pressed }], {});
      return () => store.send([{ slot, value: released }], {});
    }
    const debt = this.#owe({ name, address, pressed, released });
    const pressedAt = clock.monotonic();
    let isLifted = false;
    let wasRefused = false;
    debt.presses++;
    debt.turn++;
    debt.isHeld = true;
    memory?.keep({ name, address, pressed, released });
    store.send([{ slot, value: pressed }], {
      isPress: true,
      isAbsolute: true,
      objection: () =>
        isLifted && clock.monotonic() - pressedAt > LONGEST_WAIT_WITHOUT_FINGER
          ? 'the button was let go before the server had answered an earlier write'
          : undefined,
      onFailure: (_, failure) => {
        wasRefused = !failure.isInDoubt;
        if (wasRefused && --debt.presses === 0) this.#settle(debt);
        onFailure(failure);
      },
    });
    return () => {
      isLifted = true;
      debt.isHeld = false;
      this.#release(debt, () => wasRefused);
    };
  }

  #owe(owed: OwedRelease): Debt {
    const { data } = this.#parts;
    if (this.#debts.size === 0) {
      this.#stops = [
        data.onLinkChange(() => this.#retry()),
        data.onLeave(() => this.#releaseAll()),
        data.addEventListener('clientvariableschange', () => this.#retry()),
      ];
    }
    const debt = this.#debts.get(owed.address) ?? { ...owed, presses: 0, turn: 0, isHeld: false, isBusy: false };
    this.#debts.set(owed.address, debt);
    return debt;
  }

  #settle(debt: Debt): void {
    if (this.#debts.get(debt.address) !== debt) return;
    this.#debts.delete(debt.address);
    this.#parts.memory?.forget(debt.address);
    debt.warning?.emit();
    if (this.#debts.size > 0) return;
    this.#cancelRetry?.();
    for (const stop of this.#stops.splice(0)) stop();
  }

  /** `isNeedless`: its press never reached the variable. */
  #release(debt: Debt, isNeedless = (): boolean => false): void {
    if (isNeedless()) {
      this.#retry();
      return;
    }
    const { turn } = debt;
    debt.isBusy = true;
    const fail = (reason: string): void => {
      debt.isBusy = false;
      if (!isNeedless()) this.#warn(debt, reason);
      this.#retrySoon();
    };
    const { store } = this.#parts;
    // The project may have changed, so the name need not lead to the address any more.
    const reason = store.send([{ slot: store.slotAt(debt.address, debt.name), value: debt.released }], {
      isRelease: true,
      objection: () => (isNeedless() ? 'its press was not written' : undefined),
      onFailure: (_, failure) => fail(failure.reason),
      onTaken: () => {
        debt.isBusy = false;
        if (debt.turn === turn) this.#settle(debt);
      },
    });
    if (reason !== undefined) fail(reason);
  }

  #warn(debt: Debt, reason: string): void {
    if (debt.warning || this.#debts.get(debt.address) !== debt) return;
    debt.warning = new Listeners();
    const message = refusals.releaseFailed({ name: debt.name, reason });
    this.#parts.report({ message, urgent: true, onResolved: debt.warning });
  }

  /** Even those that are under way, since a closing page may take them along. */
  #releaseAll(): void {
    for (const debt of this.#debts.values()) if (!debt.isHeld) this.#release(debt);
  }

  #retrySoon(): void {
    this.#cancelRetry?.();
    if (this.#debts.size > 0 && this.#parts.data.linkState === 'connected')
      this.#cancelRetry = this.#parts.clock.after(RETRY_INTERVAL, () => this.#retry());
  }

  #retry(): void {
    const { data } = this.#parts;
    for (const debt of data.linkState === 'connected' ? [...this.#debts.values()] : []) {
      if (debt.isHeld || debt.isBusy) continue;
      const { turn } = debt;
      debt.isBusy = true;
      data.read(debt.address, (item) => {
        debt.isBusy = false;
        if (debt.turn !== turn) return this.#retrySoon();
        if (isGood(item) && !valuesEqual(item.value, debt.pressed)) this.#settle(debt);
        // A variable that may be written but not read is released unseen.
        else if (isGood(item) || item.error === DENIED) this.#release(debt);
        else this.#retrySoon();
      });
    }
  }
}
