import type { Clock } from '#shared/base/clock.ts';
import { Listeners } from '#shared/base/listeners.ts';
import { addressKey, splitElement } from '#shared/values/address.ts';
import { convert, emptyValue } from '#shared/values/convert.ts';
import { type DataType, dataTypeNamed } from '#shared/values/data-types.ts';
import { parseExpression } from '#shared/values/expression.ts';
import { invert } from '#shared/values/invert.ts';
import type { AddressPattern, SimulatedVariable, SimulationModel } from '#shared/values/simulation.ts';
import { isList, type Value, valuesEqual, withBit } from '#shared/values/value.ts';
import { ComputedVariables } from './computed-variables.ts';
import { VARIABLE_LIMITS } from './limits.ts';
import { matchesPattern } from './patterns.ts';
import { Refusal } from './refusal.ts';
import { identical, type Variable } from './variable.ts';
import { Watchers } from './watchers.ts';

export interface BitChange {
  readonly bit: number;
  readonly isSet: boolean;
}

/** A value for a variable of a source, or else a change to one of its bits. */
type Target = { readonly variable: Variable; readonly value?: Value } & Partial<BitChange>;

/** Stands between rights that are all needed. No right has it, since the Users sheet parts its lists so. */
export const ALL_OF = ',';

const HIGHEST_STATUS = 0xffff_ffff;

/** The variables that a server offers, with the values that its source last gave them. */
export class Variables {
  /** The values come from PLCs, so one that is not good is only a leftover, and nothing may act on it. */
  isReal = false;
  /** A variable has come, or has a new value or status. For an element it is the whole array. */
  readonly onChange = new Listeners<Variable>();
  /** A client has written to a variable, be it the value that it had. */
  readonly onWrite = new Listeners<Variable>();
  /** Rises when an edit replaces the variables. */
  generation = 0;
  readonly #clock: Clock;
  readonly #onWatch: (address: string) => (() => void) | undefined;
  readonly #watchers = new Watchers();
  #byKey = new Map<string, Variable>();
  #patterns: readonly AddressPattern[] = [];
  #madeFromPatterns = 0;
  #computed = new ComputedVariables([], () => undefined);

  /** What messages call the one that has these variables. */
  get holder(): 'server' | 'simulator' {
    return this.isReal ? 'server' : 'simulator';
  }

  /** `onWatch` hears of each address that is watched, and gives what is to be called when that ends. */
  constructor(clock: Clock, onWatch: (address: string) => (() => void) | undefined = () => undefined) {
    this.#clock = clock;
    this.#onWatch = onWatch;
  }

