import type { Clock } from '#shared/base/clock.ts';
import { namesIn, type Revision, readRevision, stamper } from './revision.ts';

const LOOK_INTERVAL = 1000;

export interface UpdateParts {
  readonly clock: Clock;
  /** An operator is at work, so the update must wait. */
  isBusy(): boolean;
  /** Throws if it cannot be used. */
  take(revision: Revision): void;
  refuse(error: Error): void;
}

/** Watches a project and its files, and hands over each new state once it has stopped changing. */
export class Updates {
  readonly #path: string;
  readonly #parts: UpdateParts;
  #stamp: () => string;
  #taken: string;
  #last = '';
  #cancel: (() => void) | undefined;
  #looking: Promise<void> | undefined;
  #isClosed = false;

  /** `since` is what `stamper(path, [])` gave before the project was read. */
  constructor(path: string, names: readonly string[], since: string, parts: UpdateParts) {
    this.#path = path;
    this.#parts = parts;
    this.#stamp = stamper(path, names);
    this.#taken = stamper(path, [])() === since ? this.#stamp() : '';
    this.#lookLater();
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    this.#cancel?.();
    await this.#looking;
  }

  #lookLater(): void {
    if (this.#isClosed) return;
    this.#cancel = this.#parts.clock.after(LOOK_INTERVAL, () => {
      this.#looking = this.#look().finally(() => this.#lookLater());
    });
  }

  async #look(): Promise<void> {
    const { isBusy, take, refuse } = this.#parts;
    const [before, stamp] = [this.#last, this.#stamp()];
    this.#last = stamp;
    // Reading a large project holds the server up, and with it the dead man.
    if (stamp === this.#taken || stamp !== before || isBusy()) return;
    try {
      const revision = await readRevision(this.#path);
      if (this.#isClosed || this.#stamp() !== stamp || isBusy()) return;
      this.#stamp = stamper(this.#path, namesIn(revision));
      // A file that is new to the project may still be on its way, so it must be seen to rest as well.
      if (this.#stamp() !== stamp) return;
      this.#taken = stamp;
      take(revision);
    } catch (error) {
      this.#taken = this.#stamp();
      refuse(error as Error);
    }
  }
}
