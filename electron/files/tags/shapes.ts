import { FileError } from '#shared/project/file-error.ts';
import { dataTypeNamed } from '#shared/values/data-types.ts';
import type { Enumeration } from '#shared/values/plc-tag.ts';
import { wholeNumberOf } from './constants.ts';
import { type Declarations, MAX_NESTING, type Member, named, TOO_DEEP, type TypeSpec } from './declarations.ts';
import { elementaryType } from './elementary-types.ts';
import { standardTypes } from './standard-types.ts';

export type Bounds = readonly (readonly [number, number])[];

/** A type with every name looked up. It knows how many rows it gives before any is made. */
export type Shape = { readonly rows: number; readonly depth: number } & (
  | { readonly kind: 'value'; readonly type: string; readonly bounds: Bounds; readonly enumeration?: Enumeration }
  | { readonly kind: 'array'; readonly bounds: Bounds; readonly element: Shape }
  | { readonly kind: 'structure'; readonly name: string; readonly members: readonly (readonly [Member, Shape])[] }
  | { readonly kind: 'fault'; readonly reason: string }
);

export const MAX_ARRAY_ROWS = 100_000;
export const MAX_MEMBERS = 1_000_000;

const fault = (reason: string): Shape => ({ kind: 'fault', reason, rows: 1, depth: 0 });

/** Looks up types and constants, first in the file that uses them and then in the others. */
export class Shapes {
  private readonly files: readonly Declarations[];
  private readonly known = new Map<TypeSpec, Shape>();
  private members = 0;

  constructor(files: readonly Declarations[]) {
    this.files = [...files, standardTypes()];
  }

  of(type: TypeSpec, home: Declarations, name = '', level = 0): Shape {
    const known = this.known.get(type);
    if (known) return known;
    // A level of nesting takes up to three steps: a name, an array and its element.
    if (level > MAX_NESTING * 4) return fault(TOO_DEEP);
    this.known.set(type, fault(`The type ${name && `${name} `}contains itself.`));
    const made = this.make(type, home, name, level + 1);
    const shape = made.depth > MAX_NESTING ? fault(TOO_DEEP) : made;
    this.known.set(type, shape);
    return shape;
  }

  private make(type: TypeSpec, home: Declarations, name: string, level: number): Shape {
    switch (type.kind) {
      case 'unusable':
        return fault(type.reason);
      case 'named': {
        const elementary = type.name === '' && home.maker === 'table' ? '' : elementaryType(type.name);
        if (elementary !== undefined) return { kind: 'value', type: elementary, bounds: [], rows: 1, depth: 0 };
        const found = this.find(home, type.name, (file, key) => file.types.get(key));
        if (found) return this.of(found.value.type, found.file, found.value.name, level);
        return fault(`Its type "${type.name.slice(0, 100)}" is in none of the files.`);
      }
      case 'array':
        return this.makeArray(type, home, level);
      case 'enumeration': {
        const base = this.of(type.base, home, '', level);
        const constant = this.constantsOf(type.owner, home);
        const states = type.states
          .filter(([state]) => state !== '')
          .map(([state, value]) => ({ name: state, number: heldAs(base, wholeNumberOf(value, constant)) }));
        // One that is declared together with its variable has no name yet.
        const enumeration = { name: name && type.owner, states };
        return base.kind === 'value' && states.length > 0 ? { ...base, enumeration } : base;
      }
      case 'structure': {
        const base = type.base ? this.of(named(type.base), home, '', level) : undefined;
        const members = [
          ...(base?.kind === 'structure' ? base.members : []),
          ...type.members.map((member) => [member, this.of(member.type, home, '', level)] as const),
        ];
        this.members += members.length;
        if (this.members > MAX_MEMBERS)
          throw new FileError(
            home.file,
            `too large: the types hold at most ${MAX_MEMBERS.toLocaleString('en')} members.`,
          );
        const [own] = type.members;
        // The type's own members are of use even when those that it inherits are not known.
        if (base?.kind === 'fault' && own) members.push([{ ...own, name: `(${type.base})` }, base]);
        if (members.length === 0) return base?.kind === 'fault' ? base : fault('Its type has no members.');
        const rows = members.reduce((sum, [, shape]) => sum + shape.rows, 0);
        const depth = members.reduce((most, [, shape]) => Math.max(most, shape.depth), base?.depth ?? 0) + 1;
        return { kind: 'structure', name, members, rows, depth };
      }
    }
  }

  private makeArray(type: TypeSpec & { kind: 'array' }, home: Declarations, level: number): Shape {
    const element = this.of(type.element, home, '', level);
    if (element.kind === 'fault') return element;
    const constant = this.constantsOf(type.owner, home);
    if (type.bounds.length > MAX_NESTING) return fault(TOO_DEEP);
    const bounds: [number, number][] = [];
    for (const texts of type.bounds) {
      const [low, high] = texts.map((text) => wholeNumberOf(text, constant));
      const range = texts.join('..').slice(0, 100);
      // A plain array is one row whatever its length.
      if ((low === undefined || high === undefined) && element.kind === 'value') return this.plain(element, []);
      if (low === undefined || high === undefined)
        return fault(
          `The bounds ${range} of its array are no numbers, or use a constant that is in none of the files.`,
        );
      if (high < low) return fault(`The bounds ${range} of its array leave no element.`);
      bounds.push([low, high]);
    }
    if (element.kind === 'value') return this.plain(element, [...bounds, ...element.bounds]);
    const rows = bounds.reduce((count, [low, high]) => count * (high - low + 1), element.rows);
    if (rows > MAX_ARRAY_ROWS)
      return fault(`An array of structures gives at most ${MAX_ARRAY_ROWS.toLocaleString('en')} rows.`);
    return { kind: 'array', bounds, element, rows, depth: element.depth + 1 };
  }

  private constantsOf(owner: string, home: Declarations): (name: string) => string | undefined {
    return (name) =>
      home.constants.get(`${owner}.${name}`.toLowerCase()) ??
      this.find(home, name, (file, key) => file.constants.get(key))?.value;
  }

  private plain(element: Shape & { kind: 'value' }, bounds: Bounds): Shape {
    return { ...element, type: `${element.type.replace('[]', '')}[]`, bounds };
  }

  /** A name with a library's or a list's name before it is also tried without. */
  private find<Value>(
    home: Declarations,
    name: string,
    get: (file: Declarations, key: string) => Value | undefined,
  ): { file: Declarations; value: Value } | undefined {
    const key = name.toLowerCase();
    for (const one of [key, key.slice(key.lastIndexOf('.') + 1)]) {
      const file = get(home, one) === undefined ? this.files.find((other) => get(other, one) !== undefined) : home;
      const value = file && get(file, one);
      if (file && value !== undefined) return { file, value };
    }
    return undefined;
  }
}

/** What the PLC reports for this number: 16#FFFF is -1 in an INT, and -1 is 255 in a BYTE. */
function heldAs(base: Shape, number: number | undefined): number | undefined {
  const type = base.kind === 'value' ? dataTypeNamed(base.type) : undefined;
  if (number === undefined || type?.kind !== 'integer') return number;
  const [given, count] = [BigInt(number), type.max - type.min + 1n];
  const wraps = given > type.max ? given < count : given < type.min && given >= -count / 2n;
  const held = wraps ? Number(given > 0n ? given - count : given + count) : number;
  return Number.isSafeInteger(held) ? held : undefined;
}
