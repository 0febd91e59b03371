import { placeholdersIn } from '../../compile/arguments.ts';
import { groupsOf } from '../../compile/groups.ts';
import { type Placing, sharingOf } from '../../compile/sharing.ts';
import type { Container, Structure } from '../../compile/structure.ts';
import type { Column } from '../../project/columns.ts';
import type { Project, RowId } from '../../project/document.ts';
import { EditRefused } from '../../project/edit-refused.ts';
import { brace, bracesBalance, splitList, splitOutsideBraces } from '../../text/lists.ts';
import { containerIn, structureIn } from './edit.ts';
import { type Rewrite, rewritten, rowsOf, textsOf } from './group-rows.ts';
import { type RowContent, writeCells } from './write-cells.ts';

// An argument is put into a nested instance's list before that is split, so a comma in it makes two arguments there.

/** The rows whose arguments fill the definition's placeholders: its instances, and those that open it. */
export function placingsOf(structure: Structure, definition: Container, column?: Column): Placing[] {
  return sharingOf(structure).callersOf(definition, column);
}

/** The list of these items, which are as they were typed. */
export function listOf(items: readonly string[]): string {
  return items.slice(0, items.findLastIndex(Boolean) + 1).join(',');
}

/** Whether some instance gives this placeholder a text that needs braces in a list. */
export function getsCommas(
  structure: Structure,
  definition: Container,
  column: Column,
  number: number,
  visited = new Set<string>(),
): boolean {
  const visit = `${definition.head.row.id} ${number}`;
  if (visited.has(visit)) return false;
  visited.add(visit);
  return placingsOf(structure, definition, column).some(({ holder, instance }) =>
    textsOf(instance, column).some((list) => {
      const argument = splitList(list)[number - 1] ?? '';
      return (
        brace(argument) !== argument ||
        placeholdersIn(argument).some((passed) => getsCommas(structure, holder, column, passed, visited))
      );
    }),
  );
}

/** The placeholder, if any, through which a nested instance gets several arguments at once. */
export function listPlaceholder(
  structure: Structure,
  { holder, instance }: Placing,
  column: Column,
): number | undefined {
  return textsOf(instance, column)
    .flatMap((list) => splitOutsideBraces(list, ','))
    .filter((item) => splitList(item)[0] === item)
    .flatMap(placeholdersIn)
    .find((number) => getsCommas(structure, holder, column, number));
}

export function refuseList({ holder, instance }: Placing, column: Column, number: number): never {
  throw new EditRefused(
    `${holder.name} passes several ${column} arguments to ${instance.name} through {%${number}}. Give each a placeholder of its own first.`,
  );
}

/** Rewrites one column's argument list in these instances, or further out where the list is passed down whole. */
export function rewriteLists(
  structure: Structure,
  placings: readonly Placing[],
  column: Column,
  rewrite: Rewrite,
  languages: readonly string[] = [],
  path: readonly Container[] = [],
): Map<RowId, RowContent> {
  const changes = new Map<RowId, RowContent>();
  const add = (id: RowId, content: RowContent): void => {
    if (changes.has(id))
      throw new EditRefused(`Two ${column} lists for ${placings[0]?.instance.name} come from one cell.`);
    changes.set(id, content);
  };
  for (const placing of placings) {
    const { holder, instance } = placing;
    const unpaired = textsOf(instance, column).find((list) => !bracesBalance(list));
    if (unpaired !== undefined)
      throw new EditRefused(`On ${holder.name}, a brace in the ${column} arguments "${unpaired}" has no partner.`);
    const number = listPlaceholder(structure, placing, column);
    if (number === undefined) {
      add(instance.row.id, rewritten(instance, column, rewrite, languages));
      continue;
    }
    const rows = sharingOf(structure).familyOf(holder).flatMap(rowsOf);
    const uses = rows.flatMap((object) => textsOf(object, column).flatMap(placeholdersIn));
    const isWhole = instance.cells[column] === `{%${number}}` && uses.indexOf(number) === uses.lastIndexOf(number);
    if (!isWhole || path.includes(holder)) refuseList(placing, column, number);
    const within: Rewrite = (list, language) => {
      const inner = splitList(list)[number - 1] ?? '';
      if (placeholdersIn(inner).length > 0) refuseList(placing, column, number);
      return withItem(list, number, brace(rewrite(inner, language)));
    };
    const outer = placingsOf(structure, holder, column);
    for (const change of rewriteLists(structure, outer, column, within, languages, [...path, holder])) add(...change);
  }
  return changes;
}

/** The other items stay as they were typed. */
export function withItem(list: string, number: number, item: string): string {
  const items = splitOutsideBraces(list, ',');
  return listOf(
    Array.from({ length: Math.max(items.length, number) }, (_, at) => (at === number - 1 ? item : (items[at] ?? ''))),
  );
}

/** Puts braces around a placeholder wherever it is passed down, so that it can take a comma. One that takes lists stays. */
export function readyForCommas(project: Project, id: RowId, column: Column, number: number): Project {
  const structure = structureIn(project);
  const definition = containerIn(structure, id);
  if (getsCommas(structure, definition, column, number)) return project;
  const changes = new Map<RowId, RowContent>();
  const visited = new Set<string>();
  const protect = (group: Container, wanted: number): void => {
    const { head } = group;
    if (visited.has(`${head.row.id} ${wanted}`)) return;
    visited.add(`${head.row.id} ${wanted}`);
    for (const member of sharingOf(structure)
      .withFaceplates(group)
      .flatMap(({ members }) => members)) {
      const inner = groupsOf(structure).placedBy(member);
      if (!inner) continue;
      const braced = (item: string, index: number): string => {
        if (!placeholdersIn(item).includes(wanted)) return item;
        if (!getsCommas(structure, inner, column, index + 1)) protect(inner, index + 1);
        return splitList(item)[0] === item ? `{${item}}` : item;
      };
      const sofar = changes.get(member.row.id);
      const row = {
        cells: { ...member.cells, ...sofar?.cells },
        translations: sofar?.translations ?? member.translations,
      };
      changes.set(
        member.row.id,
        rewritten(row, column, (list) => splitOutsideBraces(list, ',').map(braced).join(',')),
      );
    }
  };
  protect(definition, number);
  return writeCells(project, changes);
}
