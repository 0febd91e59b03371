import type { Clock } from '../../base/clock.ts';
import { Listeners } from '../../base/listeners.ts';
import type { CompiledProject } from '../../compile/compile.ts';
import { bitOf, elementOf, type ProjectVariable } from '../../compile/project-variable.ts';
import { addressKey } from '../../values/address.ts';
import { boundsFault } from '../../values/bounds.ts';
import { type Conversion, convert, emptyValue } from '../../values/convert.ts';
import type { DataType } from '../../values/data-types.ts';
import { evaluate } from '../../values/evaluate.ts';
import type { Expression } from '../../values/expression.ts';
import { invert } from '../../values/invert.ts';
import { isSystemVariable, systemTypeOf, type VariableRef, variableRef } from '../../values/operand.ts';
import { isPasswordHash } from '../../values/password-hash.ts';
import { withoutWidening } from '../../values/real.ts';
import type { Slot } from '../../values/slot.ts';
import { type Value, valueText, withBit } from '../../values/value.ts';
import type { Submission, WebMIData } from '../../webmi/api.ts';
import { BAD, isGood } from '../../webmi/data.ts';
import { DENIED, IN_DOUBT, isUnanswered, NOT_CONNECTED } from '../../webmi/replies.ts';
import { OwnWrites } from './own-writes.ts';

export interface Write {
  readonly slot: Slot;
  readonly value: Value;
}

export interface Failure {
  readonly reason: string;
  /** No answer came, so the value may have been written all the same. */
  readonly isInDoubt: boolean;
}

export interface SendOptions extends Pick<Submission, 'isPress' | 'isRelease' | 'objection'> {
  /** It is not computed from the variable, so it does not fall with an earlier write of it. */
  readonly isAbsolute?: boolean;
  onFailure?(slot: Slot, failure: Failure): void;
  onTaken?(): void;
  /** Every write that was sent has its outcome. */
  onSettled?(): void;
}

type Watcher = () => void;

type OpenSlot = { -readonly [Key in keyof Slot]: Slot[Key] } & {
  readonly watchers: Set<Watcher>;
  /** The watchers as they were at the last change, if they still are so. */
  told: readonly Watcher[] | undefined;
  subscription: number | undefined;
  dropped: boolean;
  own?: OwnWrites;
  /** Ends the watching of what the panel computes it from. */
  stop?: (() => void) | undefined;
};

/** Keeps a variable that the panel provides up to date, until the returned function is called. `undefined` is not good. */
export type Provider = (tell: (value: Value | undefined) => void) => () => void;

/** The variables of the open pages: those of the server by subscription, and the `/S/` ones in memory. */
export class VariableStore {
  readonly onWrite = new Listeners<Write>();
  /** The very write that `onWrite` told of, when the server did not take it. */
  readonly onWriteFailed = new Listeners<Write>();
  readonly #data: WebMIData;
  readonly #clock: Clock;
  readonly #slots = new Map<string, OpenSlot>();
  /** The slots of names that are spelled out, since every read asks. One that has been dropped is found anew. */
  #found = new WeakMap<VariableRef, OpenSlot>();
  #variables: CompiledProject['variables'] = new Map();
  #declared: ReadonlyMap<string, unknown> = new Map();
  readonly #providers = new Map<string, Provider>();

  constructor(data: WebMIData, clock: Clock) {
    this.#data = data;
    this.#clock = clock;
  }

