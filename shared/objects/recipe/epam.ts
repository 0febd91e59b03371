import * as losses from '../../base/losses.ts';
import { recipeSheetOf } from '../../project/recipe-sheet.ts';
import { defineForm, ownRow } from '../kit/epam-form.ts';

export const recipeForm = defineForm<{ readonly restores: boolean }>((object) => {
  const { sheet, props } = object;
  if (!props.restores) object.lose('Object', losses.recipeAtStart());
  if (sheet) {
    const { recipes, columns, headerRow, tagRow } = recipeSheetOf(sheet);
    const named = recipes.filter(({ column }) => column !== columns.Value);
    for (const { name, column } of named)
      object.lose({ row: sheet.rows[headerRow], column }, losses.namedRecipe({ name }));
    const rows = sheet.rows.map(({ cells }) => cells.filter((_, at) => !named.some(({ column }) => column === at)));
    const tag = [...Array<string>(columns.Variable).fill(''), '#Recipe=Default'];
    object.amendSheet(tagRow ? rows : rows.toSpliced(headerRow + 1, 0, tag));
  }
  return [ownRow(object, {}, ['Restore'])];
});
