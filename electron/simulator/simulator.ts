import type { Clock } from '#shared/clock.ts';
import type { SimulationModel } from '#shared/values/simulation.ts';
import type { Value } from '#shared/values/value.ts';
import type { Exchange, WireRequest } from '#shared/webmi/transport.ts';
import { Alarms } from './alarms.ts';
import { COMMANDS } from './commands.ts';
import { Events } from './events.ts';
import { Form } from './form.ts';
import { History } from './history/history.ts';
import { Motions } from './motions.ts';
import { attempt } from './refusal.ts';
import { ServerScripts } from './scripts/server-scripts.ts';
import type { LoadOptions, Service } from './service.ts';
import { Sessions } from './sessions.ts';
import { type Variable, Variables } from './variables.ts';

export interface SimulatorOptions extends Pick<LoadOptions, 'place'> {
  readonly model: SimulationModel;
  readonly clock: Clock;
  /** Keeps the history there, and not in memory. */
  readonly dataFolder?: string | undefined;
}

/** A simulated PLC with a webMI server. It knows nothing of HTTP: requests come in through `handle`. */
export class Simulator {
  readonly scripts: ServerScripts;
  readonly #services: readonly Service[];
  readonly #variables: Variables;
  readonly #motions: Motions;
  readonly #alarms: Alarms;
  readonly #sessions: Sessions;
  #closed = false;

  constructor({ model, clock, place, dataFolder }: SimulatorOptions) {
    this.#variables = new Variables(clock);
    this.#motions = new Motions(this.#variables, clock);
    this.#alarms = new Alarms(this.#variables, clock);
    this.#sessions = new Sessions(this.#variables, this.#alarms, clock);
    const plant = { variables: this.#variables, alarms: this.#alarms, events: new Events(clock), clock };
    this.scripts = new ServerScripts(plant);
    this.#services = [new History(plant, dataFolder), this.scripts];
    this.update(model, { place });
  }

  /**
   * Takes an edited project. A variable keeps its value unless that no longer fits its type or its initial value was
   * edited. `reset` starts everything afresh, releases what is held and logs everybody out.
   */
  update(model: SimulationModel, { reset = false, place }: LoadOptions = {}): void {
    if (this.#closed) return;
    // The old conditions must not judge the new values.
    this.#alarms.stop();
    this.#motions.load(model, reset);
    this.#alarms.load(model.alarms ?? [], reset);
    this.#sessions.loadUsers(model.users ?? [], reset);
    for (const service of this.#services) service.load(model, { reset, place });
  }

  /** All that exist by now, with those that `%...%` addresses have made. */
  variables(): readonly Pick<Readonly<Variable>, 'address' | 'value' | 'status' | 'motion'>[] {
    return this.#variables.all();
  }

  get(address: string): Value | undefined {
    return this.#variables.find(address)?.value;
  }

  /** From the PLC's side, so a held variable takes it too. Throws for an unknown address or a value that does not fit. */
  set(address: string, value: Value): void {
    this.#variables.assign(this.#variables.require(address), value);
  }

  /** An OPC UA status code, or 0 for good. It stays while the value changes. Throws as `set` does. */
  setStatus(address: string, code: number): void {
    this.#variables.setStatus(this.#variables.require(address), code);
  }

  /** One of `ALARM_STATE`, or nothing for an unknown alarm. */
  alarmState(alarmAddress: string): number | undefined {
    return this.#alarms.find(alarmAddress)?.course.state;
  }

  /** From the PLC's side. Throws for an unknown alarm. */
  acknowledge(alarmAddress: string): void {
    this.#alarms.acknowledge(this.#alarms.require(alarmAddress));
  }

  /** Judges the present values as if they were the first. For values that replace the initial ones. */
  restartAlarms(): void {
    this.#alarms.restart();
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
    return this.#variables.all().flatMap((variable) => (variable.held ? [variable.address] : []));
  }

  /** Carries out one request at once. Only the reply to `publish` may take time. */
  handle({ command, body, signature }: WireRequest): Exchange {
    const name = command.toLowerCase();
    const run = COMMANDS.get(name) ?? this.#services.map((service) => service.commandNamed(name)).find(Boolean);
    if (this.#closed) return httpError(503, 'The simulator has stopped');
    if (!run) return httpError(404, 'The simulator has no such command');
    let cancel: (() => void) | undefined;
    const outcome = attempt(() =>
      run({
        form: new Form(body),
        sessions: this.#sessions,
        session: () => this.#sessions.verify(signature),
        onCancel: (task) => {
          cancel = task;
        },
      }),
    );
    return {
      reply: Promise.resolve(outcome).then((fields) => ({ status: 200, body: JSON.stringify(fields) })),
      cancel: () => cancel?.(),
    };
  }

  /** Stops every timer and ends every session. */
  close(): void {
    this.#closed = true;
    this.#motions.stop();
    this.#sessions.deleteAll();
    for (const service of this.#services) service.close();
  }

  #hold(address: string, held: boolean): void {
    const variable = this.#variables.find(address);
    if (!variable || variable.held === held) return;
    variable.held = held;
    if (!this.#closed) this.#motions.refresh();
  }
}

function httpError(status: number, errorstring: string): Exchange {
  return { reply: Promise.resolve({ status, body: JSON.stringify({ error: status, errorstring }) }), cancel() {} };
}