  /** Takes the names of a project. A `/S/` variable keeps its value, unless its initial value was edited. */
  declare({ variables, scope }: CompiledProject): void {
    const previous = this.#variables;
    if (variables === previous) return;
    const watched = [...this.#slots.values()].filter(({ watchers }) => watchers.size > 0);
    const sources = watched.map((slot) => this.#sourceOf(slot));
    this.#variables = variables;
    this.#declared = scope.definitions.variables;
    this.#found = new WeakMap();
    for (const [index, slot] of watched.entries()) {
      if (slot.dropped || this.#sourceOf(slot) === sources[index]) continue;
      this.#disconnect(slot);
      slot.good = slot.address === undefined;
      this.#connect(slot);
    }
    for (const [key, slot] of this.#slots) {
      const [now, before] = [variables.get(key), previous.get(key)];
      if (!now || now === before || now.address !== undefined || now.expression) continue;
      const edited = JSON.stringify(now.initial) !== JSON.stringify(before?.initial) || now.type !== before?.type;
      if (edited) this.#store(slot, now.initial ?? emptyValue(now.type));
    }
  }

  /** It counts unless the project declares that name itself. */
  provide(name: string, provider: Provider): void {
    this.#providers.set(addressKey(name), provider);
  }

  /** Nothing while a `%variable%` inside the name has no good value. */
  slotOf(variable: VariableRef): Slot | undefined {
    const found = this.#found.get(variable);
    if (found && !found.dropped) return found;
    const name = variable.parts ? this.#spell(variable.parts) : variable.name;
    if (name === undefined) return undefined;
    const declared = this.#variableNamed(name);
    const address = isSystemVariable(name) ? undefined : declared ? declared.address : name;
    const slot = this.#open(declared?.name ?? name, address, declared);
    if (!variable.parts) this.#found.set(variable, slot);
    return slot;
  }

  /** A server's variable, whether the project has it or not. */
  slotAt(address: string, name: string): Slot {
    return this.#open(name, address);
  }

  #open(name: string, address: string | undefined, declared?: Pick<ProjectVariable, 'type' | 'initial'>): OpenSlot {
    const key = addressKey(address ?? name);
    const local = address === undefined;
    const slot = this.#slots.get(key) ?? {
      name,
      address,
      last: local ? (declared?.initial ?? emptyValue(declared?.type ?? systemTypeOf(name))) : undefined,
      good: local,
      answered: local,
      status: 0,
      error: undefined,
      refused: false,
      timestamp: undefined,
      revision: 0,
      watchers: new Set(),
      told: undefined,
      subscription: undefined,
      dropped: false,
    };
    this.#slots.set(key, slot);
    return slot;
  }

  /** What a step or a toggle starts from: the last value written here, until the server has told of it. */
  baseOf(slot: Slot): Value | undefined {
    const { own } = slot as OpenSlot;
    return slot.good && !own?.isUnsure ? (own?.expected ?? slot.last) : undefined;
  }

  /** Nothing unless the value is good. */
  read(variable: VariableRef): Value | undefined {
    const slot = this.slotOf(variable);
    // What the panel computes is current only while it is watched.
    if (slot && slot.address === undefined && (slot as OpenSlot).watchers.size === 0 && this.#sourceOf(slot)) {
      const watcher = (): void => {};
      this.watch(slot, watcher);
      this.unwatch(slot, watcher);
    }
    return slot?.good ? slot.last : undefined;
  }

  typeOf({ name }: Pick<Slot, 'name'>): DataType | undefined {
    return this.#variableNamed(name)?.type ?? systemTypeOf(name);
  }

  #variableNamed(name: string): ProjectVariable | undefined {
    const variables = this.#variables;
    return variables.get(addressKey(name)) ?? elementOf(name, variables) ?? bitOf(name, variables, this.#declared);
  }

  /** What the panel makes the value from, if it does not take it from the server. Equal while that stays the same. */
  #sourceOf({ name }: Slot): string | Provider | undefined {
    const { expression, type } = this.#variableNamed(name) ?? {};
    if (expression)
      return `${type?.name} ${expression.text} ${expression.inputs.map((one) => this.#variableNamed(one)?.address)}`;
    return this.#declared.has(addressKey(name)) ? undefined : this.#providers.get(addressKey(name));
  }

