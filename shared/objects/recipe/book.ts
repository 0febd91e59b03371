import { Listeners } from '../../base/listeners.ts';
import { nameKey } from '../../base/name-key.ts';
import * as refusals from '../../base/refusals.ts';
import type { VariableRef } from '../../values/operand.ts';
import { RecipeFault, type RecipeFile } from '../../values/recipe-file.ts';
import type { RecipeChange, RecipeEntry } from '../../values/recipe-store.ts';
import { valueText } from '../../values/value.ts';
import type { Follower, ServerLink } from '../kit/follower.ts';
import type { RecipeDefinition, ShippedRecipe } from './definition.ts';
import { writeRecipe } from './load.ts';
import { LONGEST_WAIT, LoadLock, type Turn } from './load-lock.ts';
import { readNow, type Setting, shippedFile, type Target, targetsOf } from './machine.ts';
import { RecipeStorage } from './storage.ts';
import { type Phrase, Stop } from './words.ts';

export interface BookProps {
  readonly definition: RecipeDefinition | undefined;
  readonly value: VariableRef | undefined;
}

export interface Listed extends RecipeEntry {
  readonly isShipped?: true;
}

interface OpenBooks {
  readonly books: Set<RecipeBook>;
  readonly onChange: Listeners;
}

const byScreen = new WeakMap<object, OpenBooks>();

/** The `#Recipe` objects that are open on a screen. Lists find them here. */
export function openBooks({ store }: ServerLink): OpenBooks {
  const open = byScreen.get(store) ?? { books: new Set(), onChange: new Listeners() };
  byScreen.set(store, open);
  return open;
}

export function stopOf(error: unknown): Stop {
  if (error instanceof RecipeFault) return new Stop(error.phrase);
  if (error instanceof Stop) return error;
  throw error;
}

/** The recipes of one type, for as long as its `#Recipe` is open. Its tasks reject with what `stopOf` takes. */
export class RecipeBook implements Follower<BookProps> {
  readonly link: ServerLink;
  readonly storage: RecipeStorage;
  /** Nothing until they are known, and while they may not be current. */
  saved: readonly RecipeEntry[] | undefined;
  /** Why they are not known. */
  doubt: Phrase | undefined;
  /** What this panel did last, with the details of a load that failed. */
  news: { readonly title: Phrase; readonly lines?: readonly Phrase[] } | undefined;
  isLoading = false;
  readonly #lock: LoadLock;
  #props: BookProps | undefined;
  #epoch = 0;
  #asked = 0;
  #notedTitle = '';

  constructor(link: ServerLink) {
    this.link = link;
    this.storage = new RecipeStorage(link);
    this.#lock = new LoadLock(link, this.storage);
  }

  get definition(): RecipeDefinition {
    const definition = this.#props?.definition;
    if (!definition) throw new Stop(['The object can no longer be operated.']);
    return definition;
  }

  get type(): string {
    return this.#props?.definition?.type ?? '';
  }

  get targets(): Target[] {
    return targetsOf(this.link, this.definition);
  }

