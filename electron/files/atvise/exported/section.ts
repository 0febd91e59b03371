import { literalPattern } from '#shared/text/patterns.ts';
import { giveUp } from '../scripts/values.ts';
import { standIn } from '../svg/placeholders.ts';

const STRING = String.raw`"(?:\\.|[^"\\])*"`;
const PIECE = String.raw`(?:${STRING}|webMI\.query\[${STRING}\])`;
const TEXT = String.raw`${PIECE}(?: \+ ${PIECE})*`;
const NUMBER = String.raw`-?\d[\d.]*(?:e[-+]\d+)?|parseFloat\(${TEXT}\)`;
const GAPS: Readonly<Record<string, string>> = {
  text: TEXT,
  number: NUMBER,
  flag: String.raw`true|false|\(String\(${TEXT}\) == "true"\)`,
  name: String.raw`[\w.]+`,
  rest: '.*',
};
const MAX_LINE_LENGTH = 10_000;

const patterns = new Map<string, RegExp>();

function patternOf(form: string): RegExp {
  const source = (): string =>
    form
      .split(/<(\w+)>/)
      .map((piece, index) => (index % 2 ? `(${GAPS[piece]})` : literalPattern(piece)))
      .join('');
  const pattern = patterns.get(form) ?? new RegExp(`^${source()}$`);
  patterns.set(form, pattern);
  return pattern;
}

function unquoted(literal: string): string {
  try {
    const text: string = JSON.parse(literal);
    return text.includes('\0') ? giveUp() : text;
  } catch {
    return giveUp();
  }
}

/** What an expression comes to, with a stand-in for each parameter. */
function constantOf(expression: string): string {
  const inner = /^(?:parseFloat\((.*)\)|\(String\((.*)\) == "true"\))$/.exec(expression);
  const pieces = (inner?.[1] ?? inner?.[2] ?? expression).match(new RegExp(PIECE, 'g'));
  if (!pieces) return expression;
  return pieces
    .map((piece) => (piece.startsWith('"') ? unquoted(piece) : standIn(unquoted(piece.slice(12, -1)))))
    .join('');
}

/** What stands in the gaps of a form such as `webMI.data.write(<text>, <number>);`, if the code has that form. */
export function matched(code: string, form: string): string[] | undefined {
  const kinds = [...form.matchAll(/<(\w+)>/g)].map(([, kind]) => kind);
  const found = code.length > MAX_LINE_LENGTH ? null : patternOf(form).exec(code);
  return found?.slice(1).map((text, index) => (kinds[index] === 'rest' ? text : constantOf(text)));
}

/** The `key: constant` pairs of an object, without its braces. */
export function entriesIn(code: string): [string, string][] {
  const entry = new RegExp(`(\\w+|${STRING}): (${NUMBER}|${TEXT})(?:, |$)`, 'gy');
  const found = [...code.matchAll(entry)];
  if (found.map(([all]) => all).join('') !== code) giveUp();
  return found.map(([, key = '', value = '']) => [constantOf(key), constantOf(value)]);
}

/** The lines that an export wrote for one object. They are read in their order, and any that is unexpected gives up. */
export class Section {
  readonly #lines: readonly string[];
  #next = 0;

  constructor(lines: readonly string[]) {
    this.#lines = lines.map((line) => line.trim()).filter(Boolean);
  }

  get isDone(): boolean {
    return this.#next >= this.#lines.length;
  }

  /** The gaps of the next lines, which are then read, if they have these forms. */
  take(...forms: string[]): string[] | undefined {
    const all: string[] = [];
    for (const [index, form] of forms.entries()) {
      const own = matched(this.#lines[this.#next + index] ?? '', form);
      if (!own) return undefined;
      all.push(...own);
    }
    this.#next += forms.length;
    return all;
  }

  need(...forms: string[]): string[] {
    return this.take(...forms) ?? giveUp();
  }

  /** As long as they come. */
  takeAll(...forms: string[]): string[][] {
    const all: string[][] = [];
    for (let own = this.take(...forms); own; own = this.take(...forms)) all.push(own);
    return all;
  }
}

export const SUBSCRIBE = 'webMI.data.subscribe(<text>, function (e) {';
export const SET_VISIBLE = 'webMI.gfx.setVisible(<text>, <flag>);';

export function insist(holds: unknown): asserts holds {
  if (!holds) giveUp();
}
