import { basename, extname } from 'node:path';
import { Hono } from 'hono';
import type { Clock } from '#shared/base/clock.ts';
import { DAY } from '#shared/base/clock.ts';
import { placeText } from '#shared/compile/problems.ts';
import { FileError } from '#shared/project/file-error.ts';
import { describeMessage } from '#shared/scripts/message.ts';
import { counted } from '#shared/text/counted.ts';
import { AccountFiles } from '../server/accounts/account-files.ts';
import { DiskTrail } from '../server/audit/disk-trail.ts';
import type { Retention } from '../server/history/limits.ts';
import { peerIn, webMIRoutes } from '../server/http.ts';
import { keepValues } from '../server/kept-values.ts';
import { PlantServer } from '../server/plant-server.ts';
import { opcuaFolder } from '../sources/opcua/trust.ts';
import { VERSION } from '../system/paths.ts';
import { ConnectionLog, passwordVariable } from './connection-log.ts';
import { type Deployment, deploy, type Site } from './deployment.ts';
import { PanelGate, TOO_MANY, type WriteRules } from './gate.ts';
import { removeOtherCopies } from './installed.ts';
import type { Tls } from './network.ts';
import type { Revision } from './revision.ts';
import { type Health, statusRoutes } from './status.ts';

export interface PanelOptions extends Site, WriteRules {
  readonly clock: Clock;
  readonly tls?: Tls | undefined;
  readonly retention?: Partial<Retention>;
  say(text: string): void;
}

const ACCOUNTS_INTERVAL = 1000;
/** An update waits for this long a pause between operators' writes, so that it cuts no recipe in two. */
const QUIET_TIME = 3000;
/** But a client that never pauses does not put it off for ever. */
const LONGEST_RUN_OF_WRITES = 120_000;
const CERTIFICATE_NOTICE = 30 * DAY;

/** The reason why a revision must not replace one that runs. */
export function faultOf(path: string, { errors }: Revision): FileError | undefined {
  const [first] = errors;
  return first && new FileError(path, `has ${counted(errors.length, 'error')}. ${placeText(first)}: ${first.message}`);
}

/** A project that runs on its PLCs, in a data folder that this process holds. */
export class Panel {
  readonly server: PlantServer;
  readonly routes: Hono;
  readonly #options: PanelOptions;
  readonly #gate: PanelGate;
  readonly #accounts: AccountFiles;
  readonly #trail: DiskTrail;
  readonly #connections: ConnectionLog;
  readonly #started: string;
  #deployment: Deployment;
  #since: string;
  #refusedUpdate: string | undefined;
  #writes = { first: -Infinity, last: -Infinity };
  #stopKeeping: (() => void) | undefined;
  #stopLooking: (() => void) | undefined;

