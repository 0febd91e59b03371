import { sharingOf } from '../../compile/sharing.ts';
import { takesTitle } from '../../compile/template.ts';
import type { Column } from '../../project/columns.ts';
import type { Project, RowId } from '../../project/document.ts';
import { EditRefused } from '../../project/edit-refused.ts';
import { splitList } from '../../text/lists.ts';
import { placingsOf, rewriteLists } from '../core/argument-lists.ts';
import { type Edit, structureIn } from '../core/edit.ts';
import { definitionIn, numbersIn, rowsOf, textsOf } from '../core/group-rows.ts';
import { withArgument } from '../core/properties.ts';
import { writeCells } from '../core/write-cells.ts';
import type { Argument } from './parameters.ts';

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
  const { rowId, column, argument, translations } = constant;
  const structure = structureIn(project);
  const definition = structure.containers.find(
    ({ kind, head, members }) => kind === 'group' && [head, ...members].some(({ row }) => row.id === rowId),
  );
  if (!definition) throw new EditRefused('Only the objects of a group definition take parameters.');
  const added = addParameter(project, definition.head.row.id, column, { text: argument, translations });
  const edit = constant.replace(added.project, added.placeholder);
  const untranslated = { [column]: new Map([...(translations?.keys() ?? [])].map((key) => [key, ''])) };
  return { ...edit, project: writeCells(edit.project, new Map([[rowId, { cells: {}, translations: untranslated }]])) };
}

/** Gives every instance an argument in a column's first free place. The definition does not use it yet. */
export function addParameter(
  project: Project,
  definitionId: RowId,
  column: Column,
  { text, translations }: Argument,
): { readonly project: Project; readonly placeholder: string; readonly number: number } {
  const structure = structureIn(project);
  const definition = definitionIn(structure, definitionId);
  const sharing = sharingOf(structure);
  const used = numbersIn(sharing.familyOf(definition).flatMap(rowsOf), column);
  const placings = placingsOf(structure, definition, column);
  const lists = placings.flatMap(({ instance }) => textsOf(instance, column).map(splitList));
  // An argument that the definition does not use is still the user's, so its place is not free.
  const isTaken = (place: number): boolean =>
    used.includes(place) || lists.some((list) => !['', text].includes(list[place - 1] ?? ''));
  let number = 1;
  while (isTaken(number)) number++;
  const template = sharing.withOpeners(definition).find((one) => sharing.pagesOf(one).length > 0);
  // A title that its page shows itself would vanish once the template takes any text.
  if (template && (column === 'Text' ? number > 1 && !takesTitle(template) : text !== ''))
    throw new EditRefused(
      `${template.name} is a template, and a page passes it only its title. To show that, type {%1} into a text.`,
    );
  const changes = rewriteLists(
    structure,
    placings,
    column,
    (list, language) => withArgument(list, number, translations?.get(language) ?? text),
    [...(translations?.keys() ?? [])],
  );
  return { project: writeCells(project, changes), placeholder: `{%${number}}`, number };
}
