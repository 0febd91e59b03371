import { type Document, isAlias, isMap, isNode, isScalar, isSeq, type LineCounter } from 'yaml';
import type { Difference } from '#shared/host/test-api.ts';
import { parseNumber } from '#shared/text/numbers.ts';
import { suggestion } from '#shared/text/suggest.ts';
import type { Value } from '#shared/values/value.ts';

/** Ends one test. A `failure` is an expectation that was not met; an `error` is a test that cannot be carried out. */
export class TestFault extends Error {
  readonly kind: 'failure' | 'error';
  readonly line: number;
  readonly differences: readonly Difference[];
  /** Whether the same step might succeed after a wait. */
  dependsOnTime: boolean;

  constructor(kind: TestFault['kind'], line: number, message: string, differences: readonly Difference[] = []) {
    super(message);
    this.kind = kind;
    this.dependsOnTime = kind === 'failure';
    this.differences = differences;
    this.line = line;
  }
}

export const QUOTE_HINT = 'A # starts a comment, so write a colour in quotes: "#ff0000".';

interface Source {
  /** Parsed with the failsafe schema, in which every scalar is its text: `007` is not 7 until a number is asked for. */
  readonly document: Document;
  readonly lines: LineCounter;
}

/** A part of a test file that knows its line. Each way to read it throws a `TestFault` when it is something else. */
export class Field {
  readonly name: string;
  readonly line: number;
  readonly #node: unknown;
  readonly #source: Source;

  constructor(name: string, line: number, node: unknown, source: Source) {
    this.name = name;
    this.line = line;
    this.#node = isAlias(node) ? node.resolve(source.document) : node;
    this.#source = source;
  }

  get isMap(): boolean {
    return isMap(this.#node);
  }

  /** `null` or `~`, spelt out. A value that is merely missing is more likely a colour that became a comment. */
  get isNull(): boolean {
    return /^(null|~)$/i.test(this.#plainText() ?? '');
  }

  error(message: string): TestFault {
    return new TestFault('error', this.line, message);
  }

  failure(message: string, differences?: readonly Difference[]): TestFault {
    return new TestFault('failure', this.line, message, differences);
  }

  /** The error for a name that is not among these. */
  unknown(what: string, name: string, known: Iterable<string>): TestFault {
    return this.error(`There is no ${what} "${name}".${suggestion(name, known)}`);
  }

  text(): string {
    const node = this.#node;
    if (isMap(node) || isSeq(node)) throw this.error(`${this.name} takes one value. Put a text with [ or { in quotes.`);
    if (!isScalar(node) || this.#plainText() === '')
      throw this.error(`${this.name} has no value. ${QUOTE_HINT} An empty text is "".`);
    if (node.tag && !node.tag.endsWith(':str')) throw this.error(`Put a text that starts with ! in quotes.`);
    return String(node.value);
  }

  number(): number {
    const number = parseNumber(this.text());
    if (number === undefined) throw this.error(`${this.name} takes a number, not "${this.text()}".`);
    return number;
  }

  flag(): boolean {
    const word = this.text().toLowerCase();
    if (word !== 'true' && word !== 'false')
      throw this.error(`${this.name} takes true or false, not "${this.text()}".`);
    return word === 'true';
  }

  /** A variable's value. It stays text wherever a number would lose some of it: `007`, `10.0`, a 64-bit integer. */
  value(): Value {
    return isSeq(this.#node) ? this.items().map((item) => item.#scalar()) : this.#scalar();
  }

  items(name = `An item of ${this.name}`): Field[] {
    if (!isSeq(this.#node)) throw this.error(`${this.name} takes a list.`);
    return this.#node.items.map((item) => new Field(name, this.#lineOf(item), item, this.#source));
  }

  /** The entries of a map, each named by its key. */
  entries(): Field[] {
    if (!isMap(this.#node)) throw this.error(`${this.name} must have the form {name: value}.`);
    return this.#node.items.map(({ key, value }) => {
      const line = this.#lineOf(key);
      return new Field(new Field('A name', line, key, this.#source).text(), line, value, this.#source);
    });
  }

  /** As `entries`, where none at all would check or do nothing. */
  someEntries(): Field[] {
    const entries = this.entries();
    if (entries.length === 0) throw this.error(`${this.name} is empty.`);
    return entries;
  }

  /** A map with these keys and no others. */
  fields<Required extends string, Optional extends string = never>(
    required: readonly Required[],
    optional: readonly Optional[] = [],
  ): Record<Required, Field> & Partial<Record<Optional, Field>> {
    const known: readonly string[] = [...required, ...optional];
    if (!this.isMap)
      throw this.error(`${this.name} must have the form {${known.map((key) => `${key}: …`).join(', ')}}.`);
    const entries = this.entries();
    const stray = entries.find(({ name }) => !known.includes(name));
    if (stray) throw stray.unknown('field', stray.name, known);
    const missing = required.find((key) => !entries.some(({ name }) => name === key));
    if (missing) throw this.error(`${this.name} needs "${missing}".`);
    return Object.fromEntries(entries.map((entry) => [entry.name, entry])) as Record<Required | Optional, Field>;
  }

  #scalar(): Value {
    if (this.isNull) throw this.error(`${this.name} cannot be null. Put the word in quotes if it is a text.`);
    const text = this.text();
    if (this.#plainText() === undefined) return text;
    if (text === 'true' || text === 'false') return text === 'true';
    const number = Number(text);
    const isExact = Math.abs(number) <= Number.MAX_SAFE_INTEGER && String(number) === text;
    return isExact ? number : text;
  }

  #plainText(): string | undefined {
    return isScalar(this.#node) && this.#node.type === 'PLAIN' ? String(this.#node.value ?? '') : undefined;
  }

  #lineOf(node: unknown): number {
    return isNode(node) && node.range ? this.#source.lines.linePos(node.range[0]).line : this.line;
  }
}
