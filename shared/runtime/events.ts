/** Listeners of one event. */
export class Listeners<Payload = void> {
  readonly #listeners = new Set<(payload: Payload) => void>();

  /** Returns the function that stops listening. */
  add(listener: (payload: Payload) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  emit(payload: Payload): void {
    if (this.#listeners.size === 0) return;
    for (const listener of [...this.#listeners]) listener(payload);
  }
}
