import * as losses from '../../base/losses.ts';
import { defineForm, ownRow } from '../kit/epam-form.ts';
import { COLUMNS, type RecipeListProps } from './properties.ts';

/** EPAM's list needs a sheet. */
export const recipeListForm = defineForm<RecipeListProps>((object) => {
  const { sheet, props, cells, name, type } = object;
  if (props.hasKeys) object.lose('Object', losses.listKeys({ type: type.name }));
  const rows = [['Tag', 'Value'], ['#Header:Height', '-1'], ...COLUMNS.map((id) => ['#Column', id])];
  return [ownRow(object, { Text: sheet ? cells.Text : object.addSheet(name, rows) }, props.hasKeys ? ['Keys'] : [])];
});
