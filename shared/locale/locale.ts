import type { Message } from '../base/message.ts';
import { withDecimal } from '../text/numbers.ts';
import type { KeyboardName } from './keyboards.ts';
import { languageCodeOf } from './language-code.ts';
import { PHRASEBOOKS } from './phrasebooks.ts';
import { PLACEHOLDER, recognise } from './reason-patterns.ts';

/** A row of the Languages sheet. What it leaves empty is missing. */
export interface Conventions {
  readonly decimal?: '.' | ',' | undefined;
  /** For `formatTime`. */
  readonly date?: string | undefined;
  readonly keyboard?: KeyboardName | undefined;
}

/** The Text sheet's words for a phrase: in this language, and in the project's first. */
export type Overrides = (phrase: string) => { readonly own?: string | undefined; readonly first?: string | undefined };

type Params = Readonly<Record<string, string | number | undefined>>;

/** Parameters that hold English words, and those that hold a number. */
const REASONS = ['reason', 'sentence', 'objects'];
const NUMBERS = ['value', 'limit', 'low', 'high'];

/** Nothing in a language that the player has no words for. */
export function builtInPhrase(phrase: string, language: string): string | undefined {
  const code = languageCodeOf(language);
  if (code === 'en') return phrase;
  const book = code && PHRASEBOOKS[code];
  return book && Object.hasOwn(book, phrase) ? book[phrase] : undefined;
}

/** How one language of a project words what the player says, and writes numbers and dates. */
export class Locale {
  /** As the project names it. */
  readonly language: string;
  readonly conventions: Conventions;
  readonly decimal: '.' | ',';
  /** For `formatTime`. */
  readonly dateFormat: string;
  readonly #overrides: Overrides;
  /** Lists ask for their words at every change. */
  readonly #known = new Map<string, string>();

  constructor(language: string, conventions: Conventions = {}, overrides: Overrides = () => ({})) {
    this.language = language;
    this.conventions = conventions;
    this.decimal = conventions.decimal ?? '.';
    this.dateFormat = conventions.date ?? '%Y-%m-%d';
    this.#overrides = overrides;
  }

  /** An English phrase in this language, with its `{{placeholders}}` filled in. */
  readonly t = (phrase: string, params: Params = {}): string =>
    (this.#translation(phrase) ?? phrase).replace(PLACEHOLDER, (whole, name: string) => {
      if (!Object.hasOwn(params, name)) return whole;
      const text = String(params[name] ?? '');
      return REASONS.includes(name) ? this.reason(text) : NUMBERS.includes(name) ? this.number(text) : text;
    });

  sentence({ template, params }: Message): string {
    return this.t(template, params);
  }

  /** English text that may have been filled in already. What is none of ours stays as it is. */
  reason(text: string): string {
    const whole = this.#translation(text);
    if (whole !== undefined && whole !== text) return whole;
    const found = recognise(text);
    return found ? this.t(found.template, found.params) : text;
  }

  /** A number with this language's decimal sign. Any other text stays as it is. */
  number(number: string | number): string {
    return withDecimal(String(number), this.decimal);
  }

  #translation(phrase: string): string | undefined {
    const known = this.#known.get(phrase);
    if (known !== undefined) return known;
    const { own, first } = this.#overrides(phrase);
    const found = own ?? builtInPhrase(phrase, this.language) ?? first;
    // A server's texts have no end.
    if (found !== undefined && this.#known.size < 2000) this.#known.set(phrase, found);
    return found;
  }
}
