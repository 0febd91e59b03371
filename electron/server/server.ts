import type { Clock } from '#shared/base/clock.ts';
import type { SimulatorSettings } from '#shared/host/simulator-api.ts';
import { boundsFault } from '#shared/values/bounds.ts';
import type { SimulationModel } from '#shared/values/simulation.ts';
import type { Value } from '#shared/values/value.ts';
import { numberOf } from '#shared/values/value.ts';
import type { Exchange, WireRequest } from '#shared/webmi/transport.ts';
import { IN_PROCESS, type Peer } from '../http/peer.ts';
import { attempt, Refusal } from '../sources/refusal.ts';
import type { Source, SourceFactory, WriteOptions } from '../sources/source.ts';
import type { Variable } from '../sources/variable.ts';
import { Variables } from '../sources/variables.ts';
import { accountCommands } from './accounts/account-commands.ts';
import type { AccountKeeper } from './accounts/keeper.ts';
import { Logins } from './accounts/logins.ts';
import { Outbox } from './accounts/outbox.ts';
import { passwordPolicy } from './accounts/password-policy.ts';
import { userAdminCommands } from './accounts/user-admin.ts';
import { AlarmHandshakes } from './alarm-handshake.ts';
import { Audit, doerOf } from './audit/audit.ts';
import { audited, auditedWrite, writeDeed } from './audit/deeds.ts';
import { OldValues } from './audit/old-values.ts';
import type { Trail } from './audit/trail.ts';
import { COMMANDS } from './commands.ts';
import type { Access } from './core/access.ts';
import { Alarms } from './core/alarms.ts';
import { andThen, type Reply } from './core/and-then.ts';
import type { Call, Command, HttpAnswer } from './core/call.ts';
import type { Stream } from './core/delivery.ts';
import { Events } from './core/events.ts';
import { Form } from './core/form.ts';
import type { Gate } from './core/gate.ts';
import type { LoadOptions, Plant, Service } from './core/service.ts';
import { type ServerSession, Sessions } from './core/sessions.ts';
import { isPress, isRelease, stampOf } from './core/signature.ts';
import { HeldButtons } from './held-buttons.ts';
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
  /** Keeps the history and the recipes there, and not in memory. */
  readonly dataFolder?: string | undefined;
  /** What it leaves open stays as the data folder last had it. */
  readonly retention?: Partial<Retention> | undefined;
  /** Why no recipe may be changed now. */
  readonly objection?: (() => string | undefined) | undefined;
  readonly gate?: Gate | undefined;
  /** In place of the Users sheet. */
  readonly accounts?: AccountKeeper | undefined;
  /** Without one, the latest entries are kept in memory. */
  readonly trail?: Trail | undefined;
  /** Carries out the server's own release of a button, for an owner that must log it. */
  aroundRelease?(address: string, send: () => Promise<void> | undefined): Promise<void> | undefined;
  /** For a write of the server's own, a script's or a release, that the PLC has not taken. */
  warn?(text: string): void;
}

/** What the transport knows of a request. */
interface Origin {
  readonly peer?: Peer;
  readonly answer?: HttpAnswer | undefined;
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
  readonly audit: Audit;
  protected readonly buttons: HeldButtons;
  readonly #gate: Gate | undefined;
  readonly #oldValues: OldValues | undefined;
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

  constructor(options: ServerOptions<Kind>) {
    const { source, clock, dataFolder, objection, retention } = options;
    const variables = new Variables(clock, (address) => this.source.watch?.(address));
    const alarms = new Alarms(variables, clock);
    const plant = {
      variables,
      alarms,
      events: new Events(clock),
      clock,
      write: (variable: Variable, value: Value, caller?: Access) => this.writeFromScript(variable, value, caller),
    };
    this.source = source(variables, clock);
    this.plant = plant;
    this.sessions = new Sessions(variables, alarms, clock, options.gate);
    this.audit = new Audit(clock, plant.events, options.trail);
    this.#gate = options.gate;
    this.#oldValues = options.trail && new OldValues(clock, this.source);
    this.scripts = new ServerScripts(plant);
    this.#history = new History(plant, dataFolder, retention);
    this.#services = [
      this.#history,
      new Recipes(clock, dataFolder, () => objection?.()),
      this.scripts,
      new AlarmHandshakes(plant),
      this.audit,
    ];
    this.clock = clock;
    this.buttons = this.#heldButtons(options);
    this.sessions.onEnd.add((session) => this.buttons.abandon(session));
    this.line = new Line(clock);
    this.outbox = new Outbox(clock);
    this.#logins = new Logins(plant, this.sessions, this.outbox, options.accounts);
    const commands = {
      info: () => ({
        ...serverInfo(
          this.#settings,
          [...new Set([...Object.keys(METHODS), ...this.scripts.methodNames()])],
          variables.isReal,
        ),
        ...(options.gate && { panelserver: true }),
      }),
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

  /** Where each session is, and who is logged in there. */
  get clients(): Pick<Access, 'peer' | 'user'>[] {
    return this.sessions.all().map(({ access }) => access);
  }

  /** Whether a finger is on a momentary button. */
  get isHeld(): boolean {
    return this.buttons.isHeld;
  }

  /** Each client then opens a new session, and looks first whether its project is still the server's. */
  endSessions(): void {
    this.sessions.deleteAll();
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
  protected writeFromScript(variable: Variable, value: Value, _caller?: Access): Promise<void> | undefined {
    this.plant.variables.assign(variable, value);
    return undefined;
  }

  /** A write of the server's own, which goes the way of a client's and into the audit trail. */
  protected writeAudited(variable: Variable, value: Value, caller: Access | undefined): Promise<void> | undefined {
    const deed = { ...(caller && doerOf(caller)), ...writeDeed(variable, value) };
    const answer = auditedWrite(this.audit, deed, () => this.write(variable, value));
    this.buttons.noteWrite(variable.address, answer);
    return answer;
  }

  #heldButtons({ aroundRelease = (_, send) => send(), warn }: ServerOptions<Kind>): HeldButtons {
    const { variables } = this.plant;
    return new HeldButtons({
      clock: this.clock,
      release: (address, { access }) => {
        const variable = variables.require(address);
        const send = (): Promise<void> | undefined => this.write(variable, 0, undefined, { isRelease: true });
        const deed = { ...doerOf(access), ...writeDeed(variable, 0), kind: 'release' } as const;
        const answer = auditedWrite(this.audit, deed, () => aroundRelease(address, send));
        // It stands in for the client's own write.
        const tell = (): void => variables.onWrite.emit(variable);
        if (!answer) tell();
        return answer?.then(tell);
      },
      isReleased: async (address) => {
        await this.source.refresh?.(variables.inputsOf(address));
        const variable = variables.find(address);
        return !variable || (variable.status === 0 && numberOf(variable.value) !== 1);
      },
      warn: (text) => warn?.(text),
    });
  }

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
        : this.source.write(word, target.value ?? variables.withBit(word, target), options);
    return answer ?? undefined;
  }

