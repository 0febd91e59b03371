import type { Column } from '#shared/project/columns.ts';
import { brace, bracesBalance } from '#shared/text/lists.ts';

// While a display is read, a parameter stands in a text as its name between two NULs, which XML cannot hold.

export const standIn = (parameter: string): string => `\0${parameter}\0`;
export const isOpen = (text: string): boolean => text.includes('\0');

export function filled(text: string, settingOf: (parameter: string) => string): string {
  return text.replace(/\0([^\0]*)\0/g, (_, parameter: string) => settingOf(parameter));
}

/** From what a display says to what a cell holds. */
export interface Conversion {
  /** The same for conversions that do the same. */
  readonly id: string;
  convert(...texts: string[]): string;
  /** For a text that can be converted piece by piece, so that `{%1}.level` can stand in the cell. */
  readonly pieces?: Conversion;
  /** The result may hold commas. */
  readonly free?: boolean;
}

/** One placeholder of a group: each instance works out its argument from these. */
export interface Slot {
  readonly column: Column;
  readonly inputs: readonly string[];
  readonly conversion: Conversion;
}

export function piecewise(id: string, convert: (text: string) => string): Conversion {
  const conversion: Conversion = {
    id,
    convert,
    free: true,
    get pieces() {
      return conversion;
    },
  };
  return conversion;
}

export const ADDRESS = piecewise('address', (text) => text);
export const FREE_TEXT = piecewise('text', (text) => text.replaceAll('{%', '{\u200b%'));
/** In a cell, `|` breaks the line. */
export const WORDS = piecewise('words', (text) => FREE_TEXT.convert(text).replaceAll('|', '¦').replace(/\r?\n/g, '|'));

/** As an item of a list, or the value of an option. An argument may bring commas along. No list can hold a lone brace. */
export function listItem(text: string, { free }: Conversion): string {
  const paired = bracesBalance(text)
    ? text
    : text.replace(/\{%\d+\}|[{}]/g, (all) => ({ '{': '(', '}': ')' })[all] ?? all);
  return free && paired.includes('{%') ? `{${paired}}` : brace(paired);
}

/** The placeholders of one group, numbered by column in the order of their first use. */
export class Placeholders {
  readonly slots: Slot[] = [];
  readonly #fixed: ((parameter: string) => string) | undefined;

  /** A page has no placeholders, so it says what each parameter is `fixed` at. */
  constructor(fixed?: (parameter: string) => string) {
    this.#fixed = fixed;
  }

  cell(column: Column, inputs: readonly string[], conversion: Conversion): string {
    if (!inputs.some(isOpen)) return conversion.convert(...inputs);
    const [fixed, { pieces }] = [this.#fixed, conversion];
    if (fixed) return conversion.convert(...inputs.map((text) => filled(text, fixed)));
    const parts = (inputs[0] ?? '').split('\0');
    const isAlone = parts.length === 3 && parts[0] === '' && parts[2] === '';
    if (!pieces || isAlone) return this.#placeholder({ column, inputs, conversion });
    return parts
      .map((part, index) =>
        index % 2 ? this.#placeholder({ column, inputs: [standIn(part)], conversion: pieces }) : pieces.convert(part),
      )
      .join('');
  }

  #placeholder(slot: Slot): string {
    const inColumn = this.slots.filter(({ column }) => column === slot.column);
    const index = inColumn.findIndex(
      ({ inputs, conversion }) =>
        conversion.id === slot.conversion.id && inputs.join('\x01') === slot.inputs.join('\x01'),
    );
    if (index < 0) this.slots.push(slot);
    return `{%${(index < 0 ? inColumn.length : index) + 1}}`;
  }
}
