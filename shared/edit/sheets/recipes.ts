import { nameKey } from '../../base/name-key.ts';
import { readDefinitions } from '../../compile/definitions.ts';
import { cellOf, createRow, type Project, type Sheet, type SheetId, widthOf } from '../../project/document.ts';
import { spliceRows, withSheet } from '../../project/edits.ts';
import { RECIPE_HEADERS, recipeSheetOf } from '../../project/recipe-sheet.ts';
import { endOfKeys } from '../../project/table.ts';
import { addressKey } from '../../values/address.ts';
import { nameFault, RecipeFault } from '../../values/recipe-file.ts';
import { sheetIn } from '../core/side-sheets.ts';
import { type CellWrite, insertEmptyRows, setCells } from './cells.ts';

/** Why a column of this sheet cannot get the name. `own` is the column that is being renamed. */
export function recipeNameFault(sheet: Sheet, name: string, own?: number): string | undefined {
  const fault = nameFault(name);
  if (fault) return new RecipeFault(...fault).message;
  const others = recipeSheetOf(sheet).recipes.filter(({ column }) => column !== own);
  if (others.some((other) => nameKey(other.name) === nameKey(name))) return `There is already a recipe ${name}.`;
  const trial = recipeSheetOf({ ...sheet, rows: [createRow([...RECIPE_HEADERS, name])] });
  const isHeader = RECIPE_HEADERS.some((header) => nameKey(header) === nameKey(name));
  return trial.recipes.length < 2 || isHeader ? `${name} is a header of the sheet.` : undefined;
}

/** A further column, which starts from the default recipe. A sheet without a header gets one. */
export function addRecipe(project: Project, id: SheetId, name: string): Project {
  const before = sheetIn(project, id);
  const sheet = recipeSheetOf(before).headerRow < 0 ? spliceRows(before, 0, 0, [createRow(RECIPE_HEADERS)]) : before;
  const header = { row: recipeSheetOf(sheet).headerRow, column: widthOf(sheet), text: name };
  return setCells(withSheet(project, sheet), id, [header]);
}

export function renameRecipe(project: Project, id: SheetId, column: number, name: string): Project {
  return setCells(project, id, [{ row: recipeSheetOf(sheetIn(project, id)).headerRow, column, text: name }]);
}

/** The column is emptied and stays, so that a workbook's formulas beside it keep their cells. */
export function deleteRecipe(project: Project, id: SheetId, column: number): Project {
  const sheet = sheetIn(project, id);
  const { headerRow } = recipeSheetOf(sheet);
  const filled = sheet.rows.flatMap((row, index) => (index >= headerRow && cellOf(row, column) !== '' ? index : []));
  return setCells(
    project,
    id,
    filled.map((row) => ({ row, column, text: '' })),
  );
}

/** `row` counts the variables, and `column` is the sheet's. Rows past the last variable are added after it. */
export function setRecipeCells(project: Project, id: SheetId, writes: readonly CellWrite[]): Project {
  const sheet = sheetIn(project, id);
  const table = recipeSheetOf(sheet);
  const places = new Map(sheet.rows.map((row, index) => [row, index]));
  const indexes = table.rows.map((row) => places.get(row) ?? 0);
  const end = Math.max(endOfKeys(table), table.tagRow ? (places.get(table.tagRow) ?? 0) + 1 : 0);
  const meant = writes.filter(({ row, text }) => row < indexes.length || text !== '');
  const { Variable, Type } = table.columns;
  const declared = meant.some(({ column }) => column === Variable)
    ? readDefinitions(project.sheets).variables
    : undefined;
  const typed = new Set(meant.filter(({ column }) => column === Type).map(({ row }) => row));
  // The Type that stands there was that of the row's old variable.
  const stale = meant.flatMap(({ row, column, text }) => {
    const old = table.rows[row];
    const isReplaced = old && column === Variable && text !== cellOf(old, Variable) && Type >= 0 && !typed.has(row);
    return isReplaced && declared?.get(addressKey(text.trim()))?.type ? { row, column: Type, text: '' } : [];
  });
  const added = [...new Set(meant.map(({ row }) => row))].filter((row) => row >= indexes.length).sort((a, b) => a - b);
  return setCells(
    added.length > 0 ? insertEmptyRows(project, id, end, added.length) : project,
    id,
    [...meant, ...stale].map((write) => ({ ...write, row: indexes[write.row] ?? end + added.indexOf(write.row) })),
  );
}

export function deleteRecipeRows(project: Project, id: SheetId, start: number, count: number): Project {
  const sheet = sheetIn(project, id);
  const gone = new Set(recipeSheetOf(sheet).rows.slice(start, start + count));
  return gone.size === 0 ? project : withSheet(project, { ...sheet, rows: sheet.rows.filter((row) => !gone.has(row)) });
}
