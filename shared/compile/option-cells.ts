import { nameKey } from '../base/name-key.ts';
import type { ObjectType } from '../objects/kit/object-type.ts';
import type { Style } from '../objects/kit/property.ts';
import { styleOf } from '../objects/kit/styles.ts';
import { namesOfOption, optionValue, parseOptions } from '../text/options.ts';
import { closest } from '../text/suggest.ts';

const MAX_KNOWN = 1000;

/** An Option or Format cell as one type reads it. */
export interface OptionCell {
  /** The text of each property that stands in it, by the property's place among the type's. */
  readonly texts: readonly string[];
  readonly style: Style;
  /** The entries that no property reads, each with the name that may be meant. */
  readonly unknown: readonly { readonly name: string; readonly hint: ReturnType<typeof closest> }[];
}

/** Takes each distinct cell of one column apart once. */
export class OptionCells {
  /** By the property's place. Nothing for one that is no entry of this column. */
  readonly #options: readonly (string | undefined)[];
  readonly #names: readonly string[];
  readonly #keys: ReadonlySet<string>;
  readonly #known = new Map<string, OptionCell>();
  readonly #empty: OptionCell;

  constructor({ properties }: ObjectType, column: 'Option' | 'Format') {
    this.#options = Object.values(properties).map((one) => (one.column === column ? one.option : undefined));
    this.#names = this.#options.flatMap((option) => (option ? namesOfOption(option) : []));
    this.#keys = new Set(this.#names.map(nameKey));
    this.#empty = { texts: this.#options.map(() => ''), style: styleOf([]), unknown: [] };
  }

  read(cell: string): OptionCell {
    return cell === '' ? this.#empty : (this.#known.get(cell) ?? this.#parse(cell));
  }

  #parse(cell: string): OptionCell {
    const entries = parseOptions(cell);
    const read = {
      texts: this.#options.map((option) => (option ? optionValue(entries, option) : '')),
      style: styleOf(entries),
      unknown: entries
        .filter(({ name }) => !this.#keys.has(nameKey(name)))
        .map(({ name }) => ({ name, hint: closest(name, this.#names) })),
    };
    if (this.#known.size >= MAX_KNOWN) this.#known.clear();
    this.#known.set(cell, read);
    return read;
  }
}
