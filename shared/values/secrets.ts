import { attempt } from '../base/attempt.ts';
import { nameKey } from '../base/name-key.ts';
import { parseRecipe, recipeText } from './recipe-file.ts';
import { RECIPE_COMMANDS } from './recipe-store.ts';

export const HIDDEN = '(hidden)';

export type Pair = readonly [string, string];

const SECRET_KEY =
  /pass(?!ive|ed)|pwd|cipher|digest|secret|seed|token|cookie|otp|authorization|^(code|pin|pw)(\[\])?$/i;
/** What a server says about passwords, which is no secret. */
const ABOUT_PASSWORDS = /^(password(policy|validity)|cookiesupport)$/i;
export const SECRET_ADDRESS = /passw|pwd|kennwort/i;

/** Hides what must show neither in the Traffic panel nor in the write log. */
export class Secrets {
  readonly #addresses = new Set<string>();

  /** Variables that hold passwords. They are never forgotten, since older requests may still be shown. */
  add(addresses: readonly string[]): void {
    for (const address of addresses) this.#addresses.add(nameKey(address));
  }

  isSecretAddress(address: string): boolean {
    // An element of an array is as secret as the array.
    const names = [address, address.replace(/\[.*$/s, '')];
    return SECRET_ADDRESS.test(address) || names.some((name) => this.#addresses.has(nameKey(name)));
  }

  /** The arguments of a form, decoded. A write's are its addresses with their values. */
  argumentsOf(command: string, form: string): Pair[] {
    const pairs = pairsOf(form);
    const addresses = valuesOf(pairs, 'address[]');
    const values = valuesOf(pairs, 'value[]');
    if (command.toLowerCase() === 'write' && addresses.length > 0) {
      return addresses.map((address, i) => [address, this.isSecretAddress(address) ? HIDDEN : (values[i] ?? '')]);
    }
    const namesSecret = pairs.some(([key, value]) => key.startsWith('address') && this.isSecretAddress(value));
    return pairs.map(([key, value]): Pair => {
      // Not a form after all, so nothing tells where a secret in it ends.
      if (!/^[\w.[\]-]+$/.test(key)) return ['', HIDDEN];
      if (holdsRecipe(command, key)) return [key, this.#recipe(value)];
      const isSecret = isSecretKey(key) || (namesSecret && key.startsWith('value')) || holdsSecret(value);
      return [key, isSecret ? HIDDEN : value];
    });
  }

  /** A recipe can set a password like any other variable. */
  #recipe(text: string): string {
    const file = attempt(() => parseRecipe(text, ''));
    if (!file) return HIDDEN;
    const rows = file.rows.map((row) => (this.isSecretAddress(row.variable) ? { ...row, text: HIDDEN } : row));
    return rows.every((row, index) => row === file.rows[index]) ? text : recipeText({ ...file, rows });
  }

  /** A path with the secrets of its query hidden. */
  path(path: string): string {
    return path.replace(/([?&])([^=&]*)=([^&]*)/g, (pair, mark, key, value) =>
      isSecretKey(decoded(key)) || holdsSecret(decoded(value)) ? `${mark}${key}=${HIDDEN}` : pair,
    );
  }

  /** A parsed reply. The items of a `read` have no address, so they are matched with the request's by position. */
  reply(command: string, form: string, reply: unknown): unknown {
    const asked = valuesOf(pairsOf(form), 'address[]');
    const hide = (part: unknown, address?: string): unknown => {
      if (Array.isArray(part)) return part.map((item, index) => hide(item, asked[index]));
      if (typeof part === 'string') return /otpauth:/i.test(part) ? HIDDEN : part;
      if (typeof part !== 'object' || part === null) return part;
      const { address: own, name, base } = part as Record<string, unknown>;
      const isSecret = [own ?? address, name, base].some((at) => typeof at === 'string' && this.isSecretAddress(at));
      // Nothing in a process image says whose value is whose.
      const hidesValue = isSecret || command === 'readprocessimage';
      const quotesSecret = isSecret && command === 'write';
      const hides = (key: string): boolean =>
        isSecretKey(key) ||
        (hidesValue && key === 'value') ||
        (quotesSecret && key === 'errorstring') ||
        (command.startsWith('twofactor') && key === 'data');
      const shown = (key: string, field: unknown): unknown =>
        typeof field === 'string' && holdsRecipe(command, key) ? this.#recipe(field) : hide(field);
      return Object.fromEntries(
        Object.entries(part).map(([key, field]) => [key, hides(key) ? HIDDEN : shown(key, field)]),
      );
    };
    return hide(reply);
  }
}

function holdsRecipe(command: string, key: string): boolean {
  return key === 'text' && Object.values<string>(RECIPE_COMMANDS).includes(command.toLowerCase());
}

function isSecretKey(key: string): boolean {
  return SECRET_KEY.test(key) && !ABOUT_PASSWORDS.test(key);
}

/** An object as one value, with a secret among its keys. */
function holdsSecret(value: string): boolean {
  return [...value.matchAll(/['"]([\w-]{1,64})['"]\s*:/g)].some(([, key = '']) => isSecretKey(key));
}

export function pairsOf(form: string): Pair[] {
  return form
    .split('&')
    .filter((pair) => pair !== '')
    .map((pair) => {
      const [key = ''] = pair.split('=', 1);
      return [decoded(key), decoded(pair.slice(key.length + 1))];
    });
}

export function valuesOf(pairs: readonly Pair[], wanted: string): string[] {
  return pairs.filter(([key]) => key === wanted).map(([, value]) => value);
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text.replaceAll('+', ' '));
  } catch {
    return text;
  }
}
