import { excerpt } from '../../text/excerpt.ts';
import { addressKey } from '../../values/address.ts';
import { matchesFilter, type NumberFilter, parseNumberFilter } from '../../values/number-filter.ts';
import { globMatcher } from './glob.ts';

/** One line that names the property and the cause. */
export class FilterError extends Error {
  constructor(property: string, cause: string) {
    super(`Filter property ${excerpt(property)}: ${cause}`);
  }
}

/** One property's conditions. They are alternatives. */
export class Conditions {
  /** `v:` */
  readonly values = new Set<string>();
  /** `n:` */
  readonly ranges: NumberFilter[] = [];
  /** `u:` */
  readonly allowsUndefined: boolean = false;
  /** What testing one character of a text costs, in comparisons. */
  readonly effort: number = 1;
  readonly #globs: ((text: string) => boolean)[] = [];
  readonly #comparable: (text: string) => string;

  constructor(property: string, texts: readonly string[]) {
    this.#comparable = property === 'address' ? addressKey : (text) => text;
    for (const text of texts) {
      const [type, operand] = [text.slice(0, 2), text.slice(2)];
      if (type === 'v:') this.values.add(this.#comparable(operand));
      else if (type === 'n:') this.ranges.push(rangeIn(property, text));
      else if (text === 'u:') this.allowsUndefined = true;
      else if (type === 'u:') throw new FilterError(property, `${excerpt(text)} has a value, and u: takes none`);
      else if (type === 'g:') {
        const [exact, lower] = [globMatcher(operand), globMatcher(operand.toLowerCase())];
        this.#globs.push((tested) => (property === 'address' && tested.startsWith('/') ? lower : exact)(tested));
        // What stands before the first star is tried at one place only.
        this.effort += Math.max(
          1,
          ...operand
            .split('*')
            .slice(1)
            .map((piece) => piece.length),
        );
      } else throw new FilterError(property, `${excerpt(text)} does not start with v:, g:, n: or u:`);
    }
    this.effort += this.ranges.length;
  }

  get hasGlobs(): boolean {
    return this.#globs.length > 0;
  }

  /** A list is compared as its JSON text. */
  matches(value: unknown): boolean {
    if (value === undefined || value === null) return this.allowsUndefined;
    const isScalar = typeof value === 'number' || typeof value === 'string' || typeof value === 'boolean';
    if (isScalar && this.ranges.some((range) => matchesFilter(value, range))) return true;
    if (this.values.size === 0 && !this.hasGlobs) return false;
    const text = this.#comparable(isScalar ? String(value) : JSON.stringify(value));
    return this.values.has(text) || this.#globs.some((matches) => matches(text));
  }

  /** No number outside these bounds matches. */
  bounds(): { from: number; to: number } {
    if (this.hasGlobs) return { from: -Infinity, to: Infinity };
    const limits = (range: NumberFilter, operators: RegExp): number[] =>
      range.filter(({ operator }) => operators.test(operator)).map(({ limit }) => limit);
    const exact = [...this.values].map(Number).filter(Number.isFinite);
    return {
      from: Math.min(...exact, ...this.ranges.map((range) => Math.max(...limits(range, /^(>|>=|=)$/)))),
      to: Math.max(...exact, ...this.ranges.map((range) => Math.min(...limits(range, /^(<|<=|=)$/)))),
    };
  }
}

function rangeIn(property: string, text: string): NumberFilter {
  const range = parseNumberFilter(text);
  if (range) return range;
  throw new FilterError(property, `${excerpt(text)} is not one or two of <, <=, >=, >, <> and =, each with a number`);
}
