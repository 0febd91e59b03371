import { setTimeout as sleep } from 'node:timers/promises';
import { HTTPException } from 'hono/http-exception';
import type { WebSocket } from 'ws';
import type { Connection, ConnectOutcome, HttpLogin } from '#shared/host/link-api.ts';
import { PlcLink } from './plc-link.ts';
import { probe } from './probe.ts';
import { Upstream } from './upstream.ts';
import type { WriteLog } from './write-log.ts';

/** For what a closing window still sends: a button's release, and the end of its session. */
const PARTING_TIME = 5000;
const UNCLAIMED_TIME = 60_000;
/** A switch that was set looks like a held button and is never released, so the wait for releases has an end. */
const RELEASE_TIME = 2000;
const RELEASE_POLL = 20;

/** The open connections. Each window of the studio has its own, and no id is used twice. */
export class PlcLinks {
  readonly log: WriteLog;
  readonly #links = new Map<string, PlcLink>();
  #closing: Promise<unknown> = Promise.resolve();

  constructor(log: WriteLog) {
    this.log = log;
  }

  async connect(connection: Connection, httpLogin: HttpLogin | undefined): Promise<ConnectOutcome> {
    const upstream = new Upstream({ ...connection, timeout: connection.timeout * 1000, httpLogin });
    const finding = await probe(upstream, new URL(connection.url).host);
    if (finding.outcome !== 'webMI') {
      upstream.close();
      return finding;
    }
    const link = new PlcLink(connection, upstream, this.log, httpLogin?.user);
    this.add(link);
    return { outcome: 'connected', id: link.id, loginRequired: finding.loginRequired };
  }

  /** A window that has gone while it waited for the link never listens, and must not leave it open. */
  add(link: PlcLink): void {
    this.#links.set(link.id, link);
    setTimeout(() => link.onNews || this.disconnect(link.id), UNCLAIMED_TIME).unref();
  }

  find(id: string): PlcLink | undefined {
    return this.#links.get(id);
  }

  get(id: string): PlcLink {
    const link = this.find(id);
    if (!link) throw new HTTPException(503, { message: 'This connection has ended. Connect to the PLC again.' });
    return link;
  }

  /** The socket is the window's sign of life: a reload, a crash and a closed window all close it. */
  report(link: PlcLink, window: WebSocket): void {
    link.onNews = (news) => window.send(JSON.stringify(news));
    link.onListened.emit();
    link.ended.addEventListener('abort', () => window.close());
    window.once('close', () => {
      link.disarm('The window was closed.');
      setTimeout(() => this.disconnect(link.id), PARTING_TIME).unref();
    });
  }

  disconnect(id: string): void {
    this.#closing = Promise.all([this.#closing, this.find(id)?.close().catch(console.error)]);
    this.#links.delete(id);
  }

  /** Before the host stops. Only a window knows which writes were presses and can sign their releases, so it gets time to. */
  async letGo(): Promise<void> {
    for (const link of this.#links.values()) link.disarm('The studio is closing.');
    const isOwing = (): boolean => [...this.#links.values()].some(({ owed }) => owed.length > 0);
    for (let waited = 0; waited < RELEASE_TIME && isOwing(); waited += RELEASE_POLL) await sleep(RELEASE_POLL);
  }

  /** Resolves when the servers behind the links have released their buttons and left their PLCs. */
  async close(): Promise<void> {
    for (const id of this.#links.keys()) this.disconnect(id);
    await this.#closing;
  }
}
