import type { Runtime } from '../runtime/runtime.ts';
import { addressKey, splitElement } from '../values/address.ts';
import { emptyValue } from '../values/convert.ts';
import { systemTypeOf, variableRef } from '../values/operand.ts';
import type { SimulatedVariable } from '../values/simulation.ts';
import type { Slot } from '../values/slot.ts';
import { numberOf, type Value, valueText } from '../values/value.ts';
import type { DataItem } from '../webmi/data.ts';

/** The precision of a REAL. */
const RELATIVE_ERROR = 1e-6;

function isSame(a: Value, b: Value): boolean {
  const [x, y] = [numberOf(a), numberOf(b)];
  return x === undefined || y === undefined
    ? valueText(a) === valueText(b)
    : Math.abs(x - y) <= Math.abs(x) * RELATIVE_ERROR;
}

/** Watches the simulator's variables during a recording, to tell which of them move by themselves. */
export class PlantWatch {
  /** The keys of the addresses that are forced. */
  readonly held: Set<string>;
  readonly #runtime: Runtime;
  readonly #variables: ReadonlyMap<string, SimulatedVariable>;
  readonly #items = new Map<string, DataItem>();
  /** The values that writes and the engineer have given each variable. */
  readonly #told = new Map<string, Value[]>();
  readonly #movedByScript = new Set<string>();
  readonly #subscriptions: number[] = [];
  /** Something has changed by itself, and took this long. */
  onMove: ((duration: number) => void) | undefined;

  constructor(runtime: Runtime, held: readonly string[]) {
    this.#runtime = runtime;
    this.held = new Set(held.map(addressKey));
    this.#variables = new Map(runtime.compiled.simulation.variables.map((one) => [addressKey(one.address), one]));
  }

  /** Resolves once every variable has answered. */
  async start(): Promise<void> {
    const subscribe = ([key, { address }]: [string, SimulatedVariable]): Promise<void> =>
      new Promise((resolve) => {
        const take = (item: DataItem): void => {
          this.#take(key, item);
          resolve();
        };
        this.#subscriptions.push(this.#runtime.data.subscribe(address, take));
      });
    await Promise.all([...this.#variables].map(subscribe));
  }

  stop(): void {
    for (const id of this.#subscriptions.splice(0)) this.#runtime.data.unsubscribe(id);
  }

  nameOf(variable: string): string {
    const key = addressKey(variable);
    const named = [...this.#runtime.compiled.variables.values()].find(
      ({ address }) => addressKey(address ?? '') === key,
    );
    return named?.name ?? variable;
  }

  /** The values that differ from those of a fresh start. */
  changedValues(): Record<string, Value> {
    const { store, compiled } = this.#runtime;
    const onServer = [...this.#variables].flatMap(([key, { address, initial, expression }]) => {
      // A computed variable follows from the others, and a test could not set it.
      if (expression !== undefined) return [];
      const value = this.#items.get(key)?.value;
      const isNews = value !== undefined && (this.held.has(key) || (!this.#swings(key) && !isSame(value, initial)));
      return isNews ? [[this.nameOf(address), value] as const] : [];
    });
    const local = store.systemSlots().flatMap(({ name, last }) => {
      const { initial, type } = compiled.variables.get(variableRef(name).key) ?? {};
      return last === undefined || isSame(last, initial ?? emptyValue(type ?? systemTypeOf(name)))
        ? []
        : [[name, last] as const];
    });
    return Object.fromEntries([...onServer, ...local]);
  }

  badStatuses(): [string, number][] {
    return [...this.#items.values()].flatMap(({ address, status, error }) =>
      status && !error ? [[this.nameOf(address), status]] : [],
    );
  }

  noteTold(address: string, value: Value): void {
    const key = addressKey(address);
    this.#told.set(key, [...(this.#told.get(key) ?? []), value]);
  }

  /** Whether Simulate keeps it moving, or a script has moved it during this recording. */
  moves({ address }: Pick<Slot, 'address'>, held: ReadonlySet<string> = new Set()): boolean {
    if (address === undefined) return false;
    const keys = [address, splitElement(address)?.array ?? address].map(addressKey);
    return keys.some((key) => !held.has(key) && (this.#swings(key) || this.#movedByScript.has(key)));
  }

  hasMotion({ address }: Pick<Slot, 'address'>): boolean {
    return this.#variables.get(addressKey(address ?? ''))?.motion !== undefined;
  }

  /** A feedback comes to rest, unless what it follows never does. */
  #swings(key: string, seen: readonly string[] = []): boolean {
    const motion = this.#variables.get(key)?.motion;
    if (motion?.kind !== 'follow') return motion !== undefined;
    return seen.includes(key) || this.#swings(addressKey(motion.address), [...seen, key]);
  }

  #take(key: string, item: DataItem): void {
    const [before, { value }] = [this.#items.get(key)?.value, item];
    this.#items.set(key, item);
    if (before === undefined || value === undefined || isSame(before, value) || this.#swings(key)) return;
    const motion = this.#variables.get(key)?.motion;
    if (motion?.kind === 'follow') {
      this.onMove?.(motion.delay);
      return;
    }
    const told = this.#told.get(key) ?? [];
    const index = told.findIndex((other) => isSame(other, value));
    told.splice(0, index + 1);
    const isByElement = [...this.#told.keys()].some((other) => splitElement(other)?.array === key);
    if (index >= 0 || isByElement) return;
    this.#movedByScript.add(key);
    this.onMove?.(0);
  }
}
