import { nameKey } from '../base/name-key.ts';
import { isCommentHeader } from './columns.ts';
import { cellOf, type Row, type Sheet } from './document.ts';
import { type Table, tableOf } from './table.ts';

export const RECIPE_HEADERS = ['Variable', 'VarType', 'Value'] as const;
const DEFAULT_RECIPE = 'Default';

export interface RecipeSheet extends Table<'Variable' | 'Type' | 'Value'> {
  /** EPAM's row `#Recipe=Default`. */
  readonly tagRow: Row | undefined;
  /** The Value column, then each named column to its right. */
  readonly recipes: readonly { readonly name: string; readonly column: number }[];
}

export function recipeSheetOf(sheet: Sheet): RecipeSheet {
  const table = tableOf(sheet, ['Variable', 'Type', 'Value']);
  const { columns, cell, headerRow } = table;
  const isTag = (row: Row): boolean => cell(row, 'Variable').trim().startsWith('#');
  const tagRow = table.rows.find(isTag);
  const named = (sheet.rows[headerRow]?.cells ?? []).flatMap((text, column) => {
    const name = text.trim();
    const isNote = name === '' || isCommentHeader(name) || ['description', 'unit'].includes(nameKey(name));
    return isNote || column <= Math.max(...Object.values(columns)) ? [] : { name, column };
  });
  const first = /^#Recipe\s*=(.*)$/i.exec(cellOf(tagRow, columns.Variable).trim())?.[1]?.trim() || DEFAULT_RECIPE;
  return {
    ...table,
    tagRow,
    rows: table.rows.filter((row) => !isTag(row)),
    recipes: [...(columns.Value < 0 ? [] : [{ name: first, column: columns.Value }]), ...named],
  };
}
