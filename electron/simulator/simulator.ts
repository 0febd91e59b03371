import type { Clock } from '#shared/clock.ts';
import type { SimulatorSettings } from '#shared/host/simulator-api.ts';
import type { SimulationModel } from '#shared/values/simulation.ts';
import type { Value } from '#shared/values/value.ts';
import type { Exchange, WireRequest } from '#shared/webmi/transport.ts';
import { accountCommands } from './accounts/account-commands.ts';
import { Logins } from './accounts/logins.ts';
import { Outbox } from './accounts/outbox.ts';
import { passwordPolicy } from './accounts/password-policy.ts';
import { Alarms } from './alarms.ts';
import { COMMANDS, type Command } from './commands.ts';
import type { Stream } from './delivery.ts';
import { Events } from './events.ts';
import { Faults } from './faults.ts';
import { Form } from './form.ts';
import { History } from './history/history.ts';
import { serverInfo } from './info.ts';
import { Line } from './line.ts';
import { METHODS } from './methods.ts';
import { Motions } from './motions.ts';
import { attempt, httpError } from './refusal.ts';
import type { HttpAnswer } from './scripts/http-api.ts';
import { ServerScripts } from './scripts/server-scripts.ts';
import type { LoadOptions, Service } from './service.ts';
import { Sessions, stampOf } from './sessions.ts';
import { type Variable, Variables } from './variables.ts';

export interface SimulatorOptions extends Pick<LoadOptions, 'place'> {
  readonly model: SimulationModel;
  readonly clock: Clock;
  /** Keeps the history there, and not in memory. */
  readonly dataFolder?: string | undefined;
}

/** A simulated PLC with a webMI server. It knows nothing of HTTP: requests come in through `handle`. */
export class Simulator {
  readonly clock: Clock;
  readonly line: Line;
  readonly faults: Faults;
  readonly outbox: Outbox;
  readonly scripts: ServerScripts;
  readonly #history: History;
  readonly #services: readonly Service[];
  readonly #variables: Variables;
  readonly #motions: Motions;
  readonly #alarms: Alarms;
  readonly #sessions: Sessions;
  readonly #logins: Logins;
  /** By lower-case name. */
  readonly #commands: ReadonlyMap<string, Command>;
  #settings: SimulatorSettings = { webSocket: true, strictPasswords: false };
  #place: LoadOptions['place'];
  #closed = false;

  constructor({ model, clock, place, dataFolder }: SimulatorOptions) {
    this.#variables = new Variables(clock);
    this.#motions = new Motions(this.#variables, clock);
    this.#alarms = new Alarms(this.#variables, clock);
    this.#sessions = new Sessions(this.#variables, this.#alarms, clock);
    const plant = { variables: this.#variables, alarms: this.#alarms, events: new Events(clock), clock };
    this.scripts = new ServerScripts(plant);
    this.#history = new History(plant, dataFolder);
    this.#services = [this.#history, this.scripts];
    this.clock = clock;
    this.line = new Line(clock);
    this.faults = new Faults(plant, this.line, this.#sessions);
    this.outbox = new Outbox(clock);
    this.#logins = new Logins(plant, this.#sessions, this.outbox);
    const commands = {
      info: () => serverInfo(this.#settings, [...new Set([...Object.keys(METHODS), ...this.scripts.methodNames()])]),
      ...COMMANDS,
      ...METHODS,
      ...accountCommands(this.#logins, () => passwordPolicy(this.#settings.strictPasswords)),
    };
    this.#commands = new Map(Object.entries(commands).map(([name, command]) => [name.toLowerCase(), command]));
    this.update(model, { place });
  }

  get place(): LoadOptions['place'] {
    return this.#place;
  }

  get onWrite(): Variables['onWrite'] {
    return this.#variables.onWrite;
  }

  get settings(): SimulatorSettings {
    return this.#settings;
  }

  /** Another transport cuts the connections, so that clients ask again what is offered. */
  configure(changes: Partial<SimulatorSettings>): void {
    const before = this.#settings;
    this.#settings = { ...before, ...changes };
    if (this.#settings.webSocket !== before.webSocket) this.line.cut();
  }

  /**
   * Takes an edited project. A variable keeps its value unless that no longer fits its type or its initial value was
   * edited. `reset` starts everything afresh, releases what is held, clears the faults and logs everybody out.
   */
  update(model: SimulationModel, { reset = false, place }: LoadOptions = {}): void {
    if (this.#closed) return;
    if (reset) this.faults.clear();
    this.#place = place;
    // The old conditions must not judge the new values.
    this.#alarms.stop();
    this.#motions.load(model, reset);
    this.#alarms.load(model.alarms ?? [], reset);
    this.#logins.load(model.users ?? [], reset);
    for (const service of this.#services) service.load(model, { reset, place });
    this.faults.spoilNewVariables();
  }

  /** Loads the history's database, which takes longer than a step. Otherwise that waits until it is needed. */
  openHistory(): void {
    this.#history.open();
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

  /** Carries out one request, at once unless there is a fault. Rejects with `LineCut` where the link fails. */
  handle(request: WireRequest, answer?: HttpAnswer): Exchange {
    const [name, stamp] = [request.command.toLowerCase(), stampOf(request.signature)];
    const guard = this.line.fault === 'none' ? this.#sessions.signerOf(request.signature)?.guard : undefined;
    // Judged before the line's delay, which stands for a slow server and not for a slow network.
    const isLate = guard?.noteArrival(stamp) ?? false;
    const start = (): Exchange =>
      this.#carryOut(request, answer, () => name === 'write' && guard?.checkWrite(stamp, isLate));
    return this.line.carry(() => guard?.once(stamp, name, request.body, start) ?? start(), name === 'publish');
  }

  /** Whether a session made this signature. */
  accepts(signature: string | undefined): boolean {
    return this.#sessions.signerOf(signature) !== undefined;
  }

  /** Sends the changes of the session that made this signature to the stream. `renew` counts as a call. */
  tie(signature: string | undefined, stream: Stream): { detach(): void; renew(): void } | undefined {
    const session = this.#sessions.signerOf(signature);
    return session && { detach: session.delivery.attach(stream), renew: () => this.#sessions.signerOf(signature) };
  }

  #carryOut({ command, body, signature }: WireRequest, answer: HttpAnswer | undefined, check: () => void): Exchange {
    const name = command.toLowerCase();
    const run = this.#commands.get(name) ?? this.#services.map((service) => service.commandNamed(name)).find(Boolean);
    if (this.#closed) return refused(503, 'The simulator has stopped');
    if (!run) return refused(404, 'The simulator has no such command');
    let cancel: (() => void) | undefined;
    const outcome = attempt(() => {
      check();
      return run({
        answer,
        form: new Form(body),
        sessions: this.#sessions,
        session: () => this.#sessions.verify(signature),
        onCancel: (task) => {
          cancel = task;
        },
      });
    });
    return {
      reply: Promise.resolve(outcome).then((fields) => ({ status: 200, body: JSON.stringify(fields) })),
      cancel: () => cancel?.(),
    };
  }

  /** Stops every timer and ends every session. */
  close(): void {
    this.#closed = true;
    this.faults.stop();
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

function refused(status: number, errorstring: string): Exchange {
  return { reply: Promise.resolve(httpError(status, errorstring)), cancel() {} };
}
