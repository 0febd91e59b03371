// Who gives a definition its arguments. A faceplate has those of each group that opens it, and a template the page's title.
import { nameKey } from '../base/name-key.ts';
import type { Column } from '../project/columns.ts';
import { splitList } from '../text/lists.ts';
import { optionValue, parseOptions } from '../text/options.ts';
import { PLACEHOLDER } from './arguments.ts';
import { ACTION_COLUMNS, groupsOf, MAX_GROUP_DEPTH, openedBy, placingRowsOf } from './groups.ts';
import { type Container, isInstance, type ObjectRow, type Structure } from './structure.ts';
import { templateRow } from './template.ts';

export interface Placing {
  readonly holder: Container;
  /** A `#Group` row, or a page's own row as `templateRow` reads it. */
  readonly instance: ObjectRow;
}

/** An argument can be the whole action, or the name after `Open=`. */
const PASSED_ACTION = /(^|[,&{])\s*(open\s*=[^,&]*)?\{%\d/i;
/** Lists multiply at each level of nesting. */
const MAX_LISTS = 2000;

function add<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

function closureOf(start: Container, next: (from: Container) => readonly Container[]): Container[] {
  const all = new Set([start]);
  for (const one of all) for (const other of next(one)) all.add(other);
  return [...all];
}

/** Whether it has `Open=`, or an argument that could be one. */
export function mayOpen(object: ObjectRow): boolean {
  const opens = (cell: string): boolean => openedBy(cell).length > 0 || PASSED_ACTION.test(cell);
  return !isInstance(object) && ACTION_COLUMNS.some((column) => opens(object.cells[column]));
}

class Sharing {
  readonly #structure: Structure;
  readonly #instances = new Map<Container, Placing[]>();
  readonly #pages = new Map<Container, Placing[]>();
  readonly #opens = new Map<Container, Container[]>();
  readonly #openers = new Map<Container, Container[]>();
  readonly #lists = new Map<string, string[]>();

  constructor(structure: Structure) {
    this.#structure = structure;
    const groups = groupsOf(structure);
    for (const holder of structure.containers) {
      const name = holder.kind === 'page' ? optionValue(parseOptions(holder.head.cells.Option), 'Template') : '';
      const template = name === '' ? undefined : groups.named(name);
      if (template) add(this.#pages, template, { holder, instance: templateRow(holder.head, template) });
    }
    const link = (opener: Container, name: string): void => {
      const faceplate = groups.named(name);
      if (!faceplate || faceplate === opener || this.#opens.get(opener)?.includes(faceplate)) return;
      add(this.#opens, opener, faceplate);
      add(this.#openers, faceplate, opener);
    };
    const cells = groups.all.flatMap((opener) =>
      opener.members
        .filter(mayOpen)
        .flatMap(({ cells }) => ACTION_COLUMNS.map((column) => ({ opener, column, cell: cells[column] }))),
    );
    for (const { opener, cell } of cells) for (const name of openedBy(cell)) link(opener, name);
    for (const { opener, column, cell } of cells.filter((one) => PASSED_ACTION.test(one.cell)))
      for (const name of this.#filled(cell, opener, column, 0).flatMap(openedBy)) link(opener, name);
  }

  /** Its own `#Group` rows. */
  instancesOf(definition: Container): readonly Placing[] {
    const known = this.#instances.get(definition);
    if (known) return known;
    const key = nameKey(definition.name);
    const placings: Placing[] = [];
    if (groupsOf(this.#structure).named(key) === definition)
      for (const holder of this.#structure.containers)
        for (const instance of placingRowsOf(holder).get(key) ?? []) placings.push({ holder, instance });
    this.#instances.set(definition, placings);
    return placings;
  }

  /** The pages that have it as their template. */
  pagesOf(definition: Container): readonly Placing[] {
    return this.#pages.get(definition) ?? [];
  }

  /** The definition, then the faceplates that it opens, directly or not, also by an argument. */
  withFaceplates(definition: Container): Container[] {
    return closureOf(definition, (one) => this.#opens.get(one) ?? []);
  }

  /** The definition, then those that open it, directly or not. */
  withOpeners(definition: Container): Container[] {
    return closureOf(definition, (one) => this.#openers.get(one) ?? []);
  }

  /** The definition, then all that must count their placeholders as it does. */
  familyOf(definition: Container): Container[] {
    return closureOf(definition, (one) => [...(this.#opens.get(one) ?? []), ...(this.#openers.get(one) ?? [])]);
  }

  /** The rows that pass arguments to these definitions. A page passes only its Text. */
  placingsOf(definitions: readonly Container[], column: Column = 'Text'): Placing[] {
    return definitions.flatMap((one) => [...this.instancesOf(one), ...(column === 'Text' ? this.pagesOf(one) : [])]);
  }

  /** The rows whose arguments fill its placeholders. */
  callersOf(definition: Container, column?: Column): Placing[] {
    return this.placingsOf(this.withOpeners(definition), column);
  }

  /** All that a cell of this container can come to. */
  #filled(cell: string, holder: Container, column: Column, depth: number): string[] {
    if (!cell.includes('{%') || depth > MAX_GROUP_DEPTH) return [cell];
    const key = `${holder.head.row.id} ${column}`;
    if (!this.#lists.has(key)) {
      // A group that contains itself finds this.
      this.#lists.set(key, []);
      const lists = this.callersOf(holder, column).flatMap((caller) =>
        this.#filled(caller.instance.cells[column], caller.holder, column, depth + 1),
      );
      this.#lists.set(key, [...new Set(lists)].filter((list) => list.length <= MAX_LISTS).slice(0, MAX_LISTS));
    }
    return (this.#lists.get(key) ?? [])
      .map(splitList)
      .map((items) => cell.replace(PLACEHOLDER, (_, number: string) => items[Number(number) - 1] ?? ''));
  }
}

const indices = new WeakMap<Structure, Sharing>();

export function sharingOf(structure: Structure): Sharing {
  const sharing = indices.get(structure) ?? new Sharing(structure);
  indices.set(structure, sharing);
  return sharing;
}
