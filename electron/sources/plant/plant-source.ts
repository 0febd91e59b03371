import type { Clock } from '#shared/base/clock.ts';
import { Listeners } from '#shared/base/listeners.ts';
import { nameKey } from '#shared/base/name-key.ts';
import type { ConnectionStatus } from '#shared/host/plant-api.ts';
import { addressKey, splitElement } from '#shared/values/address.ts';
import { type Binding, MEMORY, type PlantModel, type PlcConnection } from '#shared/values/connection.ts';
import { convert } from '#shared/values/convert.ts';
import type { Value } from '#shared/values/value.ts';
import { type Change, type Connect, notWritten, type Point } from '../driver.ts';
import type { Source, WriteOptions } from '../source.ts';
import { STATUS } from '../status.ts';
import { identical, type Variable } from '../variable.ts';
import type { BitChange, Variables } from '../variables.ts';
import { Connection } from './connection.ts';
import { connectByDriver } from './drivers.ts';
import { Echoes } from './echoes.ts';
import { Memory } from './memory.ts';

export interface PlantOptions {
  /** Where the client's certificate and the trusted ones are kept. */
  readonly folder: string;
  passwordOf(connection: PlcConnection): string | undefined;
  /** Why nothing may be written now. */
  objection(): string | undefined;
  readonly connect?: Connect;
}

interface Bound extends Point {
  readonly variable: Variable;
  readonly connection: Connection;
  /** It is among `#watched`. Looking there for each value would be a good part of the server's work. */
  isWatched: boolean;
}

/** The project's PLCs as a source. A value is good only while its PLC is being asked for it, and answers. */
export class PlantSource implements Source {
  /** A connection has come, gone or has something to say. */
  readonly onStatus = new Listeners();
  readonly memory: Memory;
  readonly #variables: Variables;
  readonly #clock: Clock;
  readonly #options: PlantOptions;
  readonly #echoes: Echoes<Bound>;
  /** How often each address is watched. */
  readonly #needs = new Map<string, number>();
  #connections = new Map<string, Connection>();
  /** These go by the variable's key. */
  #bindings = new Map<string, Binding>();
  #points = new Map<string, Bound>();
  #watched = new Set<Bound>();
  #recorded: readonly string[] = [];
  #cancelPlan: (() => void) | undefined;
  #isClosed = false;