  /** Throws a `FileError` for a history that cannot be used. */
  constructor(deployment: Deployment, options: PanelOptions) {
    const { clock, dataFolder, say } = options;
    this.#options = options;
    this.#deployment = deployment;
    this.#started = this.#since = this.#now();
    this.#gate = new PanelGate(clock, options, deployment.policy);
    this.#accounts = new AccountFiles(dataFolder);
    this.#trail = new DiskTrail(dataFolder, { clock, warn: say });
    this.server = new PlantServer({
      model: deployment.model,
      place: deployment.place,
      folder: opcuaFolder(),
      clock,
      dataFolder,
      retention: options.retention,
      gate: this.#gate,
      accounts: this.#accounts,
      trail: this.#trail,
      passwordOf: ({ name }) => process.env[passwordVariable(name)],
      objection: () => this.#gate.objection,
      warn: say,
    });
    this.#connections = new ConnectionLog(this.server.plcs, clock, say);
    this.server.scripts.onMessage.add((message) => say(describeMessage(message)));
    this.server.onWrite.add(({ address }) => this.#noteWrite(address));
    this.routes = new Hono()
      .route('/', webMIRoutes(this.server))
      .use(async (context, next) =>
        this.#gate.hasRoomFor(peerIn(context)) ? next() : context.json({ error: TOO_MANY }, 429),
      )
      .route(
        '/',
        statusRoutes(() => this.health),
      )
      .get('*', (context) => this.#deployment.routes.fetch(context.req.raw, context.env));
  }

  /** Throws a `FileError` for a folder that cannot be written. */
  start(): void {
    const { clock, dataFolder, say } = this.#options;
    this.#stopKeeping = keepValues(this.server, { folder: dataFolder, clock, warn: say });
    this.server.audit.record([{ kind: 'start', subject: this.#name, value: this.#deployment.id }]);
    removeOtherCopies(dataFolder, this.#deployment.id);
    this.#lookForAccounts();
  }

  get hasAccounts(): boolean {
    return this.#accounts.accounts.length > 0;
  }

  /** An operator is at work. */
  get isBusy(): boolean {
    const [now, { first, last }] = [this.#options.clock.monotonic(), this.#writes];
    return this.server.isHeld || (now - last < QUIET_TIME && now - first < LONGEST_RUN_OF_WRITES);
  }

  get health(): Health {
    const { allowWrites, anonymousWrites, tls, clock } = this.#options;
    const expiry = tls && Date.parse(tls.certificate.validTo);
    const problems = [
      this.#refusedUpdate,
      this.server.historyFault,
      this.#trail.fault && `The audit trail cannot be written (${this.#trail.fault}).`,
      ...this.#accounts.unreadable.map((path) => `The account in ${basename(path)} cannot be read.`),
      expiry !== undefined &&
        expiry - clock.now() < CERTIFICATE_NOTICE &&
        `The TLS certificate ends on ${tls?.certificate.validTo}.`,
    ];
    return {
      version: VERSION,
      started: this.#started,
      project: { name: this.#name, revision: this.#deployment.id, since: this.#since },
      writes: allowWrites ? (anonymousWrites ? 'anonymous' : 'after login') : 'refused',
      panels: this.server.clients.length,
      connections: this.#connections.health,
      problems: problems.filter((problem) => typeof problem === 'string'),
    };
  }

  /** Throws a `FileError` for a revision that cannot be used, and then changes nothing. */
  update(revision: Revision): void {
    const { path, dataFolder, say } = this.#options;
    const fault = faultOf(path, revision);
    if (fault) throw fault;
    if (revision.id === this.#deployment.id) {
      this.#refusedUpdate = undefined;
      return;
    }
    const deployment = deploy(revision, this.#options);
    // First, so that no old screen writes to the new project's variables.
    this.server.endSessions();
    [this.#deployment, this.#since, this.#refusedUpdate] = [deployment, this.#now(), undefined];
    this.#gate.policy = deployment.policy;
    this.server.update(deployment.model, { place: deployment.place });
    this.server.audit.record([{ kind: 'update', subject: this.#name, value: deployment.id }]);
    removeOtherCopies(dataFolder, deployment.id);
    say(`${path} is updated to revision ${deployment.id}.`);
  }

  refuseUpdate({ message }: Error): void {
    this.#refusedUpdate = `The previous project keeps running: ${message}`;
    this.#options.say(this.#refusedUpdate);
    this.server.audit.record([{ kind: 'update', outcome: 'refused', subject: this.#name, reason: message }]);
  }

  /** Releases held buttons first. */
  async close(): Promise<void> {
    const hasStarted = this.#stopLooking !== undefined;
    this.#stopLooking?.();
    try {
      await this.server.close();
      this.#stopKeeping?.();
    } finally {
      if (hasStarted) this.server.audit.record([{ kind: 'stop', subject: this.#name }]);
      await this.#trail.close();
    }
  }

  get #name(): string {
    return basename(this.#options.path, extname(this.#options.path));
  }

  #now(): string {
    return new Date(this.#options.clock.now()).toISOString();
  }

  #noteWrite(address: string): void {
    if (this.#deployment.policy.copied.includes(address)) return;
    const last = this.#options.clock.monotonic();
    this.#writes = { first: last - this.#writes.last < QUIET_TIME ? this.#writes.first : last, last };
  }

  /** So that a user who is removed or has a new password is logged out. */
  #lookForAccounts(): void {
    this.#accounts.refresh();
    this.#stopLooking = this.#options.clock.after(ACCOUNTS_INTERVAL, () => this.#lookForAccounts());
  }
}
