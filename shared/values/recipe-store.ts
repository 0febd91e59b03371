import { nameKey } from '../base/name-key.ts';
import {
  type FaultPhrase,
  nameFault,
  parseRecipe,
  RECIPE_LIMITS,
  RecipeFault,
  type RecipeFile,
  recipeText,
} from './recipe-file.ts';

/** Our server's commands. The first two change nothing. */
export const RECIPE_COMMANDS = {
  list: 'panelwright-list-recipes',
  read: 'panelwright-read-recipe',
  change: 'panelwright-change-recipe',
  restore: 'panelwright-restore-recipe',
} as const;

/** The machine's latest values, kept for `Restore`. No operator can give a recipe this name. */
export const ACTUAL = '.actual';

/** A lock file: saving it takes the type's turn to load, for the panel that its title names, and deleting it ends that. */
export const LOADING = '.loading';
/** In milliseconds. A lock that is not saved again lapses, since its panel may have crashed. */
export const LOCK_TIME = 30_000;

export interface StoredText {
  /** By `nameKey`. */
  readonly type: string;
  readonly name: string;
  readonly size: number;
  /** It changes when the text does. */
  readonly stamp: string;
}

/** Where the texts lie: a folder, a browser's storage, or memory. Each change is whole or not made. */
export interface RecipeMedium {
  all(): StoredText[];
  read(type: string, name: string): string;
  write(type: string, name: string, text: string): void;
  rename(type: string, name: string, to: string): void;
  remove(type: string, name: string): void;
}

export interface RecipeEntry {
  readonly name: string;
  readonly title: string;
  readonly time?: number | undefined;
  readonly damage?: FaultPhrase | undefined;
}

export type RecipeChange =
  | { readonly kind: 'save'; readonly name: string; readonly text: string; readonly replaces: boolean }
  | { readonly kind: 'rename'; readonly name: string; readonly to: string }
  | { readonly kind: 'delete'; readonly name: string };

/** The rules for stored recipes, which are the same on the server and in a browser. Its methods throw `RecipeFault`. */
export class RecipeStore {
  readonly #medium: RecipeMedium;
  readonly #now: () => number;
  /** By type, then by name and stamp, so that a list that is asked for again parses nothing. */
  readonly #entries = new Map<string, ReadonlyMap<string, RecipeEntry>>();

  /** By type. They are never stored, so a restart ends them. */
  readonly #locks = new Map<string, RecipeFile>();

  constructor(medium: RecipeMedium, now: () => number) {
    this.#medium = medium;
    this.#now = now;
  }

