import { placeholdersIn } from '../../compile/arguments.ts';
import { namesIn, type ParameterName, withNames } from '../../compile/parameter-names.ts';
import type { Container, ObjectRow } from '../../compile/structure.ts';
import type { Column } from '../../project/columns.ts';
import type { Project, RowId } from '../../project/document.ts';
import { EditRefused } from '../../project/edit-refused.ts';
import { splitOutsideBraces } from '../../text/lists.ts';
import { listOf, placingsOf, rewriteLists } from '../core/argument-lists.ts';
import { containerIn, type Edit, structureIn } from '../core/edit.ts';
import { definitionIn, numbersIn, type Rewrite, renumbered, rewritten, rowsOf } from '../core/group-rows.ts';
import { refuseUnbalanced } from '../core/properties.ts';
import { writeCells } from '../core/write-cells.ts';

/** `{%number}` of a column. */
export interface Slot {
  readonly column: Column;
  readonly number: number;
}

/** A text, and the same in other languages. */
export interface Argument {
  readonly text: string;
  readonly translations?: ReadonlyMap<string, string> | undefined;
}

export function rewriteDefinition(
  project: Project,
  definition: Container,
  column: Column,
  rewrite: Rewrite,
  languages: readonly string[] = [],
): Project {
  const change = (object: ObjectRow) => [object.row.id, rewritten(object, column, rewrite, languages)] as const;
  return writeCells(project, new Map(rowsOf(definition).map(change)));
}

function rewriteNames(project: Project, id: RowId, rewrite: (names: ParameterName[]) => ParameterName[]): Project {
  const { Comment } = containerIn(structureIn(project), id).head.cells;
  return writeCells(project, new Map([[id, { cells: { Comment: withNames(Comment, rewrite(namesIn(Comment))) } }]]));
}

export function parameterNameFault(name: string): string | undefined {
  return /[;[\]{}\p{Cc}]/u.test(name) ? 'A name cannot hold a semicolon, brackets or braces.' : undefined;
}

/** Gives the placeholders that make up one parameter a name, or with empty text takes it away. */
export function nameParameter(project: Project, id: RowId, slots: readonly Slot[], typed: string): Edit {
  const [name, fault] = [typed.trim(), parameterNameFault(typed)];
  if (fault) throw new EditRefused(fault);
  const isOther = (named: Slot): boolean =>
    !slots.some(({ column, number }) => column === named.column && number === named.number);
  const given = name === '' ? [] : slots.map(({ column, number }) => ({ column, number, name }));
  return { project: rewriteNames(project, id, (names) => [...names.filter(isOther), ...given]) };
}

/** Exchanges two placeholders of a column, and their arguments in every instance. */
export function swapParameters(project: Project, id: RowId, column: Column, a: number, b: number): Edit {
  const structure = structureIn(project);
  const other = (number: number): number => (number === a ? b : number === b ? a : number);
  const lists = rewriteLists(structure, definitionIn(structure, id), column, (list) => {
    const items = splitOutsideBraces(list, ',');
    return listOf(Array.from({ length: Math.max(items.length, a, b) }, (_, at) => items[other(at + 1) - 1] ?? ''));
  });
  const passed = rewriteNames(writeCells(project, lists), id, (names) =>
    names.map((named) => (named.column === column ? { ...named, number: other(named.number) } : named)),
  );
  const definition = containerIn(structureIn(passed), id);
  return { project: rewriteDefinition(passed, definition, column, (text) => renumbered(text, other)) };
}

/**
 * Puts a constant in a placeholder's place. The later placeholders move up, every instance loses the argument, and a
 * group that only passed it down loses its own parameter.
 */
export function removeParameter(project: Project, id: RowId, { column, number }: Slot, constant: Argument): Edit {
  for (const text of [constant.text, ...(constant.translations?.values() ?? [])]) {
    refuseUnbalanced(text);
    if (placeholdersIn(text).length > 0) throw new EditRefused('The value that stays cannot hold a placeholder.');
  }
  const structure = structureIn(project);
  const definition = definitionIn(structure, id);
  const lists = rewriteLists(structure, definition, column, (list) =>
    listOf(splitOutsideBraces(list, ',').toSpliced(number - 1, 1)),
  );
  const passed = rewriteNames(writeCells(project, lists), id, (names) =>
    names.flatMap((named) => {
      if (named.column !== column || named.number < number) return named;
      return named.number === number ? [] : { ...named, number: named.number - 1 };
    }),
  );
  const fill: Rewrite = (text, language) =>
    text
      .split(new RegExp(`\\{%0*${number}\\}`))
      .map((piece) => renumbered(piece, (later) => (later > number ? later - 1 : later)))
      .join(constant.translations?.get(language) ?? constant.text);
  const languages = [...(constant.translations?.keys() ?? [])];
  let edited = rewriteDefinition(passed, containerIn(structureIn(passed), id), column, fill, languages);

  const holders = new Set(placingsOf(structure, definition).map(({ holder }) => holder));
  const afterwards = structureIn(edited);
  const idle = [...holders]
    .filter((holder) => holder.kind === 'group' && holder !== definition)
    .flatMap((holder) => {
      const left = numbersIn(rowsOf(containerIn(afterwards, holder.head.row.id)), column);
      const gone = numbersIn(rowsOf(holder), column).filter((passes) => !left.includes(passes));
      return gone.toReversed().map((passes) => ({ holderId: holder.head.row.id, passes }));
    });
  for (const { holderId, passes } of idle)
    edited = removeParameter(edited, holderId, { column, number: passes }, { text: '' }).project;
  return { project: edited };
}
