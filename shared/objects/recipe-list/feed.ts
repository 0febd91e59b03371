import { nameKey } from '../../base/name-key.ts';
import { numberOf, valueText } from '../../values/value.ts';
import type { Follower, ServerLink } from '../kit/follower.ts';
import { type Listed, openBooks, type RecipeBook, setOwnText, stopOf } from '../recipe/book.ts';
import type { RecipeListProps } from './properties.ts';

/** Other panels change the recipes too. */
const ASK_EVERY = 5000;

/** Made on first use, since that loads the language's data. */
let collator: Intl.Collator | undefined;

function compareNames(a: string, b: string): number {
  collator ??= new Intl.Collator('en', { numeric: true });
  return collator.compare(a, b);
}

/** The rows of one list, and the one that is selected. */
export class RecipeFeed implements Follower<RecipeListProps> {
  readonly link: ServerLink;
  book: RecipeBook | undefined;
  rows: readonly Listed[] = [];
  readonly #stopListening: () => void;
  #props: RecipeListProps | undefined;
  /** By name, so that a recipe which another panel adds does not move the selection to a neighbour. */
  #selected: string | undefined;
  /** The variable's value when it last moved the selection. */
  #followed: number | undefined;
  #cancel: (() => void) | undefined;
  #isAsking = false;
  #isClosed = false;

  constructor(link: ServerLink) {
    this.link = link;
    this.#stopListening = openBooks(link).onChange.add(() => this.#follow());
  }

  get selected(): Listed | undefined {
    return this.rows.find(({ name }) => name === this.#selected);
  }

  update(props: RecipeListProps): void {
    const isNewType = props.type.name !== this.#props?.type.name;
    this.#props = props;
    // Not now, since the page is still being made.
    if (isNewType && props.type.name !== '')
      this.link.clock.after(0, () => this.#isClosed || setOwnText(this.link, props.type.variable, props.type.name));
    this.#follow();
  }

  askAgain(): void {
    this.#askIn(0);
  }

  close(): void {
    this.#isClosed = true;
    this.#stopListening();
    this.#cancel?.();
  }

  select(row: Listed | undefined): void {
    this.#selected = row?.name;
    this.link.changed();
  }

  #follow(): void {
    if (!this.#props) return;
    const { type, sort, value } = this.#props;
    const wanted = nameKey(type.name || valueText(this.link.slotOf(type.variable)?.last ?? ''));
    const book = [...openBooks(this.link).books].find((one) => wanted === '' || nameKey(one.type) === wanted);
    if (book !== this.book) {
      [this.book, this.#selected, this.#followed] = [book, undefined, undefined];
      this.#askIn(0);
    }
    const order = (a: Listed, b: Listed): number =>
      sort === 'time' ? (a.time ?? 0) - (b.time ?? 0) : sort === 'name' ? compareNames(a.title, b.title) : 0;
    this.rows = book?.saved ? book.entries.sort((a, b) => order(a, b) || compareNames(a.name, b.name)) : [];
    const slot = value && this.link.slotOf(value);
    const index = slot?.good ? numberOf(slot.last) : undefined;
    if (book?.saved && index !== undefined && index !== this.#followed)
      [this.#followed, this.#selected] = [index, this.rows[index]?.name];
    this.link.changed();
  }

  #askIn(delay: number): void {
    this.#cancel?.();
    if (this.#isClosed) return;
    this.#cancel = this.link.clock.after(delay, async () => {
      if (!this.book || this.link.data.linkState !== 'connected' || (this.#isAsking && delay > 0)) return;
      this.#isAsking = true;
      await this.book.refresh().catch(stopOf);
      this.#isAsking = false;
      this.#askIn(ASK_EVERY);
    });
  }
}
