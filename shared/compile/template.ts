import { placeholdersIn } from './arguments.ts';
import { type Container, EMPTY_CELLS, type ObjectRow } from './structure.ts';

/** The page's own row as the `#Group` row that places its template, whose only arguments are the page's title. */
export function templateRow({ row, cells, translations }: ObjectRow, { name }: Container): ObjectRow {
  return {
    row,
    type: 'Group',
    name,
    cells: { ...EMPTY_CELLS, Object: `#Group=${name}`, Text: cells.Text },
    translations: translations?.Text && { Text: translations.Text },
  };
}

/** The page then does not show its title itself. */
export function takesTitle({ members }: Container): boolean {
  return members.some(({ cells }) => placeholdersIn(cells.Text).length > 0);
}
