import { placeholdersIn } from '../compile/arguments.ts';
import type { Container, ObjectRow } from '../compile/structure.ts';
import type { Column } from '../project/columns.ts';
import type { Project, RowId } from '../project/document.ts';
import { type Edit, EditRefused, structureIn } from './edit.ts';
import { argumentText, withArgument } from './properties.ts';
import { instancesOf } from './references.ts';
import { type RowContent, writeCells } from './write-cells.ts';

/** A value in a row of a definition that is to come from the instances. */
export interface Constant {
  readonly rowId: RowId;
  readonly column: Column;
  /** The argument that gives the same result. */
  readonly argument: string;
  /** The same in other languages, when the value is a whole cell that has them. */
  readonly translations?: ReadonlyMap<string, string> | undefined;
  /** Puts the placeholder where the value stood. */
  replace(project: Project, placeholder: string): Edit;
}

/** Replaces a value by its column's next free placeholder. The instances pass the value, so they look as before. */
export function makeParameter(project: Project, constant: Constant): Edit {
  const { rowId, column, argument } = constant;
  const structure = structureIn(project);
  const definition = structure.containers.find(
    ({ kind, head, members }) => kind === 'group' && [head, ...members].some(({ row }) => row.id === rowId),
  );
  if (!definition) throw new EditRefused('Only the objects of a group definition take parameters.');
  const instances = instancesOf(structure, definition);
  const number = freeNumber(definition, instances, constant);
  const edit = constant.replace(project, `{%${number}}`);

  const own = constant.translations ?? new Map<string, string>();
  const changes = new Map<RowId, RowContent>();
  changes.set(rowId, { cells: {}, translations: { [column]: new Map([...own.keys()].map((key) => [key, ''])) } });
  for (const { row, cells, translations } of instances) {
    const given = translations?.[column];
    const lists = [...own.keys(), ...(given?.keys() ?? [])].map((language): [string, string] => [
      language,
      withArgument(given?.get(language) ?? cells[column], number, own.get(language) ?? argument),
    ]);
    changes.set(row.id, {
      cells: { [column]: withArgument(cells[column], number, argument) },
      translations: { [column]: new Map(lists) },
    });
  }
  return { ...edit, project: writeCells(edit.project, changes) };
}

/** An argument that the definition does not use is still the user's, so its place is not free. */
function freeNumber(definition: Container, instances: readonly ObjectRow[], { column, argument }: Constant): number {
  const used = [definition.head, ...definition.members].flatMap(({ cells, translations }) =>
    [cells[column], ...(translations?.[column]?.values() ?? [])].flatMap(placeholdersIn),
  );
  const isTaken = (number: number): boolean =>
    used.includes(number) ||
    instances.some(({ cells }) => !['', argument].includes(argumentText(cells, column, number)));
  let number = 1;
  while (isTaken(number)) number++;
  return number;
}
