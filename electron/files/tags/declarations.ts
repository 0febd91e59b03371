import type { Maker, Place, SkippedTag, TagCells } from '#shared/values/plc-tag.ts';

// What every reader makes of its file, before types are looked up and structures are expanded.

export type TypeSpec =
  | { readonly kind: 'named'; readonly name: string }
  | {
      readonly kind: 'array';
      /** Numbers, or expressions over constants. */
      readonly bounds: readonly (readonly [string, string])[];
      readonly element: TypeSpec;
      /** The program, block or list whose constants are tried first. */
      readonly owner: string;
    }
  | { readonly kind: 'structure'; readonly members: readonly Member[]; readonly base?: string | undefined }
  | {
      readonly kind: 'enumeration';
      readonly base: TypeSpec;
      /** Each name with its number, or with an expression over constants. */
      readonly states: readonly (readonly [string, string])[];
      /** Its own name with that of its library, or the name of what it is declared in. */
      readonly owner: string;
    }
  | { readonly kind: 'unusable'; readonly reason: string };

export interface Member extends Place {
  readonly name: string;
  readonly type: TypeSpec;
  readonly comment?: string | undefined;
  readonly address?: string | undefined;
  readonly isReadOnly?: boolean;
  readonly cells?: TagCells;
}

export interface Variable extends Member {
  /** The names before its own, such as its list's. */
  readonly scope: readonly string[];
  readonly device?: string;
}

export const MAX_NESTING = 32;

export const named = (name: string): TypeSpec => ({ kind: 'named', name });
export const unusable = (reason: string): TypeSpec => ({ kind: 'unusable', reason });
export const POINTER = unusable('A pointer or reference has no value to show.');
export const HIDDEN = unusable('The PLC does not let a panel read it.');
export const TOO_DEEP = `Its types nest more than ${MAX_NESTING} deep, the limit.`;

export function arrayOf(element: TypeSpec, bounds: readonly (readonly [string, string])[], owner = ''): TypeSpec {
  return bounds.length > 0 ? { kind: 'array', bounds, element, owner } : element;
}

/** All that one file declares. Names of types and constants ignore case, as in IEC 61131-3. */
export class Declarations {
  readonly file: string;
  readonly maker: Maker;
  readonly variables: Variable[] = [];
  readonly types = new Map<string, { readonly name: string; readonly type: TypeSpec }>();
  readonly constants = new Map<string, string>();
  readonly skipped: SkippedTag[] = [];

  constructor(file: string, maker: Maker) {
    this.file = file;
    this.maker = maker;
  }

  /** The first definition of a key holds. */
  addType(name: string, type: TypeSpec, key = name): void {
    if (!this.types.has(key.toLowerCase())) this.types.set(key.toLowerCase(), { name, type });
  }

  addConstant(owner: string, name: string, value: string, isGlobal: boolean): void {
    this.constants.set(`${owner}.${name}`.toLowerCase(), value);
    if (isGlobal) this.constants.set(name.toLowerCase(), value);
  }

  /** A state without a value counts on from the one before. Each is a constant too, such as for the bounds of an array. */
  enumeration(owner: string, given: readonly (readonly [string, string | undefined])[], base: TypeSpec): TypeSpec {
    let [start, offset] = ['0', 0];
    const states = given.map(([name, value]) => {
      if (value) [start, offset] = [value, 0];
      const expression = `(${start})+${offset++}`;
      this.addConstant(owner, name, expression, true);
      return [name, expression] as const;
    });
    return { kind: 'enumeration', base, states, owner };
  }

  skip(line: number, name: string, reason: string): void {
    this.skipped.push({ file: this.file, line, name, reason });
  }
}
