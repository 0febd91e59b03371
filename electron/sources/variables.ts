import type { Clock } from '#shared/base/clock.ts';
import { Listeners } from '#shared/base/listeners.ts';
import { addressKey, splitElement } from '#shared/values/address.ts';
import { convert, emptyValue } from '#shared/values/convert.ts';
import { type DataType, dataTypeNamed } from '#shared/values/data-types.ts';
import type { AddressPattern, Motion, SimulatedVariable, SimulationModel } from '#shared/values/simulation.ts';
import { isList, type Value, valuesEqual } from '#shared/values/value.ts';
import { VARIABLE_LIMITS } from './limits.ts';
import { matchesPattern } from './patterns.ts';
import { Refusal } from './refusal.ts';
import { Watchers } from './watchers.ts';

export interface Variable {
  readonly key: string;
  readonly address: string;
  readonly type: DataType | undefined;
  readonly initial: Value;
  readonly description: SimulatedVariable['description'];
  readonly motion: Motion | undefined;
  readonly readRight: string | undefined;
  readonly writeRight: string | undefined;
  readonly hasHistory: boolean;
  readonly fromPattern: boolean;
  value: Value;
  /** 0 is good; anything else is an OPC UA status code. */
  status: number;
  /** When the value or the status last changed. */
  timestamp: number;
  held: boolean;
}

const HIGHEST_STATUS = 0xffff_ffff;

/** The variables that a server offers, with the values that its source last gave them. */
export class Variables {
  /** A variable has come, or has a new value or status. For an element it is the whole array. */
  readonly onChange = new Listeners<Variable>();
  /** A client has written to a variable, be it the value that it had. */
  readonly onWrite = new Listeners<Variable>();
  readonly #clock: Clock;
  readonly #onWatch: (address: string) => (() => void) | undefined;
  readonly #watchers = new Watchers();
  #byKey = new Map<string, Variable>();
  #patterns: readonly AddressPattern[] = [];
  #madeFromPatterns = 0;

  /** `onWatch` hears of each address that is watched, and gives what is to be called when that ends. */
  constructor(clock: Clock, onWatch: (address: string) => (() => void) | undefined = () => undefined) {
    this.#clock = clock;
    this.#onWatch = onWatch;
  }

