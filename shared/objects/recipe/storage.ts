import { type FaultPhrase, parseRecipe, RECIPE_FAULTS, type RecipeFile } from '../../values/recipe-file.ts';
import {
  mediumIn,
  RECIPE_COMMANDS,
  type RecipeChange,
  type RecipeEntry,
  RecipeStore,
} from '../../values/recipe-store.ts';
import type { Fields } from '../../webmi/data.ts';
import { errorOf, isFields, isUnanswered, reasonOf } from '../../webmi/replies.ts';
import type { ServerLink } from '../kit/follower.ts';
import { Stop } from './words.ts';

interface Browser {
  readonly location?: { readonly pathname: string };
  readonly localStorage: {
    getItem(key: string): string | null;
    setItem(key: string, text: string): void;
    removeItem(key: string): void;
  };
}

function browserStore({ clock }: ServerLink): RecipeStore {
  const browser = globalThis as unknown as Browser;
  // One server may hold several exports, each in its folder.
  const prefix = `panelwright.recipe ${browser.location?.pathname.replace(/[^/]*$/, '') ?? ''}\n`;
  const medium = mediumIn(
    {
      keys: () => Object.keys(browser.localStorage),
      get: (key) => browser.localStorage.getItem(key) ?? undefined,
      set: (key, text) => browser.localStorage.setItem(key, text),
      delete: (key) => browser.localStorage.removeItem(key),
    },
    prefix,
  );
  return new RecipeStore(medium, () => clock.now());
}

function isPhrase(field: unknown): field is FaultPhrase {
  return Array.isArray(field) && RECIPE_FAULTS.includes(field[0]);
}

/** Saved recipes: on our server, or in the browser under another maker's. Rejects with a `Stop` or a `RecipeFault`. */
export class RecipeStorage {
  readonly #link: ServerLink;
  readonly #own: RecipeStore;

  constructor(link: ServerLink) {
    this.#link = link;
    this.#own = browserStore(link);
  }

  /** Only a connection tells which server it is. */
  get isShared(): boolean {
    const { data } = this.#link;
    if (data.linkState !== 'connected') throw new Stop(['There is no connection to the server.']);
    return data.serverInfo.recipestore === true;
  }

  async list(type: string): Promise<readonly RecipeEntry[]> {
    if (!this.isShared) return this.#own.list(type);
    const { entries } = await this.#call(RECIPE_COMMANDS.list, { type });
    return (Array.isArray(entries) ? entries.filter(isFields) : []).map(({ name, title, time, damage }) => ({
      name: String(name),
      title: String(title),
      time: typeof time === 'number' ? time : undefined,
      damage: isPhrase(damage) ? damage : undefined,
    }));
  }

  async read(type: string, name: string): Promise<RecipeFile> {
    if (!this.isShared) return this.#own.read(type, name);
    return parseRecipe(String((await this.#call(RECIPE_COMMANDS.read, { type, name })).text), name);
  }

  async change(type: string, change: RecipeChange): Promise<void> {
    if (this.isShared) await this.#call(RECIPE_COMMANDS.change, { type, ...change });
    else this.#own.change(type, change);
  }

  /** Whether this panel is the one to restore the values, and those that the server has kept. */
  async claimRestore(type: string): Promise<{ readonly isDue: boolean; readonly file: RecipeFile | undefined }> {
    const { isDue, text } = await this.#call(RECIPE_COMMANDS.restore, { type });
    return { isDue: isDue === true, file: typeof text === 'string' ? parseRecipe(text, type) : undefined };
  }

  async #call(command: string, args: object): Promise<Fields> {
    const reply = await new Promise((resolve) => this.#link.data.call(command, args, resolve));
    if (!isFields(reply)) throw new Stop(['The server says: %1', String(reply).slice(0, 100)]);
    if (!errorOf(reply)) return reply;
    const stop = new Stop(isPhrase(reply.phrase) ? reply.phrase : ['The server says: %1', reasonOf(reply)]);
    throw Object.assign(stop, { isInDoubt: command === RECIPE_COMMANDS.change && isUnanswered(reply) });
  }
}
