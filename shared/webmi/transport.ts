export interface WireRequest {
  readonly command: string;
  /** Form-encoded. */
  readonly body: string;
  /** The `X-WebMI` header. */
  readonly signature?: string;
  /** Should still go out when the page closes. */
  readonly lasting?: boolean;
}

export interface WireReply {
  readonly status: number;
  readonly body: string;
}

export interface Exchange {
  /** Rejects when the server cannot be reached. Need not settle after `cancel`. */
  readonly reply: Promise<WireReply>;
  cancel(): void;
}

/** Carries one request to a webMI server, once. */
export type Transport = (request: WireRequest) => Exchange;
