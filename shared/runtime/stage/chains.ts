import * as refusals from '../../base/refusals.ts';
import type { SceneNode } from '../../compile/scene.ts';
import type { Slot } from '../../values/slot.ts';
import { numberOf, type Value, valueText } from '../../values/value.ts';
import type { LiveObject } from './live-object.ts';
import type { Refusal } from './refusal.ts';
import type { VariableStore } from './variable-store.ts';

/** How often one object may act in a chain of actions, each of which set off the next. */
const MAX_ROUNDS = 10;
const MAX_NAMED = 5;

/** The objects whose actions have led here, oldest first. */
export type Chain = readonly SceneNode[];

interface Echo {
  readonly value: Value;
  readonly chain: Chain;
  readonly heardBy: WeakSet<LiveObject>;
}

/**
 * Stops limit and init actions that set each other off without end. It goes by cause, not by rate: a value that the PLC
 * sets and an action resets is a handshake, however fast, and a loop over a slow link is still a loop.
 */
export class Chains {
  readonly #store: VariableStore;
  readonly #report: (refusal: Refusal) => void;
  readonly #echoes = new WeakMap<Slot, Echo>();
  #running: Chain = [];

  constructor(store: VariableStore, report: (refusal: Refusal) => void) {
    this.#store = store;
    this.#report = report;
    store.onWrite.add(({ slot, value }) => {
      if (this.#running.length === 0 || holds(slot, value)) this.#echoes.delete(slot);
      else this.#echoes.set(slot, { value, chain: this.#running, heardBy: new WeakSet() });
    });
    store.onWriteFailed.add(({ slot }) => this.#echoes.delete(slot));
  }

  /** Empty unless an action that nobody pressed is running. */
  get running(): Chain {
    return this.#running;
  }

  /** The longest chain whose write has reached the object since this was last asked. */
  causeOf(object: LiveObject): Chain {
    let cause: Chain = [];
    for (const variable of object.node.variables) {
      const slot = this.#store.slotOf(variable);
      const echo = slot && this.#echoes.get(slot);
      if (!echo || echo.heardBy.has(object) || !holds(slot, echo.value)) continue;
      echo.heardBy.add(object);
      if (echo.chain.length > cause.length) cause = echo.chain;
    }
    return cause;
  }

  /** Runs the object's actions as the next link of `cause`, unless the chain has come round to it too often. */
  extend({ node }: LiveObject, cause: Chain, act: () => void): void {
    if (cause.filter((link) => link === node).length >= MAX_ROUNDS) {
      const names = [...new Set(cause.slice(cause.lastIndexOf(node)))].map(({ address }) => address);
      const named = names.slice(0, MAX_NAMED).join(', ') + (names.length > MAX_NAMED ? ' and others' : '');
      this.#report({ message: refusals.actionLoop({ limit: MAX_ROUNDS, objects: named }), urgent: false });
      return;
    }
    this.#running = [...cause, node];
    try {
      act();
    } finally {
      this.#running = [];
    }
  }
}

function holds({ last }: Slot, value: Value): boolean {
  if (last === undefined) return false;
  const [held, written] = [numberOf(last), numberOf(value)];
  // A server may keep a number as a REAL.
  return held === undefined || written === undefined
    ? valueText(last) === valueText(value)
    : held === written || (!Number.isInteger(written) && Math.fround(held) === Math.fround(written));
}
