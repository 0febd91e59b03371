export interface WireRequest {
  readonly command: string;
  /** Form-encoded. */
  readonly body: string;
  /** The `X-WebMI` header. */
  readonly signature?: string;
  /** Should still go out when the page closes. */
  readonly lasting?: boolean;
  /** Makes it any HTTP request. Its `command` is then empty, unless it is a POST to `/webMI/?<command>`. */
  readonly custom?: CustomRequest;
  /** A guard's additions. */
  readonly headers?: Readonly<Record<string, string>>;
  readonly query?: Readonly<Record<string, string>>;
}

export interface CustomRequest {
  readonly method: string;
  /** Starts with one slash, and cannot leave the server. */
  readonly path: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly responseType?: string;
  /** A body that is not text, such as a file. */
  readonly content?: unknown;
  onProgress?(progress: { readonly loaded: number; readonly total: number }): void;
}

export interface WireReply {
  readonly status: number;
  readonly body: string;
  /** The server's time. */
  readonly date?: number;
  /** In place of `body`, for the response types that are not text. */
  readonly content?: unknown;
}

export interface Exchange {
  /** Rejects when the server cannot be reached. Need not settle after `cancel`. */
  readonly reply: Promise<WireReply>;
  cancel(): void;
}

/** Carries one request to a webMI server, once. */
export type Transport = (request: WireRequest) => Exchange;

export interface SocketEvents {
  onOpen(): void;
  onMessage(text: string): void;
  /** It is also called when the socket never opened. */
  onClose(): void;
}

export interface Socket {
  send(text: string): void;
  close(): void;
}

/** Opens the server's WebSocket. */
export type SocketFactory = (events: SocketEvents) => Socket;

export type Via = 'http' | 'socket';

export interface Verdict extends Pick<WireRequest, 'headers' | 'query'> {
  /** Why it must not leave. The caller gets this as the error's text, and the link stays up. */
  readonly refuse?: string;
}

/** Is asked just before each request leaves. A frame has no room for additions, so a request that gets any goes by HTTP. */
export type Guard = (request: WireRequest) => Verdict | undefined;

/** A request and what became of it share an `id`. Bodies are as on the wire, with ciphers and codes in them. */
export type Traffic =
  | { readonly kind: 'request'; readonly id: number; readonly via: Via; readonly request: WireRequest }
  | { readonly kind: 'reply'; readonly id: number; readonly reply: WireReply }
  /** Refused by the guard, timed out, cut off or given up. */
  | { readonly kind: 'failure'; readonly id: number; readonly reason: string }
  /** What the server pushes over the socket. */
  | { readonly kind: 'data'; readonly body: string };

export type Tap = (traffic: Traffic) => void;