  /** Carries out one request, at once unless there is a fault. Rejects with `LineCut` where the link fails. */
  handle(given: WireRequest, { peer = IN_PROCESS, answer }: Origin = {}): Exchange {
    const request = { ...given, signature: this.sessions.signatureFrom(peer, given.signature) };
    const [name, stamp] = [request.command.toLowerCase(), stampOf(request.signature)];
    const guard = this.line.fault === 'none' ? this.sessions.signerOf(request.signature)?.guard : undefined;
    // Judged before the line's delay, which stands for a slow server and not for a slow network.
    const isLate = guard?.noteArrival(stamp) ?? false;
    const start = (): Exchange =>
      this.#carryOut(request, { peer, answer }, () => name === 'write' && guard?.checkWrite(stamp, isLate));
    return this.line.carry(() => guard?.once(stamp, name, request.body, start) ?? start(), name === 'publish');
  }

  /** Whether a session of that peer made this signature. */
  accepts(signature: string | undefined, peer = IN_PROCESS): boolean {
    return this.sessions.signerOf(this.sessions.signatureFrom(peer, signature)) !== undefined;
  }

  /**
   * Sends the changes of the session that made this signature to the stream. `renew` keeps the session, but is no sign of
   * life for the dead man: the browser of a frozen page still answers pings.
   */
  tie(signature: string | undefined, stream: Stream, peer = IN_PROCESS): { detach(): void; renew(): void } | undefined {
    const session = this.sessions.signerOf(this.sessions.signatureFrom(peer, signature));
    return session && { detach: session.delivery.attach(stream), renew: () => this.sessions.renew(session) };
  }

  #carryOut(
    { command, body, signature }: WireRequest,
    { peer = IN_PROCESS, answer }: Origin,
    check: () => void,
  ): Exchange {
    const name = command.toLowerCase();
    const run = this.#commands.get(name) ?? this.#services.map((service) => service.commandNamed(name)).find(Boolean);
    const { holder } = this.plant.variables;
    if (this.closed) return refused(503, `The ${holder} has stopped`);
    if (!run) return refused(404, `The ${holder} has no such command`);
    let cancel: (() => void) | undefined;
    const signer = this.sessions.signerOf(signature);
    const form = attempt(() => new Form(body));
    if (!(form instanceof Form))
      return { reply: Promise.resolve({ status: 200, body: JSON.stringify(form) }), cancel() {} };
    const call: Call = {
      answer,
      peer,
      form,
      source: this.source,
      write: (variable, value, passes) => {
        const options = { isRelease: isRelease(signature), isPress: isPress(signature), isAnswered: true };
        const written = this.write(variable, value, passes, options);
        if (signer && isPress(signature)) this.buttons.notePress(variable.address, signer, written);
        else this.buttons.noteWrite(variable.address, written);
        return written;
      },
      sessions: this.sessions,
      session: () => this.sessions.verify(signature),
      onCancel: (task) => {
        cancel = task;
      },
    };
    const carry = (): Reply =>
      audited(this.audit, name, form, signer?.access, () => {
        this.#gate?.admit(name, peer);
        check();
        return run(call);
      });
    const outcome = attempt(() =>
      signer && name === 'write' ? this.#carryWrite(form, signer, signature, carry) : carry(),
    );
    return {
      reply: Promise.resolve(outcome).then((fields) => ({ status: 200, body: JSON.stringify(fields) })),
      cancel: () => cancel?.(),
    };
  }

  #carryWrite(form: Form, session: ServerSession, signature: string | undefined, carry: () => Reply): Reply {
    const addresses = form.texts('address[]');
    const lifts = isRelease(signature) ? addresses.map((address) => this.buttons.noteLift(address, session)) : [];
    // A jog waits for nothing.
    const isUrgent = isPress(signature) || isRelease(signature);
    const reply = andThen(this.#oldValues?.fetch(session, isUrgent ? [] : addresses), carry);
    return andThen(reply, (fields) => {
      // After the source's answer has settled what it took.
      for (const lift of lifts) void Promise.resolve().then(lift);
      return fields;
    });
  }

  /** Stops every timer and ends every session. */
  close(): void | Promise<void> {
    this.closed = true;
    this.sessions.deleteAll();
    void this.buttons.close();
    for (const service of this.#services) service.close();
    return this.source.close();
  }
}

function refused(status: number, errorstring: string): Exchange {
  return { reply: Promise.resolve(httpError(status, errorstring)), cancel() {} };
}
