import { Account } from './account.ts';
import type { Callback, LinkState } from './api.ts';
import { tell } from './callbacks.ts';
import type { AlarmItem, ClientVariables, DataItem, Fields } from './data.ts';
import { ALARMS, VALUES } from './feeds.ts';
import { FilterSubscriptions } from './filter-subscriptions.ts';
import { Line, type LineOptions } from './line.ts';
import { CLOSED, Link } from './link.ts';
import { auditValues, longPoll, pollValues } from './polling.ts';
import { Queries } from './queries.ts';
import { Reads } from './reads.ts';
import { NO_LINK } from './replies.ts';
import type { Session } from './session.ts';
import { Subscriptions } from './subscriptions.ts';
import { Writes } from './writes.ts';

export interface CoreOptions extends LineOptions {
  /** The least time from one `publish` to the next. 50 ms by default. */
  readonly publishInterval?: number;
  /** Asked on each new session, before anything is shown or written. Gives the reason why it must not be used. */
  readonly admit?: () => Promise<string | undefined>;
}

/** The parts of a client, and what each must hear of the others. */
export class ClientCore {
  readonly line: Line;
  readonly link: Link;
  readonly account: Account;
  readonly values: Subscriptions<DataItem>;
  readonly alarms: Subscriptions<AlarmItem>;
  readonly filters = new FilterSubscriptions();
  readonly reads: Reads;
  readonly writes: Writes;
  readonly queries: Queries;
  readonly linkListeners = new Set<Callback<LinkState>>();
  readonly variablesListeners = new Set<Callback<ClientVariables>>();
  readonly #publishInterval: number;
  readonly #admit: CoreOptions['admit'];
  paused = false;

  constructor(options: CoreOptions) {
    const { clock, publishInterval = 50 } = options;
    const writesDone = (): Promise<void> | undefined => this.writes.drained;
    this.#publishInterval = publishInterval;
    this.#admit = options.admit;
    this.line = new Line(options);
    this.values = new Subscriptions(VALUES, clock);
    this.alarms = new Subscriptions(ALARMS, clock);
    this.reads = new Reads(clock);
    this.writes = new Writes(clock);
    this.account = new Account({
      writesDone,
      onUserChange: () => this.#renew(),
      onVariablesChange: (variables) => tell(this.variablesListeners, variables, () => this.account.variables),
    });
    this.link = new Link(this.line, {
      writesDone,
      anyAddress: () => this.values.addresses[0],
      attach: (session) => this.#attach(session),
      detach: (reason) => {
        for (const part of [this.values, this.alarms, this.account]) part.detach(reason);
      },
      onData: (session, reply) => this.#receive(session, reply),
      onStateChange: (state) => tell(this.linkListeners, state, () => this.link.state),
    });
    this.queries = new Queries(this.link);
  }

  async close(): Promise<void> {
    const deletions = this.link.close();
    this.account.forget();
    this.reads.refuse(CLOSED);
    await deletions;
  }

  setPaused(paused: boolean): void {
    if (paused === this.paused) return;
    this.paused = paused;
    // A callback on the way may change its mind.
    for (const part of [this.filters, this.alarms, this.values]) part.setPaused(this.paused);
  }

  async #attach(session: Session): Promise<void> {
    const objection = this.#admit && (await this.#admit());
    if (objection !== undefined) session.fail({ error: NO_LINK, errorstring: objection });
    if (session.ended) return;
    // First, so that nothing is asked for without the user's rights.
    await this.account.attach(session);
    if (session.ended) return;
    for (const part of [this.values, this.alarms, this.filters, this.reads]) part.attach(session);
    const receiver = { receive: (reply: Fields) => this.#receive(session, reply), renew: () => this.#renew() };
    if (!session.server.publishes) void pollValues(session, this.values);
    else if (!session.pushed) {
      void longPoll(session, this.#publishInterval, receiver);
      // What else the lost reply held is not known, so all is asked for again.
      if (!session.server.isGuarded) void auditValues(session, this.values, receiver.renew);
    }
  }

  #receive(session: Session, reply: Fields): void {
    for (const part of [this.account, this.values, this.alarms, this.filters]) part.receive(session, reply);
  }

  /** Says whether there is a value to expect. */
  #renew(): boolean {
    this.alarms.renew();
    this.filters.renew();
    return this.values.renew();
  }
}