  /** Every `/S/` variable that is declared or has been used. */
  systemSlots(): Slot[] {
    for (const { name, address } of this.#variables.values()) if (address === undefined) this.slotOf(variableRef(name));
    return [...this.#slots.values()].filter((slot) => slot.address === undefined);
  }

  watch(slot: Slot, watcher: Watcher): void {
    const open = slot as OpenSlot;
    if (open.watchers.size === 0) this.#connect(open);
    open.watchers.add(watcher);
    open.told = undefined;
  }

  /** The panel computes expressions itself, so that they show on any maker's server. */
  #compute(slot: OpenSlot, expression: Expression): () => void {
    const inputs = new Map(expression.inputs.map((name) => [name, this.slotOf(variableRef(name))]));
    const slots = [...new Set(inputs.values())].filter((input) => input !== undefined);
    const read = (name: string): Value | undefined => (inputs.get(name)?.good ? inputs.get(name)?.last : undefined);
    const update = (): void => {
      const value = evaluate(expression, { read, typeOf: (name) => this.typeOf({ name }) }, this.typeOf(slot));
      const cause = slots.find(({ good }) => !good);
      slot.answered = slots.every(({ answered }) => answered);
      slot.good = value !== undefined;
      slot.status = cause?.status || (slot.good ? 0 : BAD);
      slot.error = slot.good || cause ? cause?.error : 'its expression has no result';
      slot.refused = cause?.refused ?? false;
      slot.timestamp = Math.max(0, ...slots.map(({ timestamp = 0 }) => timestamp)) || undefined;
      slot.own?.heard(value);
      this.#store(slot, value ?? slot.last);
    };
    for (const input of slots) this.watch(input, update);
    update();
    return () => {
      for (const input of slots) this.unwatch(input, update);
    };
  }

  #connect(open: OpenSlot): void {
    const source = this.#sourceOf(open);
    const { expression } = this.#variableNamed(open.name) ?? {};
    if (expression) open.stop = this.#compute(open, expression);
    else if (typeof source === 'function') {
      open.stop = source((value) => {
        if (open.good === (value !== undefined) && (value ?? open.last) === open.last) return;
        Object.assign(open, { good: value !== undefined, status: value === undefined ? BAD : 0 });
        this.#store(open, value ?? open.last);
      });
    }
    if (source || open.address === undefined) return;
    let [variables, type] = [this.#variables, this.typeOf(open)];
    open.subscription = this.#data.subscribe(open.address, (item) => {
      if (variables !== this.#variables) [variables, type] = [this.#variables, this.typeOf(open)];
      open.answered = true;
      open.good = isGood(item);
      open.status = item.status || (open.good ? 0 : BAD);
      open.error = item.error ? (item.errorstring ?? `error ${item.error}`) : undefined;
      open.refused = item.error === DENIED;
      open.timestamp = item.timestamp;
      const value = isGood(item) ? withoutWidening(item.value, type) : undefined;
      open.own?.heard(value);
      this.#store(open, value ?? open.last);
    });
  }

  unwatch(slot: Slot, watcher: Watcher): void {
    const open = slot as OpenSlot;
    const wasWatched = open.watchers.delete(watcher);
    open.told = undefined;
    if (!wasWatched || open.watchers.size > 0) return;
    this.#disconnect(open);
    if (open.address === undefined) return;
    Object.assign(open, { good: false, answered: false, dropped: true });
    this.#slots.delete(addressKey(open.address));
  }

