import type { Clock } from '../../base/clock.ts';
import { Listeners } from '../../base/listeners.ts';
import type { CompiledProject } from '../../compile/compile.ts';
import { elementOf, type ProjectVariable } from '../../compile/variables.ts';
import { addressKey } from '../../values/address.ts';
import { type Conversion, convert, emptyValue } from '../../values/convert.ts';
import type { DataType } from '../../values/data-types.ts';
import { isSystemVariable, systemTypeOf, type VariableRef, variableRef } from '../../values/operand.ts';
import { isPasswordHash } from '../../values/password-hash.ts';
import { withoutWidening } from '../../values/real.ts';
import type { Slot } from '../../values/slot.ts';
import { type Value, valueText } from '../../values/value.ts';
import type { Submission, WebMIData } from '../../webmi/api.ts';
import { isGood } from '../../webmi/data.ts';
import { DENIED, isUnanswered } from '../../webmi/replies.ts';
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

export interface SendOptions extends Pick<Submission, 'isRelease' | 'objection'> {
  /** It is not computed from the variable, so it does not fall with an earlier write of it. */
  readonly isAbsolute?: boolean;
  onFailure?(slot: Slot, failure: Failure): void;
  onTaken?(): void;
}

const BAD = 0x8000_0000;
const NO_LINK = 'there is no connection to the server';

type Watcher = () => void;

type OpenSlot = { -readonly [Key in keyof Slot]: Slot[Key] } & {
  readonly watchers: Set<Watcher>;
  subscription: number | undefined;
  dropped: boolean;
  own?: OwnWrites;
};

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

  constructor(data: WebMIData, clock: Clock) {
    this.#data = data;
    this.#clock = clock;
  }

  /** Takes the names of a project. A `/S/` variable keeps its value, unless its initial value was edited. */
  declare(variables: CompiledProject['variables']): void {
    const previous = this.#variables;
    this.#variables = variables;
    this.#found = new WeakMap();
    for (const [key, slot] of this.#slots) {
      const [now, before] = [variables.get(key), previous.get(key)];
      if (!now || now === before || now.address !== undefined) continue;
      const edited = JSON.stringify(now.initial) !== JSON.stringify(before?.initial) || now.type !== before?.type;
      if (edited) this.#store(slot, now.initial ?? emptyValue(now.type));
    }
  }

  /** Nothing while a `%variable%` inside the name has no good value. */
  slotOf(variable: VariableRef): Slot | undefined {
    const found = this.#found.get(variable);
    if (found && !found.dropped) return found;
    const name = variable.parts ? this.#spell(variable.parts) : variable.name;
    if (name === undefined) return undefined;
    const declared =
      this.#variables.get(variable.parts ? addressKey(name) : variable.key) ?? elementOf(name, this.#variables);
    const address = isSystemVariable(name) ? undefined : (declared?.address ?? name);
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
      subscription: undefined,
      dropped: false,
    };
    this.#slots.set(key, slot);
    return slot;
  }

  /** What a step or a toggle starts from: the last value written here, until the server has told of it. */
  baseOf(slot: Slot): Value | undefined {
    return slot.good ? ((slot as OpenSlot).own?.expected ?? slot.last) : undefined;
  }

  /** Nothing unless the value is good. */
  read(variable: VariableRef): Value | undefined {
    const slot = this.slotOf(variable);
    return slot?.good ? slot.last : undefined;
  }

  typeOf(slot: Slot): DataType | undefined {
    return (
      (this.#variables.get(addressKey(slot.name)) ?? elementOf(slot.name, this.#variables))?.type ??
      systemTypeOf(slot.name)
    );
  }

  /** Every `/S/` variable that is declared or has been used. */
  systemSlots(): Slot[] {
    for (const { name, address } of this.#variables.values()) if (address === undefined) this.slotOf(variableRef(name));
    return [...this.#slots.values()].filter((slot) => slot.address === undefined);
  }

  watch(slot: Slot, watcher: Watcher): void {
    const open = slot as OpenSlot;
    open.watchers.add(watcher);
    if (open.address === undefined) return;
    open.subscription ??= this.#data.subscribe(open.address, (item) => {
      open.answered = true;
      open.good = isGood(item);
      open.status = item.status || (open.good ? 0 : BAD);
      open.error = item.error ? (item.errorstring ?? `error ${item.error}`) : undefined;
      open.refused = item.error === DENIED;
      open.timestamp = item.timestamp;
      const value = isGood(item) ? withoutWidening(item.value, this.typeOf(open)) : undefined;
      open.own?.heard(value);
      this.#store(open, value ?? open.last);
    });
  }

  unwatch(slot: Slot, watcher: Watcher): void {
    const open = slot as OpenSlot;
    open.watchers.delete(watcher);
    if (open.watchers.size > 0 || open.address === undefined || open.subscription === undefined) return;
    this.#data.unsubscribe(open.subscription);
    open.own?.heard(undefined);
    Object.assign(open, { subscription: undefined, good: false, answered: false, dropped: true });
    this.#slots.delete(addressKey(open.address));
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
    return converted.ok && slot.address !== undefined && this.#data.linkState !== 'connected'
      ? { ok: false, reason: NO_LINK }
      : converted;
  }

  /** Sends prepared values in one request. Gives the reason when nothing was sent. */
  send(writes: readonly Write[], options: SendOptions): string | undefined {
    const remote = writes.flatMap((write) => (write.slot.address === undefined ? [] : write));
    if (remote.length > 0 && this.#data.linkState !== 'connected') return NO_LINK;
    for (const write of writes) this.onWrite.emit(write);
    if (remote.length > 0) this.#submit(remote, options);
    for (const { slot, value } of writes) if (slot.address === undefined) this.#store(slot as OpenSlot, value);
    return undefined;
  }

  #submit(writes: readonly Write[], { isRelease, isAbsolute, objection, onFailure, onTaken }: SendOptions): void {
    const noted = writes.map((write) => {
      const own = this.#ownWritesOf(write.slot as OpenSlot);
      return { write, own, entry: own.add(write.value) };
    });
    const isOrphaned = (): boolean => !isRelease && !isAbsolute && noted.some(({ entry }) => entry.state === 'failed');
    this.#data.submit({
      addresses: writes.map(({ slot }) => slot.address ?? ''),
      values: writes.map(({ value }) => value),
      isRelease,
      objection: () => objection?.() ?? (isOrphaned() ? 'the write before it has failed' : undefined),
      callback: (results) => {
        for (const [index, { write, own, entry }] of noted.entries()) {
          const { error = 0, errorstring } = results[index] ?? {};
          own.answered(entry, error === 0);
          if (error === 0) continue;
          this.onWriteFailed.emit(write);
          const reason = errorstring?.replace(/\.$/, '') ?? `the server answered with error ${error}`;
          onFailure?.(write.slot, { reason, isInDoubt: isUnanswered({ error }) });
        }
        if (results.every(({ error }) => !error)) onTaken?.();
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
    for (const watcher of [...slot.watchers]) watcher();
  }

  #spell(parts: readonly (string | VariableRef)[]): string | undefined {
    const pieces = parts.map((part) => (typeof part === 'string' ? part : this.read(part)));
    return pieces.includes(undefined)
      ? undefined
      : pieces.map((piece) => valueText(typeof piece === 'boolean' ? Number(piece) : (piece ?? ''))).join('');
  }
}
