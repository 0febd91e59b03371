import { Listeners } from '../../base/listeners.ts';
import { type DataItem, isGood } from '../../webmi/data.ts';

/** The callback in which a script did something, by its id. `start` is the file's own code, with `addOnload`. */
export type Cause = number | 'start' | undefined;

/** Which of a script's callbacks were last given a value that is not good. */
export class Quality {
  readonly onChange = new Listeners();
  readonly #subscriptions = new Set<Cause>();
  readonly #bad = new Set<Cause>();

  /** Call it before the callback, with what that gets. */
  note(callback: number, reply: unknown, isSubscription: boolean): void {
    if (isSubscription) this.#subscriptions.add(callback);
    // An alarm has a state in place of a value.
    const isBad = ([reply].flat() as DataItem[]).some((item) =>
      item && 'state' in item ? Boolean(item.error || item.status) : !isGood(item),
    );
    if (isBad === this.#bad.has(callback)) return;
    if (isBad) this.#bad.add(callback);
    else this.#bad.delete(callback);
    this.onChange.emit();
  }

  /** An ended subscription casts no doubt on what the others show. */
  end(callback: number): void {
    if (this.#subscriptions.delete(callback) && this.#bad.has(callback)) this.onChange.emit();
  }

  isBad(cause: Cause): boolean {
    return this.#bad.has(cause);
  }

  isSubscription(cause: Cause): boolean {
    return this.#subscriptions.has(cause);
  }

  get badSubscriptions(): Cause[] {
    return [...this.#bad].filter((cause) => this.#subscriptions.has(cause));
  }
}
