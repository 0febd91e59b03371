import type { CompiledProject } from '../compile/compile.ts';
import { convert, emptyValue } from '../values/convert.ts';
import type { DataType } from '../values/data-types.ts';
import { isSystemVariable, type VariableRef } from '../values/operand.ts';
import { addressKey } from '../values/simulation.ts';
import { type Value, valueText } from '../values/value.ts';
import { isGood, type WebMIData } from '../webmi/data.ts';

/** One variable while the project runs. */
export interface Slot {
  readonly name: string;
  /** A `/S/` variable has none. */
  readonly address: string | undefined;
  /** The last value that was good. It may be stale. */
  readonly last: Value | undefined;
  readonly good: boolean;
  /** The server has said something about it, be that an error. */
  readonly answered: boolean;
}

type Watcher = () => void;

interface OpenSlot extends Slot {
  last: Value | undefined;
  good: boolean;
  answered: boolean;
  readonly watchers: Set<Watcher>;
  subscription: number | undefined;
}

/** The variables of the open pages: those of the server by subscription, and the `/S/` ones in memory. */
export class VariableStore {
  readonly #data: WebMIData;
  readonly #slots = new Map<string, OpenSlot>();
  #variables: CompiledProject['variables'] = new Map();

  constructor(data: WebMIData) {
    this.#data = data;
  }

  /** Takes the names of a project. A `/S/` variable keeps its value, unless its initial value was edited. */
  declare(variables: CompiledProject['variables']): void {
    const previous = this.#variables;
    this.#variables = variables;
    for (const [key, { address, initial, type }] of variables) {
      const slot = address === undefined ? this.#slots.get(key) : undefined;
      const before = previous.get(key);
      const edited = JSON.stringify(initial) !== JSON.stringify(before?.initial) || type !== before?.type;
      if (slot && edited) this.#store(slot, initial ?? emptyValue(type));
    }
  }

  /** Nothing while a `%variable%` inside the name has no good value. */
  slotOf(variable: VariableRef): Slot | undefined {
    const name = variable.parts ? this.#spell(variable.parts) : variable.name;
    if (name === undefined) return undefined;
    const declared = this.#variables.get(variable.parts ? addressKey(name) : variable.key);
    const address = isSystemVariable(name) ? undefined : (declared?.address ?? name);
    const key = addressKey(address ?? name);
    let slot = this.#slots.get(key);
    if (!slot) {
      const last = address === undefined ? (declared?.initial ?? emptyValue(declared?.type)) : undefined;
      const local = address === undefined;
      slot = {
        name: declared?.name ?? name,
        address,
        last,
        good: local,
        answered: local,
        watchers: new Set(),
        subscription: undefined,
      };
      this.#slots.set(key, slot);
    }
    return slot;
  }

  /** Nothing unless the value is good. */
  read(variable: VariableRef): Value | undefined {
    const slot = this.slotOf(variable);
    return slot?.good ? slot.last : undefined;
  }

  typeOf(slot: Slot): DataType | undefined {
    return this.#variables.get(addressKey(slot.name))?.type;
  }

  watch(slot: Slot, watcher: Watcher): void {
    const open = slot as OpenSlot;
    open.watchers.add(watcher);
    if (open.address === undefined) return;
    open.subscription ??= this.#data.subscribe(open.address, (item) => {
      open.answered = true;
      open.good = isGood(item);
      this.#store(open, isGood(item) ? item.value : open.last);
    });
  }

  unwatch(slot: Slot, watcher: Watcher): void {
    const open = slot as OpenSlot;
    open.watchers.delete(watcher);
    if (open.watchers.size > 0 || open.address === undefined || open.subscription === undefined) return;
    this.#data.unsubscribe(open.subscription);
    Object.assign(open, { subscription: undefined, good: false, answered: false });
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
    const type = this.typeOf(slot) ?? statedType;
    // Only the server knows the type of a variable that the project gives none.
    const converted = type || slot.address === undefined ? convert(value, type) : ({ ok: true, value } as const);
    if (!converted.ok) return converted.reason;
    if (slot.address === undefined) {
      this.#store(slot as OpenSlot, converted.value);
      return undefined;
    }
    if (this.#data.linkState !== 'connected') return 'there is no connection to the server';
    this.#data.write(slot.address, converted.value, ([result]) => {
      if (result?.error) onRefused?.(result.errorstring ?? `the server answered with error ${result.error}`);
    });
    return undefined;
  }

  #store(slot: OpenSlot, value: Value | undefined): void {
    slot.last = value;
    for (const watcher of [...slot.watchers]) watcher();
  }

  #spell(parts: readonly (string | VariableRef)[]): string | undefined {
    const pieces = parts.map((part) => (typeof part === 'string' ? part : this.read(part)));
    return pieces.includes(undefined)
      ? undefined
      : pieces.map((piece) => valueText(typeof piece === 'boolean' ? Number(piece) : (piece ?? ''))).join('');
  }
}
