import { VARIABLE_LIMITS } from '../../sources/limits.ts';

/** What a client can make the server hold. docs/reference/limits.md lists them. */
export const LIMITS = {
  ...VARIABLE_LIMITS,
  sessions: 100,
  sessionsOfOtherMachines: 90,
  sessionsPerMachine: 25,
  sessionIdleTime: 120_000,
  subscriptionsPerSession: 100,
  addressesPerSession: 50_000,
  /** Changes that wait for a `publish`, on top of two for each subscribed address. */
  backlog: 1000,
  /** For each session, in case a request comes again. */
  keptReplies: 64,
  sockets: 200,
  /** Replies that wait for a WebSocket's client to read them. */
  unreadBytes: 16_000_000,
  /** Requests under way during a delay or a hang. */
  heldRequests: 500,
  mails: 50,
  /** Names without an account whose failed logins are counted. */
  unknownUsers: 1000,
  commentLength: 1000,
  browseOptions: 50,
  requestBytes: 1_000_000,
  /** As it is on the wire. */
  valueLength: 100_000,
  listDepth: 8,
} as const;
