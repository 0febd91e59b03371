// Folds the blocks of all instances back into definitions. What differs between instances becomes an argument.
import { nameKey } from '#shared/base/name-key.ts';
import { EPAM_PARAMETER_TAKERS } from '#shared/checks/epam/vocabulary.ts';
import { ARGUMENT_COLUMNS, GEOMETRY_COLUMNS, PLACEHOLDER, placeholdersIn } from '#shared/compile/arguments.ts';
import { type Column, languageOfHeader } from '#shared/project/columns.ts';
import { bracesBalance, joinList } from '#shared/text/lists.ts';
import type { Draft } from './draft.ts';
import { type Argument, type Block, isGroup, keysOf, type Line } from './line.ts';
import { Names } from './names.ts';

type Instance = Line & { readonly holds: Block };

const FOLDED = ARGUMENT_COLUMNS.filter((column) => column !== 'Comment');

const rowsOf = ({ head, lines }: Block): readonly Line[] => [head, ...lines];

/** By how deep their blocks nest, the innermost first. */
function instancesByHeight(pages: readonly Block[]): Instance[][] {
  const found: Instance[][] = [];
  const heightOf = ({ lines }: Block): number => {
    let most = 0;
    for (const line of lines) {
      if (!line.holds) continue;
      const height = heightOf(line.holds);
      found[height] ??= [];
      found[height].push(line as Instance);
      most = Math.max(most, height + 1);
    }
    return most;
  };
  pages.forEach(heightOf);
  return found;
}

/** All that no argument can change. Instances share a definition when this is the same. */
function shapeOf(instance: Instance): string {
  const rows = rowsOf(instance.holds).map((line) => {
    const { type, name, box, cells, source } = line;
    const texts = Object.values(cells);
    const takesArguments = isGroup(instance) && EPAM_PARAMETER_TAKERS.has(nameKey(type)) && texts.every(bracesBalance);
    const fixed = takesArguments ? GEOMETRY_COLUMNS.map((column) => cells[column]) : texts;
    // A scroll list's definition has no box of its own.
    return [
      type,
      name,
      line === instance.holds.head && !isGroup(instance) ? '' : box,
      fixed,
      instance.holds.head.source && source?.row.id,
    ];
  });
  return JSON.stringify(rows);
}

/** One column of one definition. */
class ColumnFold {
  readonly #column: Column;
  readonly #keys: readonly string[];
  readonly #instances: readonly Instance[];
  /** For each instance. */
  readonly #arguments: Argument[][];
  /** The numbers of the placeholders that the definition has so far. */
  readonly #used = new Set<number>();
  readonly #draft: Draft;

  constructor(column: Column, instances: readonly Instance[], draft: Draft) {
    this.#column = column;
    this.#keys = keysOf(column, draft.headers);
    this.#instances = instances;
    this.#arguments = instances.map(({ holds }) => [...(holds.given?.get(column) ?? [])]);
    this.#draft = draft;
  }

  /** Writes the definition's cells, and the instances' arguments. */
  run(definition: readonly Line[]): void {
    const all = this.#instances.map(({ holds }) => rowsOf(holds));
    const open: { readonly line: Line; readonly wanted: readonly Argument[] }[] = [];
    for (const [index, line] of definition.entries()) {
      const wanted = all.map((rows) => this.#cellBy((key) => rows[index]?.cells[key] ?? ''));
      const candidates = [...this.#ownCell(line), ...wanted.slice(0, 1), ...this.#withArguments(wanted)];
      const cell = candidates.find((one) => this.#gives(one, wanted));
      if (cell) this.#put(line, cell);
      else open.push({ line, wanted });
    }
    // After all others, since only now is it known which of the project's arguments are free.
    for (const { line, wanted } of open) {
      const known = [...this.#used].map((number) => this.#cellBy(() => `{%${number}}`));
      this.#put(line, known.find((one) => this.#gives(one, wanted)) ?? this.#newArgument(wanted));
    }
    for (const [index, { cells }] of this.#instances.entries()) {
      const given = Array.from(this.#arguments[index] ?? [], (one, at) => (this.#used.has(at + 1) ? one : undefined));
      for (const key of this.#keys) cells[key] = joinList(given.map((one) => one?.[key] ?? ''));
    }
  }

  #cellBy(text: (key: string) => string): Argument {
    return Object.fromEntries(this.#keys.map((key) => [key, text(key)]));
  }

  #put({ cells }: Line, cell: Argument): void {
    Object.assign(cells, cell);
    for (const number of Object.values(cell).flatMap(placeholdersIn)) this.#used.add(number);
  }

  #gives(cell: Argument, wanted: readonly Argument[]): boolean {
    return wanted.every((own, index) =>
      this.#keys.every(
        (key) =>
          cell[key]?.replace(PLACEHOLDER, (_, number) => this.#arguments[index]?.[number - 1]?.[key] ?? '') ===
          own[key],
      ),
    );
  }

  /** As the project has it, if that has a placeholder. */
  #ownCell({ source }: Line): Argument[] {
    const column = this.#column;
    if (!source?.cells[column].includes('{%')) return [];
    return [
      this.#cellBy((key) => {
        const language = languageOfHeader(key)?.language ?? '';
        const text = source.translations?.[column]?.get(nameKey(language)) ?? source.cells[column];
        return this.#draft.inLanguage(text, language);
      }),
    ];
  }

  /** The first instance's cell with a placeholder for each of its arguments in turn. */
  #withArguments([first]: readonly Argument[]): Argument[] {
    return (this.#arguments[0] ?? []).map((given, at) =>
      this.#cellBy((key) => (given[key] ? first?.[key]?.replaceAll(given[key], `{%${at + 1}}`) : first?.[key]) ?? ''),
    );
  }

  #newArgument(wanted: readonly Argument[]): Argument {
    let number = 1;
    while (this.#used.has(number)) number++;
    for (const [index, given] of this.#arguments.entries()) given[number - 1] = wanted[index] ?? {};
    return this.#cellBy(() => `{%${number}}`);
  }
}

/** Gives the definitions, and fills the rows that place them with their names and arguments. */
export function fold(pages: readonly Block[], draft: Draft): Block[] {
  const { groups } = draft.compiled.scope;
  const names = {
    group: new Names(groups.all.map(({ name }) => name)),
    list: new Names(groups.lists.map(({ name }) => name)),
  };
  const claimed = new Set<unknown>();
  const definitions: Block[] = [];
  for (const level of instancesByHeight(pages)) {
    const byShape = new Map<string, Instance[]>();
    for (const instance of level) {
      const shape = shapeOf(instance);
      if (!byShape.get(shape)?.push(instance)) byShape.set(shape, [instance]);
    }
    for (const instances of byShape.values()) {
      const [first] = instances;
      if (!first) continue;
      const [head, ...lines] = rowsOf(first.holds).map((line) => ({ ...line, cells: { ...line.cells } }));
      if (!head) continue;
      // The first shape of one of the project's definitions keeps its name.
      const keepsName = head.source !== undefined && !claimed.has(head.source);
      claimed.add(head.source);
      if (!keepsName) head.name = names[isGroup(first) ? 'group' : 'list'].take(head.name);
      for (const instance of instances) instance.name = head.name;
      if (isGroup(first)) for (const column of FOLDED) new ColumnFold(column, instances, draft).run([head, ...lines]);
      definitions.push({ head, lines });
    }
  }
  return definitions;
}
