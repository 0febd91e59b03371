import { Hono } from 'hono';
import { html, raw } from 'hono/html';
import { counted } from '#shared/text/counted.ts';
import { fileHeaders } from '../http/pages.ts';
import { STATUS } from '../sources/status.ts';

export interface ConnectionHealth {
  readonly name: string;
  readonly url: string;
  readonly state: 'connecting' | 'connected' | 'down';
  /** Since when it has that state. */
  readonly since: string;
  readonly messages: readonly string[];
  /** How often a standing connection was lost. */
  readonly losses: number;
  readonly badVariables: readonly { readonly address: string; readonly status: number }[];
}

/** Times are ISO 8601. */
export interface Health {
  readonly version: string;
  readonly started: string;
  readonly project: { readonly name: string; readonly revision: string; readonly since: string };
  readonly writes: 'refused' | 'after login' | 'anonymous';
  readonly panels: number;
  readonly connections: readonly ConnectionHealth[];
  /** What needs somebody's attention, beside the connections. */
  readonly problems: readonly string[];
}

const LISTED_VARIABLES = 200;

const WRITES: Readonly<Record<Health['writes'], string>> = {
  refused: 'Refused: the server is read-only',
  'after login': 'Allowed; from other computers after a login',
  anonymous: 'Allowed, also without a login',
};

const STYLE = `
:root { color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif; }
body { max-width: 56rem; margin: 2rem auto; padding: 0 1rem; }
h1 { font-size: 1.5rem; } h2 { font-size: 1.1rem; margin-top: 2rem; }
table { border-collapse: collapse; width: 100%; }
th, td { text-align: left; vertical-align: top; padding: .4rem 1rem .4rem 0; border-top: 1px solid #8884; overflow-wrap: anywhere; }
th { font-weight: 500; opacity: .7; }
.fault { border-left: 4px solid #d33; padding-left: .6rem; font-weight: 600; }`;

const isWell = ({ connections, problems }: Health): boolean =>
  problems.length === 0 && connections.every(({ state }) => state === 'connected');

const shownTime = (time: string): string => `${time.slice(0, 19).replace('T', ' ')} UTC`;

function statusName(status: number): string {
  const name = Object.entries(STATUS).find(([, code]) => code === status)?.[0];
  const words = name?.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return `${words ?? 'bad'} (0x${status.toString(16).toUpperCase()})`;
}

function page(title: string, content: unknown): ReturnType<typeof html> {
  return html`<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="refresh" content="5"><title>${title}</title><style>${raw(STYLE)}</style><h1>${title}</h1>${content}</html>`;
}

const facts = (rows: readonly (readonly [string, unknown])[]): unknown =>
  html`<table>${rows.map(([name, value]) => html`<tr><th>${name}</th><td>${value}</td></tr>`)}</table>`;

const stateOf = ({ state }: ConnectionHealth): unknown =>
  html`<span class="${state === 'connected' ? '' : 'fault'}">${state}</span>`;

function overview({ project, connections, problems, ...health }: Health): ReturnType<typeof html> {
  const rows = connections.map(
    (one) => html`<tr><td><a href="status/${encodeURIComponent(one.name)}">${one.name}</a></td><td>${stateOf(one)}</td>
<td>${shownTime(one.since)}</td><td>${one.badVariables.length}</td></tr>`,
  );
  const list = html`<table><tr><th>Name</th><th>State</th><th>Since</th><th>Variables not good</th></tr>${rows}</table>`;
  return page(
    // Every export has the same file name, which says nothing.
    `Status of ${project.name === 'project' ? 'the panel' : project.name}`,
    html`${problems.map((problem) => html`<p class="fault">${problem}</p>`)}${facts([
      ['As of', shownTime(new Date().toISOString())],
      ['Server', `Panelwright ${health.version}, running since ${shownTime(health.started)}`],
      ['Project', `Revision ${project.revision}, taken ${shownTime(project.since)}`],
      ['Writes', WRITES[health.writes]],
      ['Panels', health.panels],
    ])}<h2>Connections</h2>${connections.length > 0 ? list : html`<p>The project has none.</p>`}`,
  );
}

function connectionPage(connection: ConnectionHealth): ReturnType<typeof html> {
  const { name, url, since, losses, messages, badVariables: bad } = connection;
  const rest = bad.length - LISTED_VARIABLES;
  return page(
    `Connection ${name}`,
    html`<p><a href="../status">All connections</a></p>${messages.map((message) => html`<p>${message}</p>`)}${facts([
      ['As of', shownTime(new Date().toISOString())],
      ['State', stateOf(connection)],
      ['Since', shownTime(since)],
      ['URL', url],
      ['Lost', counted(losses, 'time')],
    ])}<h2>Variables that are not good</h2>${
      bad.length === 0
        ? html`<p>None of those that are being read.</p>`
        : facts(bad.slice(0, LISTED_VARIABLES).map(({ address, status }) => [address, statusName(status)]))
    }${rest > 0 ? html`<p>And ${rest} more.</p>` : ''}`,
  );
}

/** `/health` for programs, and `/status` for people. */
export function statusRoutes(health: () => Health): Hono {
  const headers = fileHeaders(
    'text/html; charset=utf-8',
    "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'",
  );
  return new Hono()
    .get('/health', (context) => {
      const now = health();
      const connections = now.connections.map((one) => ({ ...one, badVariables: one.badVariables.length }));
      // A PLC that is down is no reason to restart the server, so only a monitor that asks for it gets an error.
      const isFailure = !isWell(now) && context.req.query('strict') !== undefined;
      const report = { status: isWell(now) ? 'ok' : 'degraded', ...now, connections };
      return context.json(report, isFailure ? 503 : 200, { 'Cache-Control': 'no-store' });
    })
    .get('/status', (context) => context.html(overview(health()), 200, headers))
    .get('/status/:name', (context) => {
      const connection = health().connections.find(({ name }) => name === context.req.param('name'));
      return connection ? context.html(connectionPage(connection), 200, headers) : context.notFound();
    });
}
