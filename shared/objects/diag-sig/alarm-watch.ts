import { type AlarmItem, isActive } from '../../webmi/data.ts';
import { AlarmFeed } from '../kit/alarm-feed.ts';
import type { Follower, ServerLink } from '../kit/follower.ts';
import { meets } from './conditions.ts';

interface Watched {
  readonly texts: { readonly conditions: readonly string[] | undefined };
  readonly value: unknown;
}

/** An alarm without a number of its own has the one that its address ends in. */
function numberOfAlarm({ address, number }: AlarmItem): number {
  return number ?? Number(/\d+$/.exec(address)?.[0]);
}

/** The server's alarms, for a dot that has no variable. Any other row asks the server for nothing. */
export class AlarmWatch implements Follower<Watched> {
  readonly #link: ServerLink;
  #feed: AlarmFeed | undefined;

  constructor(link: ServerLink) {
    this.#link = link;
  }

  /** Nothing while the alarms are not known. */
  isAnyActive(conditions: readonly string[]): boolean | undefined {
    return this.#feed?.hasAny((alarm) => {
      const number = numberOfAlarm(alarm);
      return isActive(alarm) && !Number.isNaN(number) && meets(conditions, number);
    });
  }

  update({ texts, value }: Watched): void {
    if (value || !texts.conditions) {
      this.close();
      return;
    }
    this.#feed ??= new AlarmFeed(this.#link);
    this.#feed.update({ pattern: '', minPriority: undefined });
  }

  askAgain(): void {
    this.#feed?.askAgain();
  }

  close(): void {
    this.#feed?.close();
    this.#feed = undefined;
  }
}
