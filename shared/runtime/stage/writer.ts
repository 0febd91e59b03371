import * as refusals from '../../base/refusals.ts';
import type { Action } from '../../objects/kit/actions.ts';
import { subjectOf, targetOf } from '../../objects/kit/property-values.ts';
import { tidy } from '../../text/numbers.ts';
import { isBelow } from '../../values/bounds.ts';
import type { Conversion } from '../../values/convert.ts';
import type { DataType } from '../../values/data-types.ts';
import type { VariableRef } from '../../values/operand.ts';
import type { Slot } from '../../values/slot.ts';
import { fromInteger, integerOf, numberOf, type Value, valueText } from '../../values/value.ts';
import { valueTypeOf } from './appearance.ts';
import { conversionOf, NO_CONVERSION, stepInPlcUnit } from './entry-notation.ts';
import type { HeldWrites } from './held-writes.ts';
import type { LiveObject } from './live-object.ts';
import type { Momentary } from './momentary.ts';
import type { Refusal } from './refusal.ts';
import type { Stage } from './stage.ts';

export type WriteAction = Extract<Action, { kind: 'set' | 'step' | 'toggle' }>;

const NOT_GOOD = 'its current value is not known';
const BAD_LIMIT = 'a limit has no good value';
/** Its release could not be followed up, since the server has no such variable to read. */
const NOT_MOMENTARY = 'a momentary button needs a variable that this server has, not one that the panel computes';
const UNSPELLED = 'a variable in its name has no good value';

/** Turns an object's write actions into writes, or into the reason why nothing was sent. */
export class Writer {
  readonly #stage: Stage;
  readonly #held: HeldWrites;
  readonly #momentary: Momentary;
  readonly #report: (refusal: Refusal) => void;

  constructor(stage: Stage, held: HeldWrites, momentary: Momentary, report: (refusal: Refusal) => void) {
    this.#stage = stage;
    this.#held = held;
    this.#momentary = momentary;
    this.#report = report;
  }

  /** Whether it was sent. A refusal is reported. */
  perform(object: LiveObject, action: WriteAction): boolean {
    const slot = this.slotOf(action.target ?? object.node.props.value);
    return slot !== undefined && this.#wasSent(slot, this.#attempt(object, action, slot));
  }

  /** Writes a control's value, or has its consistency group hold it. Whether that was done; a refusal is reported. */
  change(object: LiveObject, value: Value): boolean {
    const slot = this.slotOf(targetOf(object.node.props));
    if (!slot) return false;
    if (!object.node.props.consistencyGroup) return this.#wasSent(slot, this.writeOwn(object, slot, value));
    const prepared = this.#stage.store.prepare(slot, value, this.#statedType(object));
    const reason = limitFault(object, value) ?? (prepared.ok ? undefined : prepared.reason);
    if (reason === undefined && prepared.ok) this.#held.hold({ object, slot, value: prepared.value });
    return this.#wasSent(slot, reason);
  }

  /** Sends what a consistency group holds in one request, or none of it. */
  commit(group: string): boolean {
    const writes = this.#held.take(group);
    const stale = writes.find(({ object, value }) => !object.isOperable || limitFault(object, value) !== undefined);
    const reason = stale
      ? `${stale.object.node.address} can no longer be set so`
      : this.#stage.store.send(writes, { onFailure: (slot, failure) => this.#reportFailure(slot, failure.reason) });
    return this.#wasSent({ name: group }, reason, refusals.groupNotWritten);
  }

  discard(group: string): void {
    this.#held.take(group);
  }

  /** For an input that declines to write. Without a reason, it computes from a value that is not good. */
  refuse(object: LiveObject, reason = NOT_GOOD): void {
    this.#wasSent(targetOf(object.node.props) ?? { name: object.node.address }, reason);
  }

  /** The variable that a name stands for now. One that cannot be spelled is reported. */
  slotOf(variable: VariableRef | undefined): Slot | undefined {
    const slot = variable && this.#stage.store.slotOf(variable);
    if (variable && !slot) this.#wasSent(variable, UNSPELLED);
    return slot;
  }