  all(): Variable[] {
    return [...this.#byKey.values()];
  }

  /** `prepare` may adjust a variable that starts afresh, before anyone sees it. */
  load(model: SimulationModel, reset: boolean, prepare: (variable: Variable) => void): void {
    const before = this.#byKey;
    this.#byKey = new Map();
    this.#patterns = model.patterns;
    this.#madeFromPatterns = 0;
    for (const definition of model.variables) {
      if (!this.#byKey.has(addressKey(definition.address))) this.#define(definition, false);
    }
    for (const old of before.values()) if (old.fromPattern && !reset) this.#find(old.address, false);
    const changed: Variable[] = [];
    for (const variable of this.#byKey.values()) {
      const old = before.get(variable.key);
      if (old && !reset) variable.status = old.status;
      if (reset || !old || !carryOver(old, variable)) prepare(variable);
      const same = old && identical(old.value, variable.value) && old.status === variable.status;
      if (same && !reset && old.hasHistory === variable.hasHistory) variable.timestamp = old.timestamp;
      else changed.push(variable);
    }
    for (const variable of changed) this.onChange.emit(variable);
    for (const [key, { address, onChange }] of this.#watchers) {
      if (!looksTheSame(before.get(key), this.find(address))) onChange();
    }
  }

  /** An address that matches a pattern exists from here on. */
  find(address: string): Variable | undefined {
    return this.#find(address, true);
  }

  #find(address: string, announce: boolean): Variable | undefined {
    const known = this.#byKey.get(addressKey(address));
    const place = known ? undefined : splitElement(address);
    const array = place && this.#byKey.get(addressKey(place.array));
    if (place && array?.type?.kind === 'array') return elementView(array, array.type.element, place.index);
    if (known || this.#madeFromPatterns >= VARIABLE_LIMITS.patternVariables) return known;
    const pattern = this.#patternFor(address);
    if (!pattern) return undefined;
    this.#madeFromPatterns++;
    const made = this.#define({ address, type: pattern.type, initial: emptyValue(dataTypeNamed(pattern.type)) }, true);
    if (announce) this.onChange.emit(made);
    return made;
  }

  require(address: string): Variable {
    const variable = this.find(address);
    if (variable) return variable;
    throw this.#madeFromPatterns >= VARIABLE_LIMITS.patternVariables && this.#patternFor(address)
      ? new Refusal(
          'limit',
          `${address}: %...% addresses have made their limit of ${VARIABLE_LIMITS.patternVariables} variables`,
        )
      : new Refusal('unknownAddress', `${address}: no such variable in the simulator`);
  }

  /** Stores the value in the variable's type, or refuses it. */
  assign(variable: Variable, value: Value): void {
    this.store(variable, this.converted(variable, value));
  }

  converted(variable: Variable, value: Value): Value {
    const conversion = convert(value, variable.type);
    if (!conversion.ok) throw new Refusal('badValue', `${variable.address}: ${conversion.reason.replace(/\s+/g, ' ')}`);
    return conversion.value;
  }

  /** For a value that already has the variable's type. */
  store(variable: Variable, value: Value): void {
    if (identical(variable.value, value)) return;
    variable.value = value;
    this.#changed(variable);
  }

  setStatus(variable: Variable, status: number): void {
    if (!Number.isInteger(status) || status < 0 || status > HIGHEST_STATUS) {
      const reason = `a status is a whole number from 0 to ${HIGHEST_STATUS}, not ${status}`;
      throw new Refusal('badValue', `${variable.address}: ${reason}`);
    }
    if (variable.status === status) return;
    variable.status = status;
    this.#changed(variable);
  }

  /** Tells when the variable changes, goes or comes. Returns the function that stops that. */
  watch(address: string, onChange: () => void): () => void {
    const array = splitElement(address)?.array;
    const stops = [
      this.#watchers.add(address, onChange),
      array && this.#watchers.add(array, onChange),
      this.#onWatch(array ?? address),
    ];
    return () => {
      for (const stop of stops.splice(0)) if (stop) stop();
    };
  }

  #changed(variable: Variable): void {
    variable.timestamp = this.#clock.now();
    this.onChange.emit(this.#byKey.get(variable.key) ?? variable);
    this.#watchers.tell(variable.key);
  }

  #patternFor(address: string): AddressPattern | undefined {
    if (address === '' || address.length > VARIABLE_LIMITS.addressLength) return undefined;
    return this.#patterns.find((pattern) => matchesPattern(address, pattern));
  }

  #define(definition: SimulatedVariable, fromPattern: boolean): Variable {
    const { address, description, motion, readRight, writeRight } = definition;
    const type = dataTypeNamed(definition.type);
    const conversion = convert(definition.initial, type);
    const initial = conversion.ok ? conversion.value : emptyValue(type);
    const key = addressKey(address);
    const state = {
      hasHistory: definition.history !== false,
      value: initial,
      status: 0,
      timestamp: this.#clock.now(),
      held: false,
    };
    const variable = { key, address, type, initial, description, motion, readRight, writeRight, fromPattern, ...state };
    this.#byKey.set(key, variable);
    return variable;
  }
}

/** One element as a variable. All but its value is the array's own, and writing it changes no other element. */
function elementView(array: Variable, type: DataType, index: number): Variable | undefined {
  const items = (): readonly Value[] => (isList(array.value) ? array.value : []);
  if (!(index in items())) return undefined;
  const own: Partial<Variable> = { address: `${array.address}[${index}]`, type };
  return new Proxy(array, {
    get: (_, field: keyof Variable) => (field === 'value' ? items()[index] : (own[field] ?? array[field])),
    set: (_, field, value) => Reflect.set(array, field, field === 'value' ? items().with(index, value) : value),
  });
}

/** Gives an edited variable the value that it had, where that still makes sense. Says whether it did. */
function carryOver(old: Variable, variable: Variable): boolean {
  const sameType = old.type === variable.type;
  const initialEdited = !(sameType ? identical : valuesEqual)(old.initial, variable.initial);
  const conversion = convert(old.value, variable.type);
  if (!conversion.ok || (initialEdited && !old.held)) return false;
  variable.value = conversion.value;
  variable.held = old.held;
  return true;
}

/** Stricter than `valuesEqual`: for a text, `1` to `1.0` is a change. */
function identical(a: Value, b: Value): boolean {
  return a === b || (isList(a) && isList(b) && JSON.stringify(a) === JSON.stringify(b));
}

function looksTheSame(a: Variable | undefined, b: Variable | undefined): boolean {
  if (!a || !b) return a === b;
  return (
    identical(a.value, b.value) &&
    a.status === b.status &&
    JSON.stringify(a.description) === JSON.stringify(b.description) &&
    a.readRight === b.readRight
  );
}
