import { PLACEHOLDER, placeholdersIn } from '../../compile/arguments.ts';
import { LOOK_COLUMNS, type Placed, pixelsOf } from '../../compile/placement.ts';
import { type Container, isInstance, type ObjectRow, type Structure } from '../../compile/structure.ts';
import type { Point } from '../../paint/geometry.ts';
import type { Cells, Column } from '../../project/columns.ts';
import type { RowId } from '../../project/document.ts';
import { EditRefused } from '../../project/edit-refused.ts';
import { containerIn } from './edit.ts';
import { LOOK_DEFAULTS } from './keep-still.ts';
import type { RowContent } from './write-cells.ts';

/** Gives a cell's new text. `language` is empty for the cell itself. */
export type Rewrite = (text: string, language: string) => string;

export function definitionIn(structure: Structure, id: RowId): Container {
  const container = containerIn(structure, id);
  if (container.kind !== 'group') throw new EditRefused('Only a group definition has parameters.');
  return container;
}

export function rowsOf({ head, members }: Container): ObjectRow[] {
  return [head, ...members];
}

export function nameOf({ name, type }: ObjectRow): string {
  return name || type;
}

/** A cell in every language. */
export function textsOf({ cells, translations }: ObjectRow, column: Column): string[] {
  return [cells[column], ...(translations?.[column]?.values() ?? [])];
}

/** The placeholders of a column, ascending. */
export function numbersIn(objects: readonly ObjectRow[], column: Column): number[] {
  const numbers = objects.flatMap((object) => textsOf(object, column).flatMap(placeholdersIn));
  return [...new Set(numbers)].filter((number) => number > 0).sort((a, b) => a - b);
}

export function renumbered(text: string, numberFor: (number: number) => number): string {
  return text.replace(PLACEHOLDER, (whole, digits: string) => {
    const number = Number(digits);
    return number === 0 || numberFor(number) === number ? whole : `{%${numberFor(number)}}`;
  });
}

/** One cell rewritten in all its languages, and in those of `languages` where it then needs a text of its own. */
export function rewritten(
  { cells, translations }: Pick<ObjectRow, 'cells' | 'translations'>,
  column: Column,
  rewrite: Rewrite,
  languages: Iterable<string> = [],
): RowContent {
  const own = translations?.[column];
  const base = rewrite(cells[column], '');
  const texts = [...(own?.keys() ?? []), ...languages]
    .map((language) => [language, rewrite(own?.get(language) ?? cells[column], language)] as const)
    .filter(([language, text]) => own?.has(language) || text !== base);
  return { cells: { [column]: base }, translations: { [column]: new Map(texts) } };
}

/** The cells of a row that leaves its neighbours, so that it needs nothing from them. */
export function writtenOut(member: ObjectRow, { cells, box }: Placed, followsDefinition: boolean): Cells {
  const look = isInstance(member) ? [] : LOOK_COLUMNS;
  return {
    ...cells,
    X: cells.X.trim() || String(box.x),
    Y: cells.Y.trim() || String(box.y),
    ...(followsDefinition && { DX: member.cells.DX, DY: member.cells.DY }),
    ...Object.fromEntries(look.map((column) => [column, cells[column].trim() ? cells[column] : LOOK_DEFAULTS[column]])),
  };
}

/** A cell that is only a placeholder inherits when its argument is empty, and nothing written in it can prevent that. */
export function inheritanceNotices(objects: readonly Placed[]): string[] {
  return objects.flatMap((object) => {
    const open = LOOK_COLUMNS.filter((column) => /^\s*(\{%\d+\}\s*)+$/.test(object.cells[column]));
    return open.length === 0 || isInstance(object)
      ? []
      : `In instances that give no ${open.join(' or ')} argument, ${nameOf(object)} inherits from the object before it, which may now be another.`;
  });
}

/** An X or Y that follows a variable stays. */
export function shifted(cells: Cells, by: Point): Cells {
  const moved = (cell: string, distance: number): string => {
    const pixels = pixelsOf(cell);
    return pixels === undefined || distance === 0 ? cell : String(pixels + distance);
  };
  return { ...cells, X: moved(cells.X, by.x), Y: moved(cells.Y, by.y) };
}
