import type { Clock } from '#shared/clock.ts';
import { Listeners } from '#shared/runtime/events.ts';

/** Something that happened on the server, under the names that it has on the wire. */
export interface ServerEvent {
  readonly address: string;
  /** By language. */
  readonly eventtext: Readonly<Record<string, string>>;
  readonly eventtype: string;
  readonly priority: number;
  readonly username: string;
  readonly SourceName: string;
  readonly SourceNode: string;
  readonly EventId: string;
  readonly timestamp: number;
  readonly ReceiveTime: number;
}

export class Events {
  readonly onEvent = new Listeners<ServerEvent>();
  readonly #clock: Clock;
  #lastId = 0;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  raise(event: Omit<ServerEvent, 'SourceNode' | 'EventId' | 'timestamp' | 'ReceiveTime'>): void {
    const now = this.#clock.now();
    const EventId = `event-${now}-${++this.#lastId}`;
    this.onEvent.emit({ ...event, SourceNode: event.address, EventId, timestamp: now, ReceiveTime: now });
  }
}