  list(type: string): RecipeEntry[] {
    const known = this.#entries.get(nameKey(type));
    const own = this.#all().filter((one) => one.type === nameKey(type) && one.name !== ACTUAL);
    const entries = new Map(
      own.map((one) => {
        const key = `${one.name}\n${one.stamp}`;
        const entry = known?.get(key);
        return [key, entry && !entry.damage ? entry : this.#entryOf(one)];
      }),
    );
    if (entries.size > 0) this.#entries.set(nameKey(type), entries);
    return [...entries.values()];
  }

  has(type: string, name: string): boolean {
    return this.#find(type, name) !== undefined;
  }

  read(type: string, name: string): RecipeFile {
    return this.#parse(this.#require(type, name));
  }

  /** `permit` sees what is lost and what is stored, and throws to stop the change. */
  change(type: string, change: RecipeChange, permit: (file: RecipeFile) => void = () => {}): void {
    const { name } = change;
    if (name === LOADING) {
      this.#changeLock(type, change, permit);
      return;
    }
    const old = change.kind === 'save' ? this.#find(type, name) : this.#require(type, name);
    if (old && !this.#entryOf(old).damage) permit(this.#parse(old));
    const [key, stored] = [nameKey(type), old?.name ?? name];
    const write = (task: () => void): void => guard('%1 cannot be written (%2).', name, task);
    if (change.kind === 'delete') write(() => this.#medium.remove(key, stored));
    else if (change.kind === 'rename') {
      checkName(change.to);
      if (nameKey(change.to) !== nameKey(name) && this.has(type, change.to))
        throw new RecipeFault('There is already a recipe %1.', change.to);
      write(() => this.#medium.rename(key, stored, change.to));
    } else {
      checkName(type);
      if (name !== ACTUAL) checkName(name);
      if (old && !change.replaces) throw new RecipeFault('There is already a recipe %1.', name);
      const file = parseRecipe(change.text, name);
      permit(file);
      const text = recipeText({ ...file, type, time: this.#now() });
      this.#checkRoom(text, old);
      write(() => this.#medium.write(key, stored, text));
    }
  }

  #changeLock(type: string, change: RecipeChange, permit: (file: RecipeFile) => void): void {
    checkName(type);
    const now = this.#now();
    for (const [key, { time = 0 }] of this.#locks) if (Math.abs(now - time) >= LOCK_TIME) this.#locks.delete(key);
    const held = this.#locks.get(nameKey(type));
    if (change.kind !== 'save') {
      if (held) permit(held);
      this.#locks.delete(nameKey(type));
      return;
    }
    const file = parseRecipe(change.text, LOADING);
    permit(file);
    if (held ? held.title !== file.title : this.#locks.size >= RECIPE_LIMITS.recipes)
      throw new RecipeFault('Another panel is loading a recipe.');
    this.#locks.set(nameKey(type), { ...file, time: now });
  }

  #checkRoom(text: string, old: StoredText | undefined): void {
    if (text.length > RECIPE_LIMITS.characters) throw new RecipeFault('The recipe is too large.');
    const all = this.#all();
    const total = all.reduce((sum, { size }) => sum + size, text.length - (old?.size ?? 0));
    if (total > RECIPE_LIMITS.total || (!old && all.length >= RECIPE_LIMITS.recipes))
      throw new RecipeFault('There is no room for more recipes.');
  }

  #all(): StoredText[] {
    return guard('%1 cannot be read (%2).', '*.csv', () => this.#medium.all());
  }

  #find(type: string, name: string): StoredText | undefined {
    const alike = this.#all().filter((one) => one.type === nameKey(type) && nameKey(one.name) === nameKey(name));
    return alike.find((one) => one.name === name) ?? alike[0];
  }

  #require(type: string, name: string): StoredText {
    const found = this.#find(type, name);
    if (!found) throw new RecipeFault('There is no recipe %1.', name);
    return found;
  }

  #parse({ type, name }: StoredText): RecipeFile {
    const file = `${name}.csv`;
    return parseRecipe(
      guard('%1 cannot be read (%2).', file, () => this.#medium.read(type, name)),
      file,
    );
  }

  #entryOf(stored: StoredText): RecipeEntry {
    try {
      const { title, time } = this.#parse(stored);
      return { name: stored.name, title, time };
    } catch (error) {
      if (!(error instanceof RecipeFault)) throw error;
      return { name: stored.name, title: '', damage: error.phrase };
    }
  }
}

function checkName(name: string): void {
  const fault = nameFault(name);
  if (fault) throw new RecipeFault(...fault);
}

/** Only the error's code is told, since its message has the server's paths. */
function guard<T>(words: FaultPhrase[0], what: string, task: () => T): T {
  try {
    return task();
  } catch (error) {
    if (error instanceof RecipeFault) throw error;
    const { code, name } = error as { readonly code?: unknown; readonly name: string };
    throw new RecipeFault(words, what, typeof code === 'string' ? code : name);
  }
}

/** The part of a browser's `localStorage` that is needed. */
export interface TextStorage {
  keys(): Iterable<string>;
  get(key: string): string | undefined;
  set(key: string, text: string): void;
  delete(key: string): void;
}

export function mediumIn(storage: TextStorage, prefix = ''): RecipeMedium {
  const keyOf = (type: string, name: string): string => `${prefix}${type}\n${name}`;
  const read = (type: string, name: string): string => storage.get(keyOf(type, name)) ?? '';
  return {
    all: () =>
      [...storage.keys()]
        .filter((key) => key.startsWith(prefix))
        .map((key) => {
          const [type = '', name = ''] = key.slice(prefix.length).split('\n');
          const text = read(type, name);
          return { type, name, size: text.length, stamp: text.slice(0, 400) };
        }),
    read,
    write: (type, name, text) => storage.set(keyOf(type, name), text),
    rename(type, name, to) {
      storage.set(keyOf(type, to), read(type, name));
      if (to !== name) storage.delete(keyOf(type, name));
    },
    remove: (type, name) => storage.delete(keyOf(type, name)),
  };
}
