import { expect, it } from 'vitest';
import { createRow, createSheet } from '../../project/document.ts';
import { addRecipe, deleteRecipe, recipeNameFault, setRecipeCells } from './recipes.ts';
import { fullName } from './variables.ts';

const sheet = createSheet(
  'P',
  [['#Recipe=Default'], ['/a', 'INT', '1'], ['// note']].map((cells) => createRow(cells)),
);
const cellsOf = ({ sheets }) => sheets[0].rows.map(({ cells }) => cells.join('|'));

it('adds a recipe and a variable to a sheet without a header, and keeps its other rows', () => {
  const edited = setRecipeCells(addRecipe({ sheets: [sheet] }, sheet.id, 'Lemon'), sheet.id, [
    { row: 0, column: 3, text: '2' },
    { row: 5, column: 0, text: '/b' },
  ]);
  expect(cellsOf(edited)).toEqual(['Variable|VarType|Value|Lemon', '#Recipe=Default', '/a|INT|1|2', '/b', '// note']);
  expect(cellsOf(deleteRecipe(edited, sheet.id, 3))[2]).toBe('/a|INT|1');
});

it("drops the old variable's type for one that UserVar declares", () => {
  const userVar = createSheet('UserVar', [createRow(['Name', 'Type']), createRow(['/real', 'REAL'])]);
  const rowWith = (text) =>
    cellsOf(setRecipeCells({ sheets: [sheet, userVar] }, sheet.id, [{ row: 0, column: 0, text }]))[1];
  expect(['/real', '/other'].map(rowWith)).toEqual(['/real||1', '/other|INT|1']);
});

it.each(['', 'default', 'Comment', 'Value'])('refuses the name "%s"', (name) =>
  expect(recipeNameFault(sheet, name)).toBeDefined(),
);

it('completes the end of a name that only one variable has', () => {
  const names = ['/PLC/GVL.Tank.Level', '/PLC/GVL.Silo.Level', 'speed', '/PLC/speed'];
  const variables = new Map(names.map((name) => [name.toLowerCase(), { name }]));
  const typed = ['tank.level', 'Level', 'ank.Level', 'speed'];
  expect(typed.map((text) => fullName(text, variables))).toEqual(['/PLC/GVL.Tank.Level', ...typed.slice(1)]);
});
