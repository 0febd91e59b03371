// What the parts of a script come to while its variables are not known.

/** The script does something that has no exact counterpart, so it stays a script. */
class NotUnderstood extends Error {}

export function giveUp(): never {
  throw new NotUnderstood();
}

/** Says whether it was understood. */
export function attempt(task: () => unknown): boolean {
  try {
    task();
    return true;
  } catch (error) {
    if (error instanceof NotUnderstood) return false;
    throw error;
  }
}

/** A value from the server, or one that is computed from such. */
export class Live {
  /** As in UserVar's Expression. */
  readonly expression: string;
  /** Of one that is not computed. */
  readonly address: string | undefined;
  /** Of a word that has been shifted to the right. */
  readonly shifted: { readonly word: Live; readonly by: number } | undefined;

  constructor(expression: string, address?: string, shifted?: Live['shifted']) {
    if (expression.length > 2000) giveUp();
    this.expression = expression;
    this.address = address;
    this.shifted = shifted;
  }
}

/** Only an address that means the same in a cell, an action and an expression. */
export function plainAddress(address: unknown): string {
  return typeof address === 'string' && /^[^{}%~,&=]+$/.test(address) && address === address.trim()
    ? address
    : giveUp();
}

export function liveAt(address: unknown): Live {
  return new Live(`{${plainAddress(address)}}`, plainAddress(address));
}

/** A text with one live value in it. */
export class Formatted {
  readonly before: string;
  /** As in the format of a `#Variable`. */
  readonly conversion: string;
  readonly value: Live;
  readonly after: string;

  constructor(before: string, conversion: string, value: Live, after: string) {
    this.before = before;
    this.conversion = conversion;
    this.value = value;
    this.after = after;
  }
}

/** Something of the surroundings, such as `webMI.gfx`. */
export class Builtin {
  readonly path: string;

  constructor(path: string) {
    this.path = path;
  }
}

/** What the callback of a subscription gets. */
export class Item {
  readonly value: Live;

  constructor(value: Live) {
    this.value = value;
  }
}

/** A function of the script. */
export class Closure {
  readonly call: (args: readonly Value[]) => Value;

  constructor(call: Closure['call']) {
    this.call = call;
  }
}

/** The status of a good value, which is 0 or absent. Bound objects mark a bad one themselves. */
export const GOOD = Symbol('good');

export type Plain = string | number | boolean | null | undefined;
export type Value =
  Plain | typeof GOOD | Live | Formatted | Builtin | Item | Closure | readonly Value[] | Map<string, Value>;

export function isPlain(value: Value): value is Plain {
  return value === null || (typeof value !== 'object' && value !== GOOD);
}