  constructor(variables: Variables, clock: Clock, options: PlantOptions) {
    this.#variables = Object.assign(variables, { isReal: true });
    this.memory = new Memory(variables);
    this.#clock = clock;
    this.#options = options;
    this.#echoes = new Echoes(clock, ({ variable }, value) => {
      const typed = typedFor(variable, value);
      return typed === undefined ? variable.status !== 0 : variable.status === 0 && identical(variable.value, typed);
    });
  }

  get connections(): readonly Connection[] {
    return [...this.#connections.values()];
  }

  get statuses(): ConnectionStatus[] {
    return this.connections.map(({ status }) => status);
  }

  /** Those of a connection that are being asked for, and have no good value. */
  badVariablesOf(name: string): Pick<Variable, 'address' | 'status'>[] {
    const own = [...this.#watched].filter(({ connection }) => connection.settings.name === name);
    return own.flatMap(({ variable }) => (variable.status === 0 ? [] : variable));
  }

  /** A text that changes when a write to this address would arrive somewhere else. */
  destinationOf(address: string): string {
    const known = this.#knownAs(address);
    const places = this.#variables.inputsOf(known).map(({ key }) => {
      const { connection, item, type } = this.#points.get(key) ?? {};
      return [connection?.settings, item, type?.name];
    });
    return JSON.stringify([this.#variables.find(known)?.expression?.text, places]);
  }

  isInMemory({ key }: Pick<Variable, 'key'>): boolean {
    return this.#bindings.get(key)?.connection === MEMORY;
  }

  /** A connection whose row is unchanged stays open. */
  load(model: PlantModel, reset: boolean): void {
    this.#adopt(model);
    const [bindings, points] = [this.#bindings, this.#points];
    // Where several names share an address, the first one counts.
    this.#bindings = new Map(
      (model.bindings ?? []).toReversed().map((binding) => [addressKey(binding.address), binding]),
    );
    this.#points = new Map();
    this.#variables.load(
      model,
      reset,
      () => undefined,
      (variable) => {
        const binding = this.#bindings.get(variable.key);
        const connection = this.#connections.get(nameKey(binding?.connection ?? ''));
        if (!binding || !connection) {
          if (this.isInMemory(variable) && bindings.get(variable.key)?.connection !== MEMORY)
            variable.value = this.memory.firstValueOf(variable);
          variable.status = this.isInMemory(variable) ? 0 : STATUS.configurationError;
          return;
        }
        const old = points.get(variable.key);
        if (old?.connection === connection && old.item === binding.item && old.type === variable.type)
          Object.assign(variable, { value: old.variable.value, status: old.variable.status });
        else variable.status = idleStatus(connection);
        this.#points.set(variable.key, this.#bind(variable, connection, binding.item));
      },
    );
    this.#recorded = this.#variables.all().flatMap(({ hasHistory, address }) => (hasHistory ? address : []));
    this.#plan();
    this.onStatus.emit();
  }

  watch(address: string): () => void {
    const count = (by: number): void => {
      const needs = (this.#needs.get(address) ?? 0) + by;
      if (needs > 0) this.#needs.set(address, needs);
      else this.#needs.delete(address);
      this.#planSoon();
    };
    count(1);
    return () => count(-1);
  }

  refresh(variables: readonly Variable[]): Promise<void> | undefined {
    const points = [...new Set(variables)].flatMap(({ key }) => this.#points.get(key) ?? []);
    // A panel that has lost a press's answer reads to see whether it must release.
    return this.#echoes.writesTo(points)?.then(() => this.#fetch(points)) ?? this.#fetch(points);
  }

  write(variable: Variable, value: Value, options?: WriteOptions): void | Promise<void> {
    return this.#change(variable, { value, ...options });
  }

  writeBit(variable: Variable, change: BitChange & WriteOptions): void | Promise<void> {
    // A word that nobody watches is not known to be bad, and the driver does not rely on the table.
    if (variable.status !== 0 && variable.status !== STATUS.waitingForInitialData)
      throw notWritten('the value of its word is not good');
    return this.#change(variable, change);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    this.#cancelPlan?.();
    await Promise.all(this.connections.map((connection) => connection.close()));
  }

  /** An element that its array lacks just now counts as the array. */
  #knownAs(address: string): string {
    return this.#variables.find(address) ? address : (splitElement(address)?.array ?? address);
  }

  #fetch(points: readonly Bound[]): Promise<void> | undefined {
    const isStale = (point: Bound): boolean =>
      !point.isWatched || point.variable.status === STATUS.waitingForInitialData;
    const stale = points.filter(isStale);
    const written = points.filter((point) => !isStale(point) && this.#echoes.isAwaited(point));
    if (stale.length + written.length === 0) return undefined;
    const echoes = this.connections.map((connection) =>
      this.#echoes.catchUp(
        connection,
        written.filter((point) => point.connection === connection),
      ),
    );
    const reads = this.connections.map(async (connection) => {
      const own = stale.filter((point) => point.connection === connection);
      if (own.length === 0) return;
      await connection.tried;
      const once = own.map(
        (point): Point => ({ ...point, report: (value, status) => this.#store(point, value, status) }),
      );
      await connection.channel?.read(once);
    });
    // Nobody keeps these current, so they count for this one answer only.
    return Promise.all([...reads, ...echoes]).then(() => void this.#clock.after(0, () => this.#expire(stale)));
  }

  #change(variable: Variable, change: Change): void | Promise<void> {
    const objection = this.#options.objection();
    if (objection !== undefined) throw notWritten(objection);
    if (this.isInMemory(variable)) return this.memory.write(variable, change);
    const point = this.#points.get(variable.key);
    if (!point) throw notWritten('it has no usable Connection and Item');
    const { channel, settings } = point.connection;
    if (!channel) throw notWritten(`there is no connection to ${settings.name}`);
    // An element has the key of its array.
    const index = variable === point.variable ? undefined : splitElement(variable.address)?.index;
    const answer = channel.write(point, { ...change, index });
    this.#echoes.expect(point, answer);
    return answer;
  }

  #adopt({ connections = [] }: PlantModel): void {
    const before = this.#connections;
    const { folder, passwordOf, connect = connectByDriver } = this.#options;
    this.#connections = new Map();
    for (const settings of connections) {
      const old = before.get(nameKey(settings.name));
      const connection: Connection =
        old && JSON.stringify(old.settings) === JSON.stringify(settings)
          ? old
          : new Connection({
              settings,
              connect,
              folder,
              clock: this.#clock,
              password: passwordOf(settings),
              sample: () => [...this.#points.values()].find((point) => point.connection === connection),
              onChange: () => this.#follow(connection),
            });
      this.#connections.set(nameKey(settings.name), connection);
    }
    for (const old of before.values()) if (!this.connections.includes(old)) void old.close();
  }

  #bind(variable: Variable, connection: Connection, item: string): Bound {
    const point: Bound = {
      variable,
      connection,
      item,
      type: variable.type,
      isWatched: false,
      report: (value, status) => point.isWatched && this.#store(point, value, status),
    };
    return point;
  }

  #store({ variable, connection }: Bound, value: Value | undefined, status: number): void {
    if (!connection.channel) return;
    const typed = typedFor(variable, value);
    if (typed === undefined) this.#variables.update(variable, variable.value, status || STATUS.typeMismatch);
    else this.#variables.update(variable, typed, 0);
  }

  #follow(connection: Connection): void {
    const isDown = connection.status.state === 'down';
    for (const { variable, connection: own } of this.#points.values()) {
      if (own !== connection || !(isDown || variable.status === STATUS.notConnected)) continue;
      this.#variables.update(variable, variable.value, idleStatus(connection));
    }
    this.onStatus.emit();
  }

  /** A page subscribes its variables one by one, and the PLC gets them together. */
  #planSoon(): void {
    if (!this.#isClosed) this.#cancelPlan ??= this.#clock.after(0, () => this.#plan());
  }

  #plan(): void {
    this.#cancelPlan?.();
    this.#cancelPlan = undefined;
    const before = this.#watched;
    const inputsOf = (address: string): Variable[] => this.#variables.inputsOf(this.#knownAs(address));
    this.#watched = new Set(
      [...this.#needs.keys(), ...this.#recorded].flatMap(inputsOf).flatMap(({ key }) => this.#points.get(key) ?? []),
    );
    for (const point of before) point.isWatched = false;
    for (const point of this.#watched) point.isWatched = true;
    this.#expire([...before].flatMap(({ variable }) => this.#points.get(variable.key) ?? []));
    for (const connection of this.connections)
      connection.watch([...this.#watched].filter((point) => point.connection === connection));
  }

  #expire(points: readonly Bound[]): void {
    for (const point of points)
      if (!point.isWatched && this.#points.get(point.variable.key) === point)
        this.#variables.update(point.variable, point.variable.value, idleStatus(point.connection));
  }
}

/** Nothing for a value that does not fit. Without a Type, a text stays a text even if it looks like a number. */
function typedFor({ type }: Variable, value: Value | undefined): Value | undefined {
  if (value === undefined || !type) return value;
  const conversion = convert(value, type);
  return conversion.ok ? conversion.value : undefined;
}

/** That of a variable whose value nobody has fetched. */
function idleStatus({ status }: Connection): number {
  return status.state === 'down' ? STATUS.notConnected : STATUS.waitingForInitialData;
}
