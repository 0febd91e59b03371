import { placeholdersIn } from '../../compile/arguments.ts';
import { namesIn, type ParameterName, withNames } from '../../compile/parameter-names.ts';
import { sharingOf } from '../../compile/sharing.ts';
import type { Container, ObjectRow } from '../../compile/structure.ts';
import type { Column } from '../../project/columns.ts';
import type { Project, RowId } from '../../project/document.ts';
import { EditRefused } from '../../project/edit-refused.ts';
import { splitList, splitOutsideBraces } from '../../text/lists.ts';
import { listOf, rewriteLists, withItem } from '../core/argument-lists.ts';
import { containerIn, type Edit, structureIn } from '../core/edit.ts';
import { definitionIn, numbersIn, type Rewrite, renumbered, rewritten, rowsOf, textsOf } from '../core/group-rows.ts';
import { refuseUnbalanced } from '../core/properties.ts';
import { writeCells } from '../core/write-cells.ts';
import { reachOfParameter, type Slot, usesSlot } from './parameter-reach.ts';

/** A text, and the same in other languages. */
export interface Argument {
  readonly text: string;
  readonly translations?: ReadonlyMap<string, string> | undefined;
}

/** The definitions as they are in this project, which may be a later one than theirs. */
function current(project: Project, definitions: readonly Container[]): Container[] {
  return definitions.map(({ head }) => containerIn(structureIn(project), head.row.id));
}

export function rewriteDefinitions(
  project: Project,
  definitions: readonly Container[],
  column: Column,
  rewrite: Rewrite,
  languages: readonly string[] = [],
): Project {
  const change = (object: ObjectRow) => [object.row.id, rewritten(object, column, rewrite, languages)] as const;
  return writeCells(project, new Map(current(project, definitions).flatMap(rowsOf).map(change)));
}

function rewriteNames(
  project: Project,
  definitions: readonly Container[],
  rewrite: (names: ParameterName[]) => ParameterName[],
): Project {
  const change = ({ head: { row, cells } }: Container) =>
    [row.id, { cells: { Comment: withNames(cells.Comment, rewrite(namesIn(cells.Comment))) } }] as const;
  return writeCells(project, new Map(current(project, definitions).map(change)));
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
  const [structure, definition] = [structureIn(project), containerIn(structureIn(project), id)];
  const sharing = sharingOf(structure);
  // An instance shows its group's name for a parameter, or else a faceplate's.
  const namers = new Set([
    ...sharing.withOpeners(definition),
    ...sharing.withFaceplates(definition).filter(({ head }) => !namesIn(head.cells.Comment).every(isOther)),
  ]);
  return { project: rewriteNames(project, [...namers], (names) => [...names.filter(isOther), ...given]) };
}

/** Exchanges two placeholders of a column, and their arguments in every instance. Whatever shares a faceplate follows. */
export function swapParameters(project: Project, id: RowId, column: Column, a: number, b: number): Edit {
  const structure = structureIn(project);
  const sharing = sharingOf(structure);
  const definition = definitionIn(structure, id);
  const family = new Set([definition]);
  for (const one of family) {
    for (const number of [a, b]) {
      for (const other of reachOfParameter(structure, one, { column, number })) family.add(other);
    }
  }
  const other = (number: number): number => (number === a ? b : number === b ? a : number);
  const lists = rewriteLists(structure, sharing.placingsOf([...family], column), column, (list) => {
    const items = splitOutsideBraces(list, ',');
    return listOf(Array.from({ length: Math.max(items.length, a, b) }, (_, at) => items[other(at + 1) - 1] ?? ''));
  });
  const passed = rewriteNames(writeCells(project, lists), [...family], (names) =>
    names.map((named) => (named.column === column ? { ...named, number: other(named.number) } : named)),
  );
  return { project: rewriteDefinitions(passed, [...family], column, (text) => renumbered(text, other)) };
}

/**
 * Puts a constant in a placeholder's place, in faceplates too. The later placeholders move up, every instance loses the
 * argument, and a group that only passed it down loses its own parameter.
 */
export function removeParameter(project: Project, id: RowId, slot: Slot, constant: Argument): Edit {
  for (const text of [constant.text, ...(constant.translations?.values() ?? [])]) {
    refuseUnbalanced(text);
    if (placeholdersIn(text).length > 0) throw new EditRefused('The value that stays cannot hold a placeholder.');
  }
  const { column, number } = slot;
  const structure = structureIn(project);
  const sharing = sharingOf(structure);
  const definition = definitionIn(structure, id);
  const reach = reachOfParameter(structure, definition, slot);
  const placed = reach.filter((one) => sharing.placingsOf([one]).length > 0);
  const bystander = placed.length > 1 && placed.find((one) => one !== definition && usesSlot(one, slot));
  if (bystander)
    throw new EditRefused(
      `${bystander.name} shares {%${number}} of ${column} through a faceplate, and would lose it too. Take it out of the faceplate's cells first.`,
    );

  // Where the number means something else to a group with the same faceplate, its place stays empty.
  const family = sharing.familyOf(definition);
  const gives = ({ instance }: { instance: ObjectRow }): boolean =>
    textsOf(instance, column).some((list) => splitList(list)[number - 1]);
  const movesUp = family.every(
    (one) => reach.includes(one) || !(usesSlot(one, slot) || sharing.placingsOf([one], column).some(gives)),
  );
  const changed = movesUp ? family : reach;
  const after = (later: number): number => (movesUp && later > number ? later - 1 : later);
  const placings = sharing.placingsOf(changed, column);
  const lists = rewriteLists(structure, placings, column, (list) =>
    movesUp ? listOf(splitOutsideBraces(list, ',').toSpliced(number - 1, 1)) : withItem(list, number, ''),
  );
  const passed = rewriteNames(writeCells(project, lists), changed, (names) =>
    names.flatMap((named) => {
      if (named.column !== column) return named;
      return named.number === number ? [] : { ...named, number: after(named.number) };
    }),
  );
  const fill: Rewrite = (text, language) =>
    text
      .split(new RegExp(`\\{%0*${number}\\}`))
      .map((piece) => renumbered(piece, after))
      .join(constant.translations?.get(language) ?? constant.text);
  let edited = rewriteDefinitions(passed, changed, column, fill, [...(constant.translations?.keys() ?? [])]);

  const settled = new Set(family);
  const idle = placings.flatMap(({ holder }) => {
    if (holder.kind !== 'group' || settled.has(holder)) return [];
    const holders = sharing.familyOf(holder);
    for (const one of holders) settled.add(one);
    const left = numbersIn(current(edited, holders).flatMap(rowsOf), column);
    const gone = numbersIn(holders.flatMap(rowsOf), column).filter((passes) => !left.includes(passes));
    return gone.toReversed().map((passes) => ({
      holderId: (holders.find((one) => usesSlot(one, { column, number: passes })) ?? holder).head.row.id,
      passes,
    }));
  });
  for (const { holderId, passes } of idle)
    edited = removeParameter(edited, holderId, { column, number: passes }, { text: '' }).project;
  return { project: edited };
}
