import type { Publisher } from './publisher.ts';

const ITEMS_PER_FRAME = 1000;

/** A WebSocket, as its session sees it. */
export interface Stream {
  /** Nothing more is sent until `done` is called, so the changes of a slow client wait in the bounded backlog. */
  send(items: object[], done: () => void): void;
  /** The session has ended, or has a newer stream. */
  end(): void;
}

/** Gives each of a session's changes out once: to a `publish` while one is held, and otherwise to the stream. */
export class Delivery {
  readonly #publisher: Publisher;
  #stream: Stream | undefined;
  #polls = 0;
  /** The stream's wait for changes, or its frame on the way. */
  #turn: { withdraw?: () => void } | undefined;

  constructor(publisher: Publisher) {
    this.#publisher = publisher;
  }

  /** Returns the function that withdraws the request. */
  poll(maxResults: number, hold: number, respond: (items: object[]) => void): () => void {
    this.#polls++;
    return this.#publisher.publish(maxResults, hold, (items) => {
      this.#polls--;
      respond(items);
      this.#pump();
    });
  }

  /** Returns the function that detaches the stream. */
  attach(stream: Stream): () => void {
    this.close();
    this.#stream = stream;
    this.#pump();
    return () => {
      if (this.#stream === stream) this.#detach();
    };
  }

  close(): void {
    const stream = this.#stream;
    this.#detach();
    stream?.end();
  }

  #detach(): void {
    const turn = this.#turn;
    this.#stream = undefined;
    this.#turn = undefined;
    turn?.withdraw?.();
  }

  #pump(): void {
    const stream = this.#stream;
    if (!stream || this.#turn || this.#polls > 0) return;
    const turn: { withdraw?: () => void } = {};
    const next = (): void => {
      if (this.#turn !== turn) return;
      this.#turn = undefined;
      this.#pump();
    };
    this.#turn = turn;
    turn.withdraw = this.#publisher.publish(ITEMS_PER_FRAME, Infinity, (items) =>
      items.length > 0 ? stream.send(items, next) : next(),
    );
  }
}
