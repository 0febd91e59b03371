import type { Clock } from '#shared/base/clock.ts';
import type { SimulatorSettings } from '#shared/host/simulator-api.ts';
import { boundsFault } from '#shared/values/bounds.ts';
import type { SimulationModel } from '#shared/values/simulation.ts';
import type { Value } from '#shared/values/value.ts';
import type { Exchange, WireRequest } from '#shared/webmi/transport.ts';
import { attempt, Refusal } from '../sources/refusal.ts';
import type { Source, SourceFactory, WriteOptions } from '../sources/source.ts';
import type { Variable } from '../sources/variable.ts';
import { Variables } from '../sources/variables.ts';
import { accountCommands } from './accounts/account-commands.ts';
import { Logins } from './accounts/logins.ts';
import { Outbox } from './accounts/outbox.ts';
import { passwordPolicy } from './accounts/password-policy.ts';
import { userAdminCommands } from './accounts/user-admin.ts';
import { AlarmHandshakes } from './alarm-handshake.ts';
import { COMMANDS } from './commands.ts';
import { Alarms } from './core/alarms.ts';
import type { Command, HttpAnswer } from './core/call.ts';
import type { Stream } from './core/delivery.ts';
import { Events } from './core/events.ts';
import { Form } from './core/form.ts';
import type { LoadOptions, Plant, Service } from './core/service.ts';
import { isPress, isRelease, type ServerSession, Sessions, stampOf } from './core/sessions.ts';
import { History } from './history/history.ts';
import type { Retention } from './history/limits.ts';
import { httpError } from './http-error.ts';
import { serverInfo } from './info.ts';
import { Line } from './line.ts';
import { METHODS } from './methods.ts';
import { Recipes } from './recipes/recipes.ts';
import { ServerScripts } from './scripts/server-scripts.ts';

export interface ServerOptions<Kind extends Source> {
  readonly source: SourceFactory<Kind>;
  readonly clock: Clock;
  /** Keeps the history there, and not in memory. */
  readonly dataFolder?: string | undefined;
  /** What it leaves open stays as the data folder last had it. */
  readonly retention?: Partial<Retention> | undefined;
  /** Holds the folder of the recipes. It is `dataFolder` unless given. */
  readonly memoryFolder?: string | undefined;
  /** Why no recipe may be changed now. */
  readonly objection?: (() => string | undefined) | undefined;
}

/**
 * A webMI server over a source of values: sessions, accounts, alarms, history and scripts. It is empty until `update`
 * gives it a project. It knows nothing of HTTP: requests come in through `handle`.
 */
export class WebMIServer<Kind extends Source = Source> {
  readonly clock: Clock;
  readonly line: Line;
  readonly outbox: Outbox;
  readonly scripts: ServerScripts;
  protected readonly source: Kind;
  protected readonly plant: Plant;
  protected readonly sessions: Sessions;
  protected closed = false;
  readonly #history: History;
  readonly #services: readonly Service[];
  readonly #logins: Logins;
  /** By lower-case name. */
  readonly #commands: ReadonlyMap<string, Command>;
  #settings: SimulatorSettings = { webSocket: true, strictPasswords: false };
  #place: LoadOptions['place'];
  #levelsAreBits = false;

