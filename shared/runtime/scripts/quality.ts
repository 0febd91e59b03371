import { Listeners } from '../../base/listeners.ts';
import { type DataItem, isGood } from '../../webmi/data.ts';
import type { ValueSource } from '../stage/triggers.ts';

/** The callback in which a script did something, by its id. `start` is the file's own code, with `addOnload`. */
export type Cause = number | 'start' | undefined;

/** Which of a script's callbacks were last given a value that is not good. */
export class Quality {
  readonly onChange = new Listeners();
  readonly #subscriptions = new Set<Cause>();
  readonly #bad = new Set<Cause>();
  readonly #offered = new Map<Cause, ValueSource>();
  /** By the callback of a trigger, where its values have come from, and how to stop following each. */
  readonly #followed = new Map<number, Map<ValueSource, () => void>>();
  #isClosed = false;

  /** Call it before the callback, with what that gets. */
  note(callback: number, reply: unknown, isSubscription: boolean): void {
    if (isSubscription) this.#subscriptions.add(callback);
    // An alarm has a state in place of a value.
    const isBad = ([reply].flat() as DataItem[]).some((item) =>
      item && 'state' in item ? Boolean(item.error || item.status) : !isGood(item),
    );
    this.#set(callback, isBad);
  }

  /** What goes along with a trigger that this callback fires. */
  sourceOf(cause: Cause): ValueSource | undefined {
    if (!this.isSubscription(cause)) return undefined;
    const source = this.#offered.get(cause) ?? {
      onChange: this.onChange,
      isBad: () => this.isBad(cause),
      hasEnded: () => this.#isClosed || !this.isSubscription(cause),
    };
    this.#offered.set(cause, source);
    return source;
  }

  /** A trigger's callback is as good as its sources from now on, even if they fire nothing for a bad value. */
  follow(callback: number, source: ValueSource): void {
    const sources = this.#followed.get(callback) ?? new Map<ValueSource, () => void>();
    this.#followed.set(callback, sources);
    this.#subscriptions.add(callback);
    for (const [other, stop] of sources) {
      if (!other.hasEnded()) continue;
      stop();
      sources.delete(other);
    }
    const hasBad = (): boolean => [...sources.keys()].some((one) => one.isBad());
    const update = (): void => this.#set(callback, hasBad());
    // One that hears its own trigger would stay bad for good.
    if (!sources.has(source) && source !== this.#offered.get(callback))
      sources.set(source, source.onChange.add(update));
    update();
  }

  /** The run has ended. */
  close(): void {
    this.#isClosed = true;
    for (const sources of this.#followed.values()) for (const stop of sources.values()) stop();
    this.#followed.clear();
  }

  #set(callback: number, isBad: boolean): void {
    if (isBad === this.#bad.has(callback)) return;
    if (isBad) this.#bad.add(callback);
    else this.#bad.delete(callback);
    this.onChange.emit();
  }

  /** An ended subscription casts no doubt on what the others show. */
  end(callback: number): void {
    this.#offered.delete(callback);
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