  #disconnect(open: OpenSlot): void {
    if (open.subscription !== undefined) this.#data.unsubscribe(open.subscription);
    open.stop?.();
    open.own?.heard(undefined);
    Object.assign(open, { subscription: undefined, stop: undefined });
  }

  /** Whether a write to it reaches the server as one to another variable. Only our own server reverses expressions itself. */
  writesThrough(slot: Slot): boolean {
    const { expression } = this.#variableNamed(slot.name) ?? {};
    const isOnServer = slot.address !== undefined && this.#variables.has(addressKey(slot.name));
    return expression !== undefined && !(isOnServer && this.#data.serverInfo.computedvariables === true);
  }

  /** The write to an input that a write to a computed variable comes to, or why there is none. */
  #reversed({ slot, value }: Write, expression: Expression): Write | string {
    const inverse = invert(expression, value, (name) => this.typeOf({ name }));
    if ('reason' in inverse) return inverse.reason;
    const input = this.slotOf(variableRef(inverse.name));
    if (!input) return `${slot.name} has no input`;
    const result =
      'bit' in inverse ? withBit(this.baseOf(input), inverse.bit, inverse.isSet, this.typeOf(input)) : inverse.value;
    // The server has a word that no open page shows, and judges for itself whether it is good.
    if (result === undefined && !this.writesThrough(slot) && (input as OpenSlot).watchers.size === 0)
      return { slot, value };
    const prepared = result === undefined ? undefined : this.prepare(input, result, undefined);
    if (!prepared) return `the other bits of ${input.name} are not known`;
    return prepared.ok ? { slot: input, value: prepared.value } : `for ${input.name}, ${prepared.reason}`;
  }

  /** A write as the server, or the panel's memory, must get it. */
  #resolved(write: Write): Write | string {
    const { expression } = this.#variableNamed(write.slot.name) ?? {};
    if (!expression || !this.writesThrough(write.slot)) return write;
    const reversed = this.#reversed(write, expression);
    return typeof reversed === 'string' ? reversed : this.#resolved(reversed);
  }

  /**
   * Gives the reason when the value does not fit the type, and then sends nothing. What the server says of a value
   * that was sent goes to `onRefused`.
   */
  write(
    slot: Slot,
    value: Value,
    statedType: DataType | undefined,
    onRefused?: (reason: string) => void,
  ): string | undefined {
    const prepared = this.prepare(slot, value, statedType);
    return prepared.ok
      ? this.send([{ slot, value: prepared.value }], { onFailure: (_, { reason }) => onRefused?.(reason) })
      : prepared.reason;
  }

  /** The value as it would be sent, or why it cannot be now. */
  prepare(slot: Slot, value: Value, statedType: DataType | undefined): Conversion {
    if (slot.address !== undefined && isPasswordHash(value))
      return { ok: false, reason: 'this panel has only a hash of the password' };
    if (slot.name.includes('{%')) return { ok: false, reason: 'its name has a placeholder that nothing fills' };
    const type = this.typeOf(slot) ?? statedType;
    // Only the server knows the type of a variable that the project gives none.
    const converted: Conversion = type || slot.address === undefined ? convert(value, type) : { ok: true, value };
    if (!converted.ok) return converted;
    const reason = this.#objectionTo({ slot, value: converted.value });
    return reason === undefined ? converted : { ok: false, reason };
  }

  #objectionTo(write: Write): string | undefined {
    const { slot, value } = write;
    const variable = this.#variableNamed(slot.name);
    if (typeof this.#sourceOf(slot) === 'function') return 'the panel itself provides it';
    const outside = variable && boundsFault(value, variable);
    if (outside) return outside;
    if (slot.address !== undefined && this.#data.linkState !== 'connected') return NOT_CONNECTED;
    const reversed = variable?.expression && this.#reversed(write, variable.expression);
    return typeof reversed === 'string' ? reversed : undefined;
  }

  /** Sends prepared values in one request. Gives the reason when nothing was sent. */
  send(given: readonly Write[], options: SendOptions): string | undefined {
    const resolved = given.map((write) => this.#resolved(write));
    const writes = resolved.filter((write) => typeof write !== 'string');
    const fault = resolved.find((write) => typeof write === 'string');
    if (fault !== undefined) return fault;
    // Each of two bits of one word was worked out without the other, so the second would undo the first.
    if (
      writes.some(
        (write, index) =>
          write !== given[index] && writes.some((other) => other !== write && other.slot === write.slot),
      )
    )
      return 'two of its values go to one variable';
    const remote = writes.flatMap((write) => (write.slot.address === undefined ? [] : write));
    if (remote.length > 0 && this.#data.linkState !== 'connected') return NOT_CONNECTED;
    for (const write of writes) this.onWrite.emit(write);
    if (remote.length > 0) this.#submit(remote, options);
    for (const { slot, value } of writes) if (slot.address === undefined) this.#store(slot as OpenSlot, value);
    if (remote.length === 0) options.onSettled?.();
    return undefined;
  }

  #submit(
    writes: readonly Write[],
    { isPress, isRelease, isAbsolute, objection, onFailure, onTaken, onSettled }: SendOptions,
  ): void {
    const noted = writes.map((write) => {
      const own = this.#ownWritesOf(write.slot as OpenSlot);
      return { write, own, entry: own.add(write.value) };
    });
    const isOrphaned = (): boolean => !isRelease && !isAbsolute && noted.some(({ entry }) => entry.state === 'failed');
    this.#data.submit({
      addresses: writes.map(({ slot }) => slot.address ?? ''),
      values: writes.map(({ value }) => value),
      isPress,
      isRelease,
      objection: () => objection?.() ?? (isOrphaned() ? 'the write before it has failed' : undefined),
      callback: (results) => {
        for (const [index, { write, own, entry }] of noted.entries()) {
          const { error = 0, errorstring } = results[index] ?? {};
          own.answered(entry, error === 0, error === IN_DOUBT);
          if (error === 0) continue;
          this.onWriteFailed.emit(write);
          const reason = errorstring?.replace(/\.$/, '') ?? `the server answered with error ${error}`;
          onFailure?.(write.slot, { reason, isInDoubt: error === IN_DOUBT || isUnanswered({ error }) });
        }
        if (results.every(({ error }) => !error)) onTaken?.();
        onSettled?.();
      },
    });
  }

  #ownWritesOf(slot: OpenSlot): OwnWrites {
    if (slot.own) return slot.own;
    slot.own = new OwnWrites(slot.address ?? '', this.#data, this.#clock);
    slot.own.heard(slot.good ? slot.last : undefined);
    return slot.own;
  }

  #store(slot: OpenSlot, value: Value | undefined): void {
    slot.last = value;
    slot.revision++;
    slot.told ??= [...slot.watchers];
    for (const watcher of slot.told) watcher();
  }

  #spell(parts: readonly (string | VariableRef)[]): string | undefined {
    const pieces = parts.map((part) => (typeof part === 'string' ? part : this.read(part)));
    return pieces.includes(undefined)
      ? undefined
      : pieces.map((piece) => valueText(typeof piece === 'boolean' ? Number(piece) : (piece ?? ''))).join('');
  }
}
