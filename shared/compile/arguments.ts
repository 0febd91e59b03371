import { COLUMNS, type Column, copyCells } from '../project/columns.ts';
import type { Row } from '../project/document.ts';
import { CELL_CHARACTERS } from '../project/limits.ts';
import { splitList } from '../text/lists.ts';
import type { ObjectRow } from './structure.ts';

/** A row on its way to becoming an object. */
export interface FilledRow extends ObjectRow {
  /** For a cell whose text came from another row, as an argument or by inheritance: that row. */
  readonly origins?: Readonly<Partial<Record<Column, Row>>>;
  /** A cell that its arguments made too long, and that was cut. */
  readonly cut?: Column | undefined;
}

export const GEOMETRY_COLUMNS = ['X', 'Y', 'DX', 'DY'] as const satisfies readonly Column[];

/** The columns of a `#Group` row that are argument lists. */
export const ARGUMENT_COLUMNS: readonly Column[] = COLUMNS.filter(
  (column) => column !== 'Object' && !GEOMETRY_COLUMNS.some((geometry) => geometry === column),
);

/** Excel's own limit. It also stops arguments that double at each level of nesting. */
export const MAX_CELL_LENGTH = CELL_CHARACTERS;

export const PLACEHOLDER = /\{%(\d{1,3})\}/g;

/** The numbers of the placeholders in a cell. */
export function placeholdersIn(cell: string): number[] {
  return cell.includes('{%') ? [...cell.matchAll(PLACEHOLDER)].map(([, number]) => Number(number)) : [];
}

export function isLonePlaceholder(text: string): boolean {
  return /^\s*\{%\d+\}\s*$/.test(text);
}

/** What every instance needs to know of a definition's row. */
interface Template {
  /** Those that have a placeholder or a translation. */
  readonly columns: readonly Column[];
  readonly hasPlaceholders: boolean;
  /** Those cells, split into fixed text and the number of a placeholder in turn. */
  readonly pieces: ReadonlyMap<string, readonly string[]>;
  /** Of all that is read of it. */
  readonly length: number;
}

const templates = new WeakMap<ObjectRow, Template>();

function templateOf(object: ObjectRow): Template {
  const known = templates.get(object);
  if (known) return known;
  const { cells, translations } = object;
  const columns = COLUMNS.filter((column) => cells[column].includes('{%') || translations?.[column]);
  const template = {
    columns,
    hasPlaceholders: columns.some((column) => cells[column].includes('{%')),
    pieces: new Map(columns.map((column) => [cells[column], cells[column].split(PLACEHOLDER)])),
    length: [
      ...COLUMNS.flatMap((column) => (column === 'Comment' && !columns.includes(column) ? [] : cells[column])),
      ...Object.values(translations ?? {}).flatMap((texts) => [...texts.values()]),
    ].reduce((sum, text) => sum + text.length, 0),
  };
  templates.set(object, template);
  return template;
}

export function hasPlaceholders(object: ObjectRow): boolean {
  return templateOf(object).hasPlaceholders;
}

/** The argument lists of one `#Group` row. */
export class Arguments {
  readonly #instance: FilledRow | undefined;
  readonly #showsMissingText: boolean;
  #lists: Map<string, string[]> | undefined;
  #cut: Column | undefined;
  /** How many characters the filled rows have, with what was put in for their placeholders. */
  filled = 0;

  /** With `showsMissingText`, a Text placeholder that has no argument stays, so that the editor has something to draw. */
  constructor(instance: FilledRow | undefined, showsMissingText = false) {
    this.#instance = instance;
    this.#showsMissingText = showsMissingText;
  }

  /** The row of a definition with its placeholders filled. */
  fill(object: ObjectRow): FilledRow {
    const { columns, length, pieces } = templateOf(object);
    this.filled += length;
    if (columns.length === 0) return object;
    const instance = this.#instance;
    this.#cut = undefined;
    const cells = copyCells(object.cells);
    let { translations } = object;
    const origins: Partial<Record<Column, Row>> = {};
    for (const column of columns) {
      if (column === 'Object') continue;
      const template = object.cells[column];
      const parts = pieces.get(template) ?? [];
      const own = object.translations?.[column];
      const isArgument = ARGUMENT_COLUMNS.includes(column);
      const list = isArgument ? (instance?.cells[column] ?? '') : '';
      cells[column] = this.#substitute(parts, list, column);
      if (instance && isArgument && cells[column] !== template)
        origins[column] = instance.origins?.[column] ?? instance.row;

      const given = instance?.translations?.[column];
      if (!own && !given) continue;
      const languages = new Set([...(own?.keys() ?? []), ...(given?.keys() ?? [])]);
      const filled = new Map(
        [...languages].map((language) => [
          language,
          this.#substitute(own?.get(language)?.split(PLACEHOLDER) ?? parts, given?.get(language) ?? list, column),
        ]),
      );
      translations = { ...translations, [column]: filled };
    }
    const { row, type, name } = object;
    return { row, type, name, cells, translations, origins, cut: this.#cut };
  }

  #substitute(pieces: readonly string[], list: string, column: Column): string {
    const items = this.#itemsOf(list);
    const keeps = this.#showsMissingText && column === 'Text';
    let remaining = MAX_CELL_LENGTH;
    let text = pieces[0] ?? '';
    for (let at = 1; at < pieces.length; at += 2) {
      const whole = items[Number(pieces[at]) - 1] ?? '';
      const item = whole.slice(0, remaining);
      if (item.length < whole.length) this.#cut = column;
      remaining -= item.length;
      this.filled += item.length;
      text += (item || (keeps ? `{%${pieces[at]}}` : '')) + pieces[at + 1];
    }
    return text;
  }

  #itemsOf(list: string): readonly string[] {
    if (!list.includes(',') && !list.includes('{')) return [list];
    this.#lists ??= new Map();
    const items = this.#lists.get(list) ?? splitList(list);
    this.#lists.set(list, items);
    return items;
  }
}
