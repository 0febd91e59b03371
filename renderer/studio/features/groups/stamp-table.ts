import type { CompiledProject } from '#shared/compile/compile.ts';
import { cellFault, MAX_STAMPED, type Target } from '#shared/edit/groups/stamp.ts';
import { headerKey } from '#shared/project/columns.ts';
import type { RowId } from '#shared/project/document.ts';
import { parseTabSeparated } from '#shared/text/tab-separated.ts';
import type { NamedParameter } from '../property-model/named-parameters.ts';

const MAX_COLUMNS = 100;

export type Table = readonly (readonly string[])[];

/** What a column can be matched to. */
export interface Choice {
  readonly label: string;
  readonly target: Target;
  /** The headers that mean it. */
  readonly names: readonly string[];
}

/** Cells as Excel copies them, or typed with semicolons between. A comma is text. */
export function readTable(text: string): Table | { readonly fault: string } {
  const tabbed = text.includes('\t') ? text : text.replaceAll(';', '\t');
  const rows = parseTabSeparated(tabbed).filter((cells) => cells.some((cell) => cell.trim() !== ''));
  if (rows.length > MAX_STAMPED + 1) return { fault: `A table has at most ${MAX_STAMPED} rows, the limit.` };
  if (rows.some(({ length }) => length > MAX_COLUMNS))
    return { fault: `A table has at most ${MAX_COLUMNS} columns, the limit.` };
  return rows;
}

export function choicesFor(parameters: readonly NamedParameter[]): Choice[] {
  return [
    ...parameters.map(({ label, slots }) => ({
      label,
      target: slots,
      names: [label, ...slots.flatMap(({ column, number }) => [`${column}{%${number}}`, `${column}${number}`, column])],
    })),
    ...(['X', 'Y'] as const).map((axis) => ({ label: axis, target: axis, names: [axis] })),
  ];
}

function isCalled({ names }: Choice, header: string): boolean {
  return names.some((name) => headerKey(name) === headerKey(header));
}

export function looksLikeHeader(row: readonly string[], choices: readonly Choice[]): boolean {
  return row.some((cell) => choices.some((choice) => isCalled(choice, cell)));
}

/** By header first. The other columns get the parameters that are left, in their order. */
export function matchColumns(
  width: number,
  header: readonly string[],
  choices: readonly Choice[],
): (Choice | undefined)[] {
  const free = new Set(choices);
  const take = (fits: (choice: Choice) => boolean): Choice | undefined => {
    const choice = [...free].find(fits);
    if (choice) free.delete(choice);
    return choice;
  };
  return Array.from({ length: width }, (_, at) => take((choice) => isCalled(choice, header[at] ?? ''))).map(
    (choice) => choice ?? take(({ target }) => typeof target !== 'string'),
  );
}

export interface BadCell {
  /** From 0, among the rows that become instances. */
  readonly row: number;
  readonly column: number;
  readonly message: string;
  readonly isError: boolean;
}

/** The cells that cannot be written. */
export function unwritableCells(rows: Table, targets: readonly (Target | undefined)[]): BadCell[] {
  return rows.flatMap((cells, row) =>
    cells.flatMap((text, column) => {
      const message = cellFault(text, targets[column]);
      return message ? { row, column, message, isError: true } : [];
    }),
  );
}

/** The problems that the new instances would have, each at the cell that causes it. */
export function troublesomeCells(
  { problems, scope }: CompiledProject,
  created: readonly RowId[],
  rows: Table,
  targets: readonly (Target | undefined)[],
): BadCell[] {
  const { columns } = scope.structure.layout;
  return problems.flatMap(({ at, message, params, severity }) => {
    const row = created.indexOf(at?.rowId ?? '');
    const feeding = targets.flatMap((target, column) =>
      typeof target === 'object' && target.some((slot) => columns[slot.column] === at?.column) ? column : [],
    );
    const column = feeding.find((one) => rows[row]?.[one]?.trim() === params.text) ?? feeding[0];
    return row < 0 || column === undefined ? [] : { row, column, message, isError: severity === 'error' };
  });
}
