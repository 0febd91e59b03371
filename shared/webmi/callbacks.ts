import type { Callback } from './api.ts';

declare const console: { error(error: unknown): void };

type AnyCallback = (...answer: unknown[]) => void;

/** Parts optional arguments from the callback, which is the first function among them. */
export function splitCallback(args: readonly unknown[]): [unknown[], AnyCallback | undefined] {
  const index = args.findIndex((argument) => typeof argument === 'function');
  return index < 0 ? [[...args], undefined] : [args.slice(0, index), args[index] as AnyCallback];
}

/** Calls its callers' functions, so that what one throws disturbs neither the client nor another. */
export class Callbacks {
  readonly #onError: Callback<unknown>;

  constructor(onError: Callback<unknown> = (error) => console.error(error)) {
    this.#onError = onError;
  }

  guard<Answer extends unknown[]>(callback: ((...answer: Answer) => void) | undefined): (...answer: Answer) => void {
    return (...answer) => {
      try {
        callback?.(...answer);
      } catch (error) {
        this.#onError(error);
      }
    };
  }

  answer<T>(promise: Promise<T>, callback: Callback<T> | undefined): void {
    promise.then(this.guard(callback), this.#onError);
  }

  listen<T>(listeners: Set<Callback<T>>, listener: Callback<T>): () => void {
    const guarded = this.guard(listener);
    listeners.add(guarded);
    return () => listeners.delete(guarded);
  }
}

/** A listener may remove another, or make the news old. */
export function tell<T>(listeners: ReadonlySet<Callback<T>>, news: T, current: () => T): void {
  for (const listener of [...listeners]) if (current() === news && listeners.has(listener)) listener(news);
}