  all(): Variable[] {
    return [...this.#byKey.values()];
  }

  /** `prepare` may adjust a variable that starts afresh, and `adopt` any that is not computed, before anyone sees it. */
  load(
    model: SimulationModel,
    reset: boolean,
    prepare: (variable: Variable) => void,
    adopt?: (variable: Variable) => void,
  ): void {
    const before = this.#byKey;
    this.generation++;
    this.#byKey = new Map();
    this.#patterns = model.patterns;
    this.#madeFromPatterns = 0;
    for (const definition of model.variables) {
      if (!this.#byKey.has(addressKey(definition.address))) this.#define(definition, false);
    }
    for (const old of before.values()) if (old.fromPattern && !reset) this.#find(old.address, false);
    for (const variable of this.#byKey.values()) {
      const old = before.get(variable.key);
      if (old && !reset && !old.expression) variable.status = old.status;
      if (!variable.expression && (reset || !old || old.expression || !carryOver(old, variable))) prepare(variable);
      if (!variable.expression) adopt?.(variable);
    }
    this.#computed = new ComputedVariables(this.all(), (address) => this.#find(address, false));
    for (const variable of this.#byKey.values()) if (variable.expression) this.#inheritRight(variable);
    const changed: Variable[] = [];
    for (const variable of this.#byKey.values()) {
      const old = before.get(variable.key);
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
    // Only the PLC can tell how long its array is, so until it has, any element may exist.
    if (place && array?.type?.kind === 'array')
      return elementView(array, array.type.element, place.index, this.isReal && array.status !== 0);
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
      : new Refusal('unknownAddress', `${address}: no such variable${this.isReal ? '' : ' in the simulator'}`);
  }

  /** Stores the value in the variable's type, or refuses it. */
  assign(variable: Variable, value: Value): void {
    const target = this.targetOf(variable, value);
    this.store(target.variable, target.value ?? this.withBit(target.variable, target));
  }

  /** What a write comes to: for a computed variable, a write to its input. `check` sees each variable on the way. */
  targetOf(variable: Variable, value: Value, check?: (variable: Variable, value: Value | undefined) => void): Target {
    const converted = this.#converted(variable, value);
    check?.(variable, converted);
    if (!variable.expression) return { variable, value: converted };
    const inverse = invert(variable.expression, converted, (address) => this.find(address)?.type);
    if ('reason' in inverse) throw new Refusal('denied', `${variable.address}: ${inverse.reason}`);
    const input = this.require(inverse.name);
    if ('value' in inverse) return this.targetOf(input, inverse.value, check);
    return this.#bitTarget(input, inverse, check);
  }

  /** The source changes the one bit, since the table's word may be a poll behind. That word only serves to check the bounds. */
  #bitTarget(word: Variable, change: BitChange, check: Parameters<Variables['targetOf']>[2]): Target {
    const isBounded = word.min !== undefined || word.max !== undefined;
    check?.(word, isBounded ? this.withBit(word, change) : undefined);
    if (!word.expression) return { variable: word, bit: change.bit, isSet: change.isSet };
    const { root } = word.expression;
    if (root?.kind !== 'variable')
      throw new Refusal('denied', `${word.address}: it is computed, so its bits cannot be written`);
    return this.#bitTarget(this.require(root.name), change, check);
  }

  /** The word's present value with one bit changed. */
  withBit({ address, value, type, status }: Variable, { bit = 0, isSet = false }: Partial<BitChange>): Value {
    const word = status === 0 ? withBit(value, bit, isSet, type) : undefined;
    if (word === undefined) throw new Refusal('denied', `${address}: its other bits are not known`);
    return word;
  }

  /** The variables of a source that this one is made from. For most, that is the variable itself. */
  inputsOf(address: string): Variable[] {
    const variable = this.find(address);
    return variable ? this.#computed.sourcesOf(variable).map((one) => this.#byKey.get(one.key) ?? one) : [];
  }

  #converted(variable: Variable, value: Value): Value {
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

  /** Both at once, so that nobody sees an old value as good. */
  update(variable: Variable, value: Value, status: number): void {
    if (identical(variable.value, value) && variable.status === status) return;
    variable.value = value;
    variable.status = status;
    this.#changed(variable);
  }

  /** That of a computed variable is given to its inputs. */
  setStatus(variable: Variable, status: number): void {
    if (!Number.isInteger(status) || status < 0 || status > HIGHEST_STATUS) {
      const reason = `a status is a whole number from 0 to ${HIGHEST_STATUS}, not ${status}`;
      throw new Refusal('badValue', `${variable.address}: ${reason}`);
    }
    for (const input of this.#computed.sourcesOf(variable)) this.update(input, input.value, status);
  }

  /** Tells when the variable changes, goes or comes. Returns the function that stops that. */
  watch(address: string, onChange: () => void): () => void {
    const array = splitElement(address)?.array;
    const stops = [
      this.#watchers.add(address, onChange),
      array && this.#watchers.add(array, onChange),
      this.#onWatch(address),
    ];
    return () => {
      for (const stop of stops.splice(0)) if (stop) stop();
    };
  }

  /** A value must not reach someone by way of an expression who may not read its inputs. */
  #inheritRight(variable: Variable): void {
    const rights = new Set(
      [variable, ...this.#computed.sourcesOf(variable)].flatMap(({ readRight }) => readRight ?? []),
    );
    variable.readRight = [...rights].join(ALL_OF) || undefined;
  }

  #changed(variable: Variable): void {
    // All that follows from it is worked out first, so that nobody sees a half-way state.
    const followers = this.#computed.follow(variable);
    this.#announce(variable);
    for (const follower of followers) this.#announce(follower);
  }

  #announce(variable: Variable): void {
    variable.timestamp = this.#clock.now();
    const isListed = variable.generation === this.generation;
    this.onChange.emit(isListed ? variable : (this.#byKey.get(variable.key) ?? variable));
    this.#watchers.tell(variable.key);
  }

  #patternFor(address: string): AddressPattern | undefined {
    if (address === '' || address.length > VARIABLE_LIMITS.addressLength) return undefined;
    return this.#patterns.find((pattern) => matchesPattern(address, pattern));
  }

  #define(definition: SimulatedVariable, fromPattern: boolean): Variable {
    const { address, description, motion, readRight, writeRight, min, max } = definition;
    const type = dataTypeNamed(definition.type);
    const conversion = convert(definition.initial, type);
    const initial = conversion.ok ? conversion.value : emptyValue(type);
    const key = addressKey(address);
    // One literal without a spread, so that V8 keeps all fields within the object.
    const variable: Variable = {
      key,
      address,
      type,
      initial,
      description,
      motion,
      readRight,
      writeRight,
      fromPattern,
      generation: this.generation,
      hasHistory: definition.history !== false,
      value: initial,
      status: 0,
      timestamp: this.#clock.now(),
      held: false,
      min,
      max,
      expression: definition.expression === undefined ? undefined : parseExpression(definition.expression),
    };
    this.#byKey.set(key, variable);
    return variable;
  }
}

/** One element as a variable. All but its value is the array's own, and writing it changes no other element. */
function elementView(array: Variable, type: DataType, index: number, mayGrow: boolean): Variable | undefined {
  const items = (): readonly Value[] => (isList(array.value) ? array.value : []);
  if (!(index in items()) && !mayGrow) return undefined;
  const own: Partial<Variable> = { address: `${array.address}[${index}]`, type, generation: -1 };
  return new Proxy(array, {
    get: (_, field: keyof Variable) =>
      field === 'value' ? (items()[index] ?? emptyValue(type)) : (own[field] ?? array[field]),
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

function looksTheSame(a: Variable | undefined, b: Variable | undefined): boolean {
  if (!a || !b) return a === b;
  return (
    identical(a.value, b.value) &&
    a.status === b.status &&
    JSON.stringify(a.description) === JSON.stringify(b.description) &&
    a.readRight === b.readRight
  );
}
