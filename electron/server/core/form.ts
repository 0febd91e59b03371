import type { Value } from '#shared/values/value.ts';
import { Refusal } from '../../sources/refusal.ts';
import { LIMITS } from './limits.ts';

/** A request's arguments. They stay encoded until asked for, because a list must be split before it is decoded. */
export class Form {
  readonly #fields = new Map<string, string[]>();

  constructor(body: string) {
    for (const pair of body.split('&')) {
      const [encodedKey = ''] = pair.split('=', 1);
      const key = decodeText(encodedKey);
      const values = this.#fields.get(key) ?? [];
      values.push(pair.slice(encodedKey.length + 1));
      this.#fields.set(key, values);
    }
  }

  /** Of all arguments, those of lists without their brackets. */
  names(): string[] {
    return [...new Set([...this.#fields.keys()].map((key) => key.replace(/\[\]$/, '')))].filter(Boolean);
  }

  encoded(key: string): readonly string[] {
    return this.#fields.get(key) ?? [];
  }

  texts(key: string): string[] {
    return this.encoded(key).map(decodeText);
  }

  text(key: string): string | undefined {
    return this.texts(key)[0];
  }
}

export function decodeText(encoded: string): string {
  try {
    return decodeURIComponent(encoded.replaceAll('+', ' '));
  } catch {
    throw new Refusal('malformed', `"${encoded.slice(0, 40)}" is not percent-encoded UTF-8`);
  }
}

/** A list of texts where literal brackets and commas make one, else a text. */
export function decodeValue(encoded: string): Value {
  if (!encoded.startsWith('[')) return decodeText(encoded);
  const tokens = encoded.match(/[[\],]|[^[\],]+/g) ?? [];
  let position = 0;

  function element(depth: number): Value | undefined {
    const token = tokens[position];
    if (token === undefined || token === ',' || token === ']') return '';
    position++;
    if (token !== '[') return decodeText(token);
    if (depth === LIMITS.listDepth) throw new Refusal('limit', `a list may nest ${LIMITS.listDepth} deep at most`);
    const items: Value[] = [];
    if (tokens[position] === ']') position++;
    else {
      do {
        const item = element(depth + 1);
        if (item === undefined) return undefined;
        items.push(item);
      } while (tokens[position++] === ',');
    }
    return tokens[position - 1] === ']' ? items : undefined;
  }

  const list = element(0);
  return list !== undefined && position === tokens.length ? list : decodeText(encoded);
}
