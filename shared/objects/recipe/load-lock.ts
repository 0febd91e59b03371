import { recipeText } from '../../values/recipe-file.ts';
import { LOADING, LOCK_TIME } from '../../values/recipe-store.ts';
import type { ServerLink } from '../kit/follower.ts';
import { rowsOf, type Setting } from './machine.ts';
import type { RecipeStorage } from './storage.ts';
import { Stop } from './words.ts';

/** After that long the operator has moved on, and a load would surprise them. */
export const LONGEST_WAIT = 5000;
/** So many fit into a file whatever their addresses. */
const MAX_NAMED = 1000;

export interface Turn {
  /** How long it took to get, in milliseconds. Nothing where there is no lock. */
  readonly roundTrip?: number;
  /** No other panel can have begun a load. */
  isHeld(): boolean;
  end(): Promise<void>;
}

/** Keeps two panels from mixing their values on our server. Another maker's has no such lock. */
export class LoadLock {
  readonly #link: ServerLink;
  readonly #storage: RecipeStorage;
  /** It stays the same, so that a panel does not wait for the lock that it left behind when its link was lost. */
  readonly #holder = `panel ${Math.random().toString(36).slice(2)}`;

  constructor(link: ServerLink, storage: RecipeStorage) {
    this.#link = link;
    this.#storage = storage;
  }

  /** The lock names the variables, so a user who may not write one of them is refused before any is written. */
  async take(type: string, settings: readonly Setting[]): Promise<Turn> {
    const { clock } = this.#link;
    const remote = settings.filter(({ slot }) => slot.address !== undefined).slice(0, MAX_NAMED);
    if (remote.length === 0 || !this.#storage.isShared) return { isHeld: () => true, end: async () => {} };
    const rows = rowsOf(remote).map(({ variable }) => ({ variable, type: '', text: '' }));
    const text = recipeText({ type, title: this.#holder, rows });
    const save = (): Promise<void> => this.#storage.change(type, { kind: 'save', name: LOADING, text, replaces: true });
    let savedAt = clock.monotonic();
    await save().catch((error: unknown) => {
      // Whatever became of the lock, no value has been written.
      throw error instanceof Stop ? new Stop(...error.lines) : error;
    });
    const isHeld = (): boolean => clock.monotonic() - savedAt < LOCK_TIME - LONGEST_WAIT;
    let renewal: Promise<unknown> = Promise.resolve();
    const renew = (): void => {
      const asked = clock.monotonic();
      if (!isHeld()) return;
      renewal = save().then(
        () => (savedAt = asked),
        () => undefined,
      );
      cancel = clock.after(LOCK_TIME / 3, renew);
    };
    let cancel = clock.after(LOCK_TIME / 3, renew);
    return {
      roundTrip: clock.monotonic() - savedAt,
      isHeld,
      end: async () => {
        cancel();
        await renewal;
        // One that cannot be deleted lapses.
        if (isHeld()) await this.#storage.change(type, { kind: 'delete', name: LOADING }).catch(() => undefined);
      },
    };
  }
}