  /** A saved recipe hides one that a later version of the project ships under its name, so that it is not lost. */
  get entries(): Listed[] {
    const saved = this.saved ?? [];
    const shipped = (this.#props?.definition?.shipped ?? []).filter(({ name }) => !named(saved, name));
    return [...shipped.map(({ name }): Listed => ({ name, title: '', isShipped: true })), ...saved];
  }

  update(props: BookProps): void {
    if (props === this.#props) return;
    if (nameKey(props.definition?.type ?? '') !== nameKey(this.type)) this.saved = undefined;
    this.#props = props;
    openBooks(this.link).books[props.definition ? 'add' : 'delete'](this);
    this.#changed();
  }

  askAgain(): void {
    this.#epoch++;
    this.#asked++;
    this.saved = undefined;
    this.doubt = this.link.data.linkState === 'lost' ? ['There is no connection to the server.'] : undefined;
    this.#changed();
  }

  close(): void {
    this.#epoch++;
    openBooks(this.link).books.delete(this);
    this.#changed();
  }

  /** Gives a function that tells whether the connection and the user are still those of now. */
  mark(): () => boolean {
    const epoch = this.#epoch;
    return () => epoch === this.#epoch;
  }

  /** Asks for the saved recipes. */
  async refresh(): Promise<readonly RecipeEntry[]> {
    const turn = ++this.#asked;
    const take = (saved: RecipeBook['saved'], doubt?: Phrase): void => {
      if (turn !== this.#asked) return;
      [this.saved, this.doubt] = [saved, doubt];
      this.#changed();
    };
    try {
      const saved = await this.storage.list(this.type);
      take(saved);
      return saved;
    } catch (error) {
      take(undefined, stopOf(error).lines[0]);
      throw error;
    }
  }

  shippedNamed(name: string): ShippedRecipe | undefined {
    return named(this.definition.shipped, name);
  }

  async open(name: string): Promise<{ readonly file: RecipeFile; readonly isShipped: boolean }> {
    const shipped = this.shippedNamed(name);
    return shipped && !named(await this.refresh(), name)
      ? { file: shippedFile(this.link, this.definition, shipped), isShipped: true }
      : { file: await this.storage.read(this.type, name), isShipped: false };
  }

  async change(change: RecipeChange): Promise<void> {
    try {
      await this.storage.change(this.type, change);
      if (!this.news?.lines) this.news = change.kind === 'save' ? { title: ['%1 is saved.', change.name] } : undefined;
    } finally {
      await this.refresh().catch(stopOf);
    }
  }

  /** The machine's values, all of them good. */
  async capture(): Promise<Setting[]> {
    const { targets } = this;
    const values = await readNow(this.link, targets);
    if (this.isLoading) throw new Stop(['A recipe is being loaded.']);
    const bad = targets.filter((_, index) => values[index] === undefined);
    if (bad.length > 0) throw new Stop(...bad.map(({ slot }): Phrase => ['%1 has no good value.', slot.name]));
    return targets.map((target, index) => ({ ...target, value: values[index] ?? '' }));
  }

  /** Whether all were written and read back. If not, `news` has the details. */
  async load(name: string, settings: readonly Setting[], isWanted = (): boolean => true): Promise<boolean> {
    if (this.isLoading) throw new Stop(['A recipe is being loaded.']);
    const { link, news: before } = this;
    const variable = this.#props?.value;
    const status = variable && link.slotOf(variable);
    if (variable && !status) throw new Stop(['%1 has no good value.', variable.name]);
    [this.isLoading, this.news] = [true, { title: ['Loading %1', name] }];
    this.#changed();
    const [isSame, asked] = [this.mark(), link.clock.monotonic()];
    let turn: Turn | undefined;
    try {
      turn = await this.#lock.take(this.type, settings);
      if (link.clock.monotonic() - asked > LONGEST_WAIT) throw new Stop(['The server has answered too late.']);
      if (!isWanted()) throw new Stop(['The object can no longer be operated.']);
      const { isHeld, roundTrip } = turn;
      const failed = await writeRecipe({ link, settings, status, roundTrip, isCurrent: () => isSame() && isHeld() });
      this.news = failed
        ? { title: ['%1 is not completely loaded.', name], lines: failed.lines }
        : { title: ['%1 is loaded.', name] };
      if (failed) link.report(refusals.recipeNotLoaded({ name, written: failed.written, count: settings.length }));
      return !failed;
    } catch (error) {
      this.news = before;
      throw error;
    } finally {
      await turn?.end();
      this.isLoading = false;
      this.#changed();
    }
  }

  /** One of the two system variables. */
  textOf(part: 'file' | 'title'): string {
    return valueText(this.link.slotOf(this.definition[part])?.last ?? '').trim();
  }

  /** Nothing while the variable still has the description of the recipe before, which is not meant for another. */
  get typedTitle(): string | undefined {
    const title = this.textOf('title');
    return title === this.#notedTitle ? undefined : title;
  }

  noteCurrent(name: string, title: string): void {
    this.#notedTitle = title.trim();
    setOwnText(this.link, this.definition.file, name);
    setOwnText(this.link, this.definition.title, title);
  }

  #changed(): void {
    openBooks(this.link).onChange.emit();
  }
}

/** Sets a system variable, which never leaves the panel. */
export function setOwnText(link: ServerLink, variable: VariableRef, value: string): void {
  const slot = link.slotOf(variable);
  if (slot && slot.address === undefined && slot.last !== value) link.store.send([{ slot, value }], {});
}

export function named<T extends { readonly name: string }>(all: readonly T[], name: string): T | undefined {
  return all.find((one) => nameKey(one.name) === nameKey(name));
}