  constructor({ source, clock, dataFolder, memoryFolder = dataFolder, objection, retention }: ServerOptions<Kind>) {
    const variables = new Variables(clock, (address) => this.source.watch?.(address));
    const alarms = new Alarms(variables, clock);
    const plant = {
      variables,
      alarms,
      events: new Events(clock),
      clock,
      write: (variable: Variable, value: Value) => this.writeFromScript(variable, value),
    };
    this.source = source(variables, clock);
    this.plant = plant;
    this.sessions = new Sessions(variables, alarms, clock);
    this.scripts = new ServerScripts(plant);
    this.#history = new History(plant, dataFolder, retention);
    this.#services = [
      this.#history,
      new Recipes(clock, memoryFolder, () => objection?.()),
      this.scripts,
      new AlarmHandshakes(plant),
    ];
    this.clock = clock;
    this.line = new Line(clock);
    this.outbox = new Outbox(clock);
    this.#logins = new Logins(plant, this.sessions, this.outbox);
    const commands = {
      info: () => serverInfo(this.#settings, [...new Set([...Object.keys(METHODS), ...this.scripts.methodNames()])]),
      ...COMMANDS,
      ...METHODS,
      ...userAdminCommands(this.#logins, () => this.#levelsAreBits),
      ...accountCommands(this.#logins, () => passwordPolicy(this.#settings.strictPasswords)),
    };
    this.#commands = new Map(Object.entries(commands).map(([name, command]) => [name.toLowerCase(), command]));
  }

  get place(): LoadOptions['place'] {
    return this.#place;
  }

  get onWrite(): Variables['onWrite'] {
    return this.plant.variables.onWrite;
  }

  /** Why the history is not being written. */
  get historyFault(): string | undefined {
    return this.#history.fault;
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
   * edited. `reset` starts everything afresh and logs everybody out.
   */
  update(model: SimulationModel, { reset = false, place }: LoadOptions = {}): void {
    if (this.closed) return;
    this.#place = place;
    // The old conditions must not judge the new values.
    this.plant.alarms.stop();
    this.source.load(model, reset);
    this.plant.alarms.load(model.alarms ?? [], reset);
    this.#levelsAreBits = model.levelsAreBits ?? false;
    this.#logins.load(model.users ?? [], reset);
    for (const service of this.#services) service.load(model, { reset, place });
  }

  /** Loads the history's database, which takes longer than a step. Otherwise that waits until it is needed. */
  openHistory(): void {
    this.#history.open();
  }

  /** Those whose values outlast a restart. */
  kept(): readonly Pick<Readonly<Variable>, 'address' | 'value'>[] {
    return this.plant.variables.all().filter((variable) => !variable.expression && this.isKept(variable));
  }

  /** Gives a kept variable the value of the last run. Throws if that does not fit. Asking for a `%...%` address makes it. */
  restore(address: string, value: Value): void {
    const variable = this.plant.variables.find(address);
    if (variable && !variable.expression && this.isKept(variable)) this.plant.variables.assign(variable, value);
  }

  /** Judges the present values as if they were the first. For values that replace the initial ones. */
  restartAlarms(): void {
    this.plant.alarms.restart();
  }

  /** A wave makes its own values, and would have the file rewritten for ever. */
  protected isKept({ motion }: Variable): boolean {
    return !motion || motion.kind === 'follow';
  }

  /** A process model stands in for the PLC, so neither forcing nor bounds stop it. */
  protected writeFromScript(variable: Variable, value: Value): Promise<void> | undefined {
    this.plant.variables.assign(variable, value);
    return undefined;
  }

  /** A client's write has gone to the source. A momentary button's press comes with the session that holds it. */
  protected noteWrite(_variable: Variable, _answer: Promise<void> | undefined, _holder?: ServerSession): void {}

  /** A write from a client's side. One to a computed variable goes to its input, and must be allowed all the way. */
  protected write(
    variable: Variable,
    value: Value,
    check?: (passed: Variable) => void,
    options?: WriteOptions,
  ): Promise<void> | undefined {
    const { variables } = this.plant;
    const target = variables.targetOf(variable, value, (passed, converted) => {
      check?.(passed);
      if (passed.held)
        throw new Refusal('denied', `${variable.address}: it is forced, and takes no writes until it is released`);
      const outside = converted === undefined ? undefined : boundsFault(converted, passed);
      if (outside) throw new Refusal('badValue', `${passed.address}: ${outside}`);
    });
    const { variable: word, bit = 0, isSet = false } = target;
    const answer =
      target.value === undefined && this.source.writeBit
        ? this.source.writeBit(word, { bit, isSet, ...options })
        : this.source.write(word, target.value ?? variables.withBit(word, word.status, target), options);
    return answer ?? undefined;
  }

  /** Carries out one request, at once unless there is a fault. Rejects with `LineCut` where the link fails. */
  handle(request: WireRequest, answer?: HttpAnswer): Exchange {
    const [name, stamp] = [request.command.toLowerCase(), stampOf(request.signature)];
    const guard = this.line.fault === 'none' ? this.sessions.signerOf(request.signature)?.guard : undefined;
    // Judged before the line's delay, which stands for a slow server and not for a slow network.
    const isLate = guard?.noteArrival(stamp) ?? false;
    const start = (): Exchange =>
      this.#carryOut(request, answer, () => name === 'write' && guard?.checkWrite(stamp, isLate));
    return this.line.carry(() => guard?.once(stamp, name, request.body, start) ?? start(), name === 'publish');
  }

  /** Whether a session made this signature. */
  accepts(signature: string | undefined): boolean {
    return this.sessions.signerOf(signature) !== undefined;
  }

  /** Sends the changes of the session that made this signature to the stream. `renew` counts as a call. */
  tie(signature: string | undefined, stream: Stream): { detach(): void; renew(): void } | undefined {
    const session = this.sessions.signerOf(signature);
    return session && { detach: session.delivery.attach(stream), renew: () => this.sessions.signerOf(signature) };
  }

  #carryOut({ command, body, signature }: WireRequest, answer: HttpAnswer | undefined, check: () => void): Exchange {
    const name = command.toLowerCase();
    const run = this.#commands.get(name) ?? this.#services.map((service) => service.commandNamed(name)).find(Boolean);
    if (this.closed) return refused(503, 'The simulator has stopped');
    if (!run) return refused(404, 'The simulator has no such command');
    let cancel: (() => void) | undefined;
    const outcome = attempt(() => {
      check();
      return run({
        answer,
        form: new Form(body),
        source: this.source,
        write: (variable, value, passes) => {
          const options = { isRelease: isRelease(signature), isPress: isPress(signature), isAnswered: true };
          const written = this.write(variable, value, passes, options);
          this.noteWrite(variable, written, isPress(signature) ? this.sessions.signerOf(signature) : undefined);
          return written;
        },
        sessions: this.sessions,
        session: () => this.sessions.verify(signature),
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
  close(): void | Promise<void> {
    this.closed = true;
    this.sessions.deleteAll();
    for (const service of this.#services) service.close();
    return this.source.close();
  }
}

function refused(status: number, errorstring: string): Exchange {
  return { reply: Promise.resolve(httpError(status, errorstring)), cancel() {} };
}
