import type { Action } from '../objects/actions.ts';
import { tidy } from '../text/numbers.ts';
import type { VariableRef } from '../values/operand.ts';
import { fromInteger, integerOf, numberOf, type Value, valueText } from '../values/value.ts';
import { valueTypeOf } from './appearance.ts';
import type { LiveObject, Stage } from './live-object.ts';
import type { Slot } from './variable-store.ts';

export type WriteAction = Extract<Action, { kind: 'set' | 'step' | 'toggle' }>;

/** Something that was not done. It is urgent when a machine may be left moving. */
export interface Refusal {
  readonly message: string;
  readonly urgent: boolean;
}

const NOT_GOOD = 'its current value is not known';
const BAD_LIMIT = 'a limit has no good value';
const UNSPELLED = 'a variable in its name has no good value';

/** Turns an object's write actions into writes, or into the reason why nothing was sent. */
export class Writer {
  readonly #stage: Stage;
  readonly #report: (refusal: Refusal) => void;

  constructor(stage: Stage, report: (refusal: Refusal) => void) {
    this.#stage = stage;
    this.#report = report;
  }

  /** Whether it was sent. A refusal is reported. */
  perform(object: LiveObject, action: WriteAction): boolean {
    const slot = this.targetOf(action.target ?? object.node.props.value);
    return slot !== undefined && this.#wasSent(slot, this.#attempt(object, action, slot));
  }

  /** The variable that a name stands for now. One that cannot be spelled is reported. */
  targetOf(variable: VariableRef | undefined): Slot | undefined {
    const slot = variable && this.#stage.store.slotOf(variable);
    if (variable && !slot) this.#wasSent(variable, UNSPELLED);
    return slot;
  }

  /** Writes `pressed`, and gives the function that writes `released` to the same variable, past any limit. */
  hold(object: LiveObject, pressed: Value, released: Value): (() => void) | undefined {
    const slot = this.targetOf(object.node.props.value);
    if (!slot || !this.#wasSent(slot, this.writeOwn(object, slot, pressed))) return undefined;
    const fail = (reason: string): void =>
      this.#report({ message: `${slot.name} may still be on. Its release failed: ${reason}.`, urgent: true });
    return () => {
      const reason = this.#send(object, slot, released, fail);
      if (reason !== undefined) fail(reason);
    };
  }

  /** A write to the object's own variable, within its limits. Gives the reason when nothing was sent. */
  writeOwn(object: LiveObject, slot: Slot, value: Value): string | undefined {
    const { limit1, limit2 } = object.node.props;
    const live = object.values();
    const [low, high] = [live.operand(limit1), live.operand(limit2)];
    if ((limit1 && numberOf(low) === undefined) || (limit2 && numberOf(high) === undefined)) return BAD_LIMIT;
    if (low !== undefined && isBelow(value, low)) return `${valueText(value)} is below the limit of ${valueText(low)}`;
    if (high !== undefined && isBelow(high, value))
      return `${valueText(value)} is above the limit of ${valueText(high)}`;
    return this.#send(object, slot, value);
  }

  #wasSent({ name }: Slot | VariableRef, reason: string | undefined): boolean {
    if (reason !== undefined) this.#report({ message: `${name} was not written: ${reason}.`, urgent: false });
    return reason === undefined;
  }

  #send(
    object: LiveObject | undefined,
    slot: Slot,
    value: Value,
    onFailure?: (reason: string) => void,
  ): string | undefined {
    const fail =
      onFailure ??
      ((reason: string) => this.#report({ message: `Writing ${slot.name} failed: ${reason}.`, urgent: false }));
    const type = object && valueTypeOf(object.node, this.#stage.compiled);
    return this.#stage.store.write(slot, value, type, (reason) => fail(reason.replace(/\.$/, '')));
  }

  #attempt(object: LiveObject, action: WriteAction, slot: Slot): string | undefined {
    const write = (value: Value): string | undefined =>
      action.target ? this.#send(undefined, slot, value) : this.writeOwn(object, slot, value);
    if (action.kind === 'set') {
      const { source } = action;
      const value = typeof source === 'string' ? this.#limitOf(object, source) : object.values().operand(source);
      return value === undefined ? 'the value to write is not known' : write(value);
    }
    const current = slot.good ? numberOf(slot.last) : undefined;
    if (current === undefined) return NOT_GOOD;
    if (action.kind === 'toggle') return write(current === 0 ? 1 : 0);

    const rises = action.by > 0;
    const limit = action.target ? undefined : this.#limitOf(object, rises ? 'limit2' : 'limit1');
    if (!action.target && object.node.props[rises ? 'limit2' : 'limit1'] && numberOf(limit) === undefined)
      return BAD_LIMIT;
    const fallsShort = (value: Value): boolean =>
      limit === undefined || (rises ? isBelow(value, limit) : isBelow(limit, value));
    // At or beyond the limit a step stops; it never jumps the other way.
    if (!fallsShort(slot.last ?? current)) return undefined;
    const next = sum(slot.last ?? current, action.by);
    return write(fallsShort(next) ? next : (limit ?? next));
  }

  /** With every digit. An empty limit is the end of the variable's type. */
  #limitOf(object: LiveObject, which: 'limit1' | 'limit2'): Value | undefined {
    const live = object.values();
    const operand = object.node.props[which];
    if (operand) return live.operand(operand);
    const type = valueTypeOf(object.node, this.#stage.compiled);
    if (type?.kind === 'integer') return fromInteger(which === 'limit1' ? type.min : type.max);
    return live.limits()[which === 'limit1' ? 0 : 1];
  }
}

// Whole numbers go through bigint, since a LINT has more digits than a number.
function sum(value: Value, by: number): Value {
  const [integer, step] = [integerOf(value), integerOf(by)];
  return integer !== undefined && step !== undefined ? fromInteger(integer + step) : tidy((numberOf(value) ?? 0) + by);
}

function isBelow(a: Value, b: Value): boolean {
  const exact = (value: Value): bigint | number =>
    typeof value === 'number' ? value : (integerOf(value) ?? numberOf(value) ?? Number.NaN);
  return exact(a) < exact(b);
}
