/** Listeners of one event. */
export class Listeners<Payload = void> {
  /** Replaced, never changed, so that an event goes to those who listened when it began. */
  #listeners: readonly ((payload: Payload) => void)[] = [];

  /** Returns the function that stops listening. */
  add(listener: (payload: Payload) => void): () => void {
    if (!this.#listeners.includes(listener)) this.#listeners = [...this.#listeners, listener];
    return () => {
      this.#listeners = this.#listeners.filter((other) => other !== listener);
    };
  }

  emit(payload: Payload): void {
    for (const listener of this.#listeners) listener(payload);
  }
}
