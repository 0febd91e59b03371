import { DENIED } from '#shared/webmi/replies.ts';
import type { Upstream } from './upstream.ts';

/** A request or a frame on its way to a server. */
export interface Call {
  /** Absent for a custom request: all but a plain `POST /webMI/?<command>`. */
  readonly command: string | undefined;
  readonly method: string;
  readonly path: string;
  readonly form: string;
  readonly token?: string | undefined;
}

/** Follows one call that may go. */
export interface Passage {
  /** Why it may no longer go, if it has had to wait. */
  objection(): string | undefined;
  answered(status: number, body: Buffer): void;
  failed(reason: string, wasSent: boolean): void;
}

/** A server as the relay sees it. Without `admit`, everything passes. */
export interface Target {
  readonly upstream: Upstream;
  /** Aborts when the connection ends. */
  readonly ended?: AbortSignal;
  /** A text is the reason why the call is refused. */
  admit?(call: Call): Passage | string;
  /** The server has stopped answering. */
  lost?(reason: string): void;
}

/** An ordinary "permission denied", which a client does not take for a lost link. */
export function refusalBody(reason: string): string {
  return JSON.stringify({ error: DENIED, errorstring: reason });
}
