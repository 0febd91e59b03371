import type { Clock } from '#shared/base/clock.ts';
import type { SimulationModel } from '#shared/values/simulation.ts';
import type { Value } from '#shared/values/value.ts';
import type { LoadOptions } from '../server/core/service.ts';
import { WebMIServer } from '../server/server.ts';
import { Simulation } from '../sources/simulation/simulation.ts';
import type { Variable } from '../sources/variable.ts';
import { Faults } from './faults.ts';

export interface SimulatorOptions extends Pick<LoadOptions, 'place'> {
  readonly model: SimulationModel;
  readonly clock: Clock;
  /** Keeps the history there, and not in memory. */
  readonly dataFolder?: string | undefined;
}

/** The webMI server over a simulated PLC, with what tests and the studio do from the PLC's side. */
export class Simulator extends WebMIServer<Simulation> {
  readonly faults: Faults;

  constructor({ model, clock, place, dataFolder }: SimulatorOptions) {
    super({ source: (variables) => new Simulation(variables, clock), clock, dataFolder });
    this.faults = new Faults(this.plant, this.line, this.sessions);
    this.update(model, { place });
  }

  /** `reset` also releases what is held and clears the faults. */
  override update(model: SimulationModel, options: LoadOptions = {}): void {
    if (this.closed) return;
    if (options.reset) this.faults.clear();
    super.update(model, options);
    this.faults.spoilNewVariables();
  }

  /** All that exist by now, with those that `%...%` addresses have made. */
  variables(): readonly Pick<Readonly<Variable>, 'address' | 'value' | 'status' | 'motion'>[] {
    return this.plant.variables.all();
  }

  get(address: string): Value | undefined {
    return this.plant.variables.find(address)?.value;
  }

  /** From the PLC's side, so a held variable takes it too. Throws for an unknown address or a value that does not fit. */
  set(address: string, value: Value): void {
    this.plant.variables.assign(this.plant.variables.require(address), value);
  }

  /** An OPC UA status code, or 0 for good. It stays while the value changes. Throws as `set` does. */
  setStatus(address: string, code: number): void {
    this.plant.variables.setStatus(this.plant.variables.require(address), code);
  }

  /** One of `ALARM_STATE`, or nothing for an unknown alarm. */
  alarmState(alarmAddress: string): number | undefined {
    return this.plant.alarms.find(alarmAddress)?.course.state;
  }

  /** From the PLC's side. Throws for an unknown alarm. */
  acknowledge(alarmAddress: string): void {
    this.plant.alarms.acknowledge(this.plant.alarms.require(alarmAddress));
  }

  /** As `set`. With `hold` the variable keeps the value against Simulate and clients; without, it is released. */
  force(address: string, value: Value, hold: boolean): void {
    this.set(address, value);
    this.#hold(address, hold);
  }

  release(address: string): void {
    this.#hold(address, false);
  }

  held(): string[] {
    return this.plant.variables.all().flatMap((variable) => (variable.held ? [variable.address] : []));
  }

  override close(): void {
    this.faults.stop();
    void super.close();
  }

  #hold(address: string, held: boolean): void {
    const changing = this.plant.variables.inputsOf(address).filter((variable) => variable.held !== held);
    for (const variable of changing) variable.held = held;
    if (changing.length > 0 && !this.closed) this.source.rearrange();
  }
}
