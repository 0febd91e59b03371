import { parseTime } from './times.ts';

// UserVar's Expression column: Structured Text's operators over variables that are named in braces.

export const MAX_LENGTH = 2000;
export const MAX_NESTING = 40;

/** Whole numbers are `bigint`, so that a LINT keeps every digit. */
export type Scalar = bigint | number | boolean | string;

/** From the loosest to the tightest. */
const LEVELS = [['OR'], ['XOR'], ['AND'], ['=', '<>'], ['<', '>', '<=', '>='], ['+', '-'], ['*', '/', 'MOD']] as const;
export type Operator = (typeof LEVELS)[number][number] | '**';

/** With the least and the most arguments. */
export const FUNCTIONS = { ABS: [1, 1], MIN: [2, 20], MAX: [2, 20], LIMIT: [3, 3], SEL: [3, 3] } as const;
export type FunctionName = keyof typeof FUNCTIONS;

export type Term =
  | { readonly kind: 'constant'; readonly value: Scalar }
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'bit'; readonly of: Term; readonly index: number }
  | { readonly kind: 'not' | 'negate'; readonly of: Term }
  | { readonly kind: 'binary'; readonly operator: Operator; readonly left: Term; readonly right: Term }
  | { readonly kind: 'call'; readonly name: FunctionName; readonly args: readonly Term[] };

export interface Expression {
  readonly text: string;
  /** Nothing if the text has a fault. Its variable is then never good. */
  readonly root: Term | undefined;
  /** The rest of a sentence that begins with "The expression". */
  readonly fault?: string;
  /** The variables that it names, each once. */
  readonly inputs: readonly string[];
}

const TOKEN =
  /\{[^{}]*\}|'[^']*'|(?:T|TIME|D|DATE|DT)#[\w.:-]+|\d+#\w+|\d[\d_]*(?:\.\d[\d_]*)?(?:e[+-]?\d+)?|[a-z_]\w*|\*\*|<[>=]|>=|\.\d+|\S/gi;

class Fault extends Error {}

export function parseExpression(text: string): Expression {
  const tokens = text.length > MAX_LENGTH ? [] : (text.match(TOKEN) ?? []);
  const inputs = [...new Set(tokens.filter(isName).map(nameIn))].filter((name) => name !== '');
  try {
    if (text.length > MAX_LENGTH) throw new Fault(`is longer than ${MAX_LENGTH} characters, the limit`);
    return { text, root: new Parser(tokens).whole(), inputs };
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return { text, root: undefined, fault: error.message, inputs };
  }
}

/** The same text with other names in its braces. */
export function withNames(text: string, rename: (name: string) => string): string {
  return text.replace(TOKEN, (token) => (isName(token) ? token.replace(nameIn(token), (name) => rename(name)) : token));
}

const isName = (token: string): boolean => token.length > 1 && token.startsWith('{');
const nameIn = (token: string): string => token.slice(1, -1).trim();

function constantOf(token: string): Scalar | undefined {
  const word = token.toUpperCase().replaceAll('_', '');
  if (word === 'TRUE' || word === 'FALSE') return word === 'TRUE';
  if (token.length > 1 && token.startsWith("'")) return token.slice(1, -1);
  if (/^\d+$/.test(word)) return BigInt(word);
  if (/^(2#[01]+|8#[0-7]+|16#[\dA-F]+)$/.test(word))
    return BigInt(word.replace('2#', '0b').replace('8#', '0o').replace('16#', '0x'));
  if (/^\d[^#]*$/.test(word)) return Number(word);
  const time = parseTime(token);
  return time && BigInt(Math.round(time.count));
}

class Parser {
  readonly #tokens: readonly string[];
  #at = 0;
  #depth = 0;

  constructor(tokens: readonly string[]) {
    this.#tokens = tokens;
  }

  whole(): Term {
    const term = this.#level(0);
    const rest = this.#tokens[this.#at];
    if (rest === undefined) return term;
    const advice = rest === ',' ? '. Write a decimal number with a point' : '';
    throw new Fault(`has "${rest}" where an operator belongs${advice}`);
  }

  #take<Word extends string>(...words: readonly Word[]): Word | undefined {
    const next = this.#tokens[this.#at]?.toUpperCase().replace('&', 'AND');
    const found = words.find((word) => word === next);
    if (found) this.#at++;
    return found;
  }

  #level(index: number): Term {
    const operators: readonly Operator[] | undefined = LEVELS[index];
    if (!operators) return this.#unary();
    let left = this.#level(index + 1);
    for (let operator = this.#take(...operators); operator; operator = this.#take(...operators))
      left = { kind: 'binary', operator, left, right: this.#level(index + 1) };
    return left;
  }

  #unary(): Term {
    if (++this.#depth > MAX_NESTING) throw new Fault(`nests more than ${MAX_NESTING} deep, the limit`);
    const sign = this.#take('-', '+', 'NOT');
    const of = sign ? this.#unary() : this.#power();
    this.#depth--;
    return sign && sign !== '+' ? { kind: sign === '-' ? 'negate' : 'not', of } : of;
  }

  #power(): Term {
    let left = this.#primary();
    while (this.#take('**')) {
      const right: Term = this.#take('-') ? { kind: 'negate', of: this.#primary() } : this.#primary();
      left = { kind: 'binary', operator: '**', left, right };
    }
    return left;
  }

  #primary(): Term {
    const token = this.#tokens[this.#at++];
    if (token === undefined) throw new Fault('ends where a value belongs');
    if (token === '(') return this.#closed(this.#level(0));
    if (isName(token)) return this.#variable(nameIn(token));
    const value = constantOf(token);
    if (value !== undefined) return { kind: 'constant', value };
    const name = token.toUpperCase();
    if (!Object.hasOwn(FUNCTIONS, name)) {
      const isCall = /^\w/.test(token) && this.#tokens[this.#at] === '(';
      throw new Fault(
        isCall
          ? `calls ${token}, but the functions are ${Object.keys(FUNCTIONS).join(', ')}`
          : `has "${token}" where a value belongs. Put a variable's name in braces`,
      );
    }
    return this.#call(name as FunctionName);
  }

  #variable(name: string): Term {
    if (name === '' || name.includes('%')) throw new Fault(`needs one fixed variable in braces, not {${name}}`);
    const of: Term = { kind: 'variable', name };
    const bit = /^\.(\d{1,2})$/.exec(this.#tokens[this.#at] ?? '');
    if (!bit) return of;
    this.#at++;
    return { kind: 'bit', of, index: Number(bit[1]) };
  }

  #call(name: FunctionName): Term {
    if (!this.#take('(')) throw new Fault(`lacks the "(" after ${name}`);
    const args = [this.#level(0)];
    while (this.#take(',')) args.push(this.#level(0));
    const [least, most] = FUNCTIONS[name];
    if (args.length < least || args.length > most)
      throw new Fault(`gives ${name} ${args.length} values, but it takes ${least}${most > least ? ` to ${most}` : ''}`);
    return this.#closed({ kind: 'call', name, args });
  }

  #closed(term: Term): Term {
    if (!this.#take(')')) throw new Fault('lacks a ")"');
    return term;
  }
}
