import { RECIPE_COMMANDS } from '../values/recipe-store.ts';
import type { Certificate } from './certificate.ts';
import type { ConnectionStatus } from './plant-api.ts';

/** The host's calls on connections to a PLC. */
export interface LinkApi {
  connections(request: Record<string, never>): StoredConnections;
  /** `replaces` names the connection that is edited. A trusted certificate stays as long as the URL does. */
  saveConnection(request: { connection: ConnectionSettings; replaces?: string }): StoredConnections;
  removeConnection(request: { name: string }): StoredConnections;
  /** Without a fingerprint, forgets the trusted one. */
  trustCertificate(request: { name: string; fingerprint?: string }): StoredConnections;
  /** Asks the server for `info`. `httpLogin` is for a server that wants HTTP basic authentication. */
  connectPlc(request: { name: string; httpLogin?: HttpLogin }): ConnectOutcome;
  disconnectPlc(request: { id: string }): Record<string, never>;
  /** A request that may change something passes only with this token. */
  armPlc(request: { id: string }): { token: string };
  disarmPlc(request: { id: string; token: string }): Record<string, never>;
  /** The values of these addresses stay out of the write log. */
  hidePlcValues(request: { id: string; addresses: readonly string[] }): Record<string, never>;
  /** Logs a write that the studio's client refused by itself, as when the link is down. */
  logUnsentWrite(request: { id: string; form: string; reason: string }): Record<string, never>;
  /** The latest entries, newest first. */
  writeLog(request: Record<string, never>): { path: string; entries: LoggedRequest[] };
}

/** Under these the host relays: `/webMI/` and any other path of the server follow. */
export const SIMULATOR_PATH = '/simulator';
export const plcPath = (id: string): string => `/plc/${id}`;
/** A WebSocket on which the host sends `LinkNews`. The connection ends when it closes. */
export const newsPath = (id: string): string => `/news/${id}`;

/** The header with the arming token. A WebSocket frame has none, so the socket is always read-only. */
export const ARMING_KEY = 'x-panelwright-arming';
/** Marks a script's own request, which is never taken for a harmless command, nor for a call to the host. */
export const CUSTOM_KEY = 'x-panelwright-custom';

/** The commands that change nothing in a plant, spelled exactly so. A login needs the three for two-factor. */
const HARMLESS = new Set([
  ...['info', 'createsession', 'deletesession', 'createsubscription', 'deletesubscription', 'publish'],
  ...['read', 'listprocessimage', 'readprocessimage', 'getRights', 'BrowseNodes'],
  ...['subscribedata', 'unsubscribedata', 'subscribealarm', 'unsubscribealarm'],
  ...['subscribefilter', 'unsubscribefilter', 'queryfilter', 'querynext', 'queryrelease', 'readfilter'],
  ...['useradmin-list', 'useradmin-firstlogin', 'audit-list'],
  ...[RECIPE_COMMANDS.list, RECIPE_COMMANDS.read],
  ...['login', 'logout', 'twofactor-login', 'twofactor-sendmail', 'twofactor-getotpauth'],
]);

export function isHarmless(command: string | undefined): boolean {
  return command !== undefined && HARMLESS.has(command);
}

/** What the link to the project's own connections is called, in the studio and in the write log. */
export const PROJECT_PLCS = "Project's PLCs";

export const TIMEOUT_SECONDS = { least: 1, usual: 20, most: 300 } as const;

export interface ConnectionSettings {
  readonly name: string;
  readonly url: string;
  readonly user: string;
  /** In seconds. */
  readonly timeout: number;
}

export interface Connection extends ConnectionSettings {
  /** SHA-256 of the one certificate that the user trusts for it. */
  readonly fingerprint?: string | undefined;
}

export interface StoredConnections {
  readonly connections: readonly Connection[];
}

export interface HttpLogin {
  readonly user: string;
  readonly password: string;
}

export type ConnectOutcome =
  | { readonly outcome: 'connected'; readonly id: string; readonly loginRequired: boolean }
  | { readonly outcome: 'needs-http-login' }
  | { readonly outcome: 'untrusted' | 'changed'; readonly message: string; readonly certificate: Certificate }
  | { readonly outcome: 'failed'; readonly message: string };

export type LinkNews =
  | { readonly kind: 'disarmed'; readonly token: string; readonly reason: string }
  | { readonly kind: 'warning'; readonly message: string }
  | { readonly kind: 'fault'; readonly message: string }
  | { readonly kind: 'plcs'; readonly statuses: readonly ConnectionStatus[] }
  | { readonly kind: 'logged' };

export interface LoggedRequest {
  readonly id: string;
  /** ISO 8601. */
  readonly time: string;
  readonly connection: string;
  readonly url: string;
  readonly user: string;
  /** A webMI command, or a custom request's method and path. */
  readonly command: string;
  /** A write's addresses with their values, or another request's arguments. */
  readonly values: readonly (readonly [string, string])[];
  /** `refused` is the host's no, `failed` the server's. `sent` has no answer yet, and `unknown` never got one. */
  readonly outcome: 'refused' | 'not sent' | 'sent' | 'done' | 'failed' | 'unknown';
  readonly reason?: string | undefined;
  /** Of a write of several values that the server answered one by one. Those that are not listed were written. */
  readonly failures?: readonly FailedValue[] | undefined;
}

export interface FailedValue {
  /** Among the request's `values`, from 0. */
  readonly index: number;
  readonly outcome: 'failed' | 'unknown';
  readonly reason?: string | undefined;
}