  /** Writes `pressed`, and gives the function that writes `released` to the same variable, past any limit. */
  hold(object: LiveObject, pressed: Value, released: Value): (() => void) | undefined {
    const slot = this.slotOf(object.node.props.value);
    if (!slot) return undefined;
    const prepare = (value: Value): Conversion => this.#stage.store.prepare(slot, value, this.#statedType(object));
    const [on, off] = [prepare(pressed), prepare(released)];
    const reason =
      (this.#stage.store.writesThrough(slot) ? NOT_MOMENTARY : undefined) ??
      limitFault(object, pressed) ??
      (on.ok ? (off.ok ? undefined : off.reason) : on.reason);
    if (!this.#wasSent(slot, reason) || !on.ok || !off.ok) return undefined;
    return this.#momentary.press(slot, on.value, off.value, (failure) => this.#reportFailure(slot, failure.reason));
  }

  /** The value that an input of the object computes from. */
  currentOf(object: LiveObject): Value | undefined {
    const { subject } = object;
    return subject ? this.#stage.store.baseOf(subject) : object.values().value;
  }

  /** A write to the object's own variable, within its limits. Gives the reason when nothing was sent. */
  writeOwn(object: LiveObject, slot: Slot, value: Value): string | undefined {
    return limitFault(object, value) ?? this.#send(object, slot, value);
  }

  #wasSent({ name }: { readonly name: string }, reason: string | undefined, refusal = refusals.notWritten): boolean {
    if (reason !== undefined) this.#report({ message: refusal({ name, reason }), urgent: false });
    return reason === undefined;
  }

  #send(object: LiveObject | undefined, slot: Slot, value: Value): string | undefined {
    const type = object && this.#statedType(object);
    return this.#stage.store.write(slot, value, type, (reason) => this.#reportFailure(slot, reason));
  }

  /** VarType is that of the variable shown. It says nothing of a command that goes to another. */
  #statedType({ node }: LiveObject): DataType | undefined {
    const writesSubject = targetOf(node.props)?.key === subjectOf(node.props)?.key;
    return writesSubject ? valueTypeOf(node, this.#stage.compiled) : undefined;
  }

  #reportFailure(slot: Slot, reason: string): void {
    // A server's reason may begin with the address.
    const cause = reason.startsWith(`${slot.name}: `) ? reason.slice(slot.name.length + 2) : reason;
    this.#report({ message: refusals.writeFailed({ name: slot.name, reason: cause }), urgent: false });
  }

  #attempt(object: LiveObject, action: WriteAction, slot: Slot): string | undefined {
    const write = (value: Value): string | undefined =>
      action.target ? this.#send(undefined, slot, value) : this.writeOwn(object, slot, value);
    const conversion = action.target ? [] : conversionOf(object);
    if (!conversion) return NO_CONVERSION;
    if (action.kind === 'set') {
      const { source } = action;
      const value = typeof source === 'string' ? this.#limitOf(object, source) : object.values().operand(source);
      return value === undefined ? 'the value to write is not known' : write(value);
    }
    const base = this.#stage.store.baseOf(slot);
    const current = numberOf(base);
    if (base === undefined || current === undefined) return NOT_GOOD;
    if (action.kind === 'toggle') return write(current === 0 ? 1 : 0);

    const by = stepInPlcUnit(conversion, action.by, this.#stage.store.typeOf(slot) ?? this.#statedType(object));
    const rises = by > 0;
    const end = rises !== object.hasFallingScale ? 'limit2' : 'limit1';
    const limit = action.target ? undefined : this.#limitOf(object, end);
    if (!action.target && object.node.props[end] && numberOf(limit) === undefined) return BAD_LIMIT;
    const fallsShort = (value: Value): boolean =>
      limit === undefined || (rises ? isBelow(value, limit) : isBelow(limit, value));
    // At or beyond the limit a step stops; it never jumps the other way.
    if (!fallsShort(base)) return undefined;
    const next = sum(base, by);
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

function limitFault(object: LiveObject, value: Value): string | undefined {
  const { limit1, limit2 } = object.node.props;
  const live = object.values();
  const [first, last] = [live.operand(limit1), live.operand(limit2)];
  if ((limit1 && numberOf(first) === undefined) || (limit2 && numberOf(last) === undefined)) return BAD_LIMIT;
  const [low, high] = object.hasFallingScale ? [last, first] : [first, last];
  if (low !== undefined && isBelow(value, low)) return `${valueText(value)} is below the limit of ${valueText(low)}`;
  if (high !== undefined && isBelow(high, value)) return `${valueText(value)} is above the limit of ${valueText(high)}`;
  return undefined;
}
