import type { Clock } from '../../base/clock.ts';
import type { Follower, ServerLink } from '../kit/follower.ts';
import type { LogEntry, PanelLog } from './panel-log.ts';
import { logOf } from './record.ts';

export interface LogSource {
  readonly clock: Pick<Clock, 'zoneOffset'>;
  readonly entries: readonly LogEntry[];
  readonly selected: LogEntry | undefined;
}

/** One list's view of the panel's log. */
export class LogFeed implements Follower, LogSource {
  selected: LogEntry | undefined;
  readonly #link: ServerLink;
  readonly #log: PanelLog | undefined;
  readonly #stop: (() => void) | undefined;

  constructor(link: ServerLink) {
    this.#link = link;
    this.#log = logOf(link.data);
    this.#stop = this.#log?.onChange.add(() => link.changed());
  }

  get clock(): Clock {
    return this.#link.clock;
  }

  get entries(): readonly LogEntry[] {
    return this.#log?.entries ?? [];
  }

  select(entry: LogEntry | undefined): void {
    this.selected = entry;
    this.#link.changed();
  }

  // The log depends neither on a property nor on the server.
  update(): void {}
  askAgain(): void {}

  close(): void {
    this.#stop?.();
  }
}
