import type { VariableNode } from '../../analysis/variable-tree.ts';
import { readDefinitions } from '../../compile/definitions.ts';
import { groupsOf } from '../../compile/groups.ts';
import { type Parameter, parametersOf } from '../../compile/parameters.ts';
import { type Container, EMPTY_CELLS } from '../../compile/structure.ts';
import type { Cells } from '../../project/columns.ts';
import type { Project } from '../../project/document.ts';
import { literalPattern } from '../../text/patterns.ts';
import { addressKey, splitBit, splitElement } from '../../values/address.ts';
import { valuesIn } from '../copies/needs.ts';
import { structureIn } from '../core/edit.ts';
import { withArgument } from '../core/properties.ts';

/** Stands for the parameter with that index while a definition is expanded. */
const FIRST_MARK = 0xe000;

const MARK = /([\ue000-\uf8ff])/;

/** How a group suits a structure. */
export interface Fit {
  /** For each of the group's parameters. */
  readonly values: readonly string[];
  /** The structure's variables that the instance would use. */
  readonly hits: readonly string[];
  /** The same, for each column that names them. */
  readonly uses: readonly { readonly name: string; readonly column: string }[];
  /** What the instance would use that the structure lacks. */
  readonly missing: readonly string[];
}

/** A group with the names of variables that its parameters make. */
export class Binder {
  readonly parameters: readonly Parameter[];
  /** Texts in turn with the marks between them. */
  readonly #patterns: readonly (readonly string[])[];
  readonly #declared: ReadonlyMap<string, unknown>;

  constructor(project: Project, definition: Container) {
    this.parameters = parametersOf(groupsOf(structureIn(project)), definition);
    this.#declared = readDefinitions(project.sheets).variables;
    const namesWith = (lead: string): string[] => {
      const marks = this.parameters.map((_, index) => lead + String.fromCharCode(FIRST_MARK + index));
      const cells = { ...EMPTY_CELLS, ...this.cellsFor(EMPTY_CELLS, marks), Object: `#Group=${definition.name}` };
      return valuesIn(project)
        .expanded({ ...definition.head, type: 'Group', cells, translations: undefined })
        .flatMap(({ text, role }) => (role === 'variable' && MARK.test(text) ? text : []));
    };
    // Only after a slash is `{%1}.max` a variable where a number could stand, and `{%1}.m[1,2]` no list.
    const certain = new Set(namesWith(''));
    const names = namesWith('/')
      .map((name) => name.replace(/\/(?=[\ue000-\uf8ff])/g, ''))
      .filter((name) => certain.has(name) || /[./[]\D|\[/.test(name));
    this.#patterns = [...new Set(names)].map((name) => name.split(MARK));
  }

  get makesVariables(): boolean {
    return this.#patterns.length > 0;
  }

  cellsFor(cells: Cells, values: readonly string[]): Partial<Cells> {
    const changed: { -readonly [Key in keyof Cells]?: string } = {};
    for (const [index, { column, number }] of this.parameters.entries())
      if (values[index]) changed[column] = withArgument(changed[column] ?? cells[column], number, values[index]);
    return changed;
  }

  leadsToVariable(index: number): boolean {
    return this.#patterns.some((parts) => parts.includes(String.fromCharCode(FIRST_MARK + index)));
  }

  /** Nothing unless it finds at least half of its variables there. */
  fit(structure: VariableNode): Fit | undefined {
    const values = this.parameters.map(() => '');
    for (const pattern of this.#patterns) {
      const indices = pattern.filter((_, at) => at % 2).map(indexOf);
      const found = this.#argumentsOf(pattern, structure, this.parameters[indices[0] ?? 0]);
      for (const [at, index] of indices.entries()) values[index] ||= found?.[at] ?? '';
    }
    // Placeholders of one name are one parameter, also where only a faceplate uses one of them.
    for (const [index, { name }] of this.parameters.entries())
      values[index] ||= values.find((value, at) => value && name && this.parameters[at]?.name === name) ?? '';
    const members = new Set(structure.variables.map(({ name }) => addressKey(name)));
    const made = this.#patterns.map((parts) =>
      parts.map((part, at) => (at % 2 ? values[indexOf(part)] || '…' : part)).join(''),
    );
    const names = [...new Set(made)];
    const isMember = (name: string): boolean =>
      [name, splitBit(name)?.word, splitElement(name)?.array].some((one) => one && members.has(addressKey(one)));
    const [hits, missing] = [names.filter(isMember), names.filter((name) => !isMember(name))];
    // A group for two pumps, `{%1}.start` and `{%2}.start`, would start this one with both buttons.
    const columnOf = (at: number): string => this.parameters[indexOf(this.#patterns[at]?.[1] ?? '')]?.column ?? '';
    const uses = made.flatMap((name, at) => (isMember(name) ? { name, column: columnOf(at) } : []));
    if (new Set(uses.map(({ name, column }) => `${column} ${name}`)).size < uses.length) return undefined;
    // A member that got a number when it was taken has left its name to another variable.
    if (missing.some((name) => this.#declared.has(addressKey(name)) && isMember(`${name}_2`))) return undefined;
    const caption = this.parameters.findIndex(({ isSpoken }) => isSpoken);
    if (caption >= 0) values[caption] = captionOf(structure);
    return hits.length > 0 && hits.length >= missing.length ? { values, hits, uses, missing } : undefined;
  }

  #argumentsOf(pattern: readonly string[], { path, variables }: VariableNode, first?: Parameter): string[] | undefined {
    if (pattern.length === 3 && pattern[0] === '' && pattern[2] === '') {
      // A parameter that is a whole variable goes by its own name, or by that of the object that it feeds.
      const words = [first?.name, ...(first?.uses.map(({ object }) => object.split('/').at(-1)) ?? [])];
      const memberOf = (word = ''): string | undefined =>
        variables.find(({ name }) => word !== '' && plain(name.slice(path.length)) === plain(word))?.name;
      const name = words.map(memberOf).find(Boolean);
      return name === undefined ? undefined : [name];
    }
    const end = pattern.at(-1) ?? '';
    const source = pattern.slice(0, -1).map((part, at) => (at % 2 ? '(.+)' : literalPattern(part)));
    const start = new RegExp(`^${source.join('')}$`, 'i');
    for (const { name } of variables) {
      const tail = [end, splitBit(`x${end}`)?.word.slice(1), splitElement(`x${end}`)?.array.slice(1)].find(
        (one) => one !== undefined && name.toLowerCase().endsWith(one.toLowerCase()),
      );
      // An argument that reached past the structure's own name would bind one of its parts in its place.
      if (tail === undefined || name.length - tail.length > path.length) continue;
      const found = start.exec(name.slice(0, name.length - tail.length));
      if (found) return found.slice(1);
    }
    return undefined;
  }
}

const indexOf = (mark: string): number => mark.charCodeAt(0) - FIRST_MARK;

const plain = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** `pumps 2` for `/PLC/GVL.pumps[2]`. */
export function captionOf({ path }: VariableNode): string {
  return (/[^/.]*$/.exec(path.replace(/\[([^\]]*)\]/g, ' $1'))?.[0] ?? '').replace(/["{}]/g, '').replaceAll(',', ' ');
}
