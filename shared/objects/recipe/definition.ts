import * as messages from '../../base/messages.ts';
import { nameKey } from '../../base/name-key.ts';
import { cellOf, type Row, type Sheet } from '../../project/document.ts';
import { RECIPE_HEADERS, recipeSheetOf } from '../../project/recipe-sheet.ts';
import { counted } from '../../text/counted.ts';
import { doubtAbout } from '../../text/numbers.ts';
import { optionValue, parseOptions } from '../../text/options.ts';
import { closest } from '../../text/suggest.ts';
import { boundsFault } from '../../values/bounds.ts';
import { convert } from '../../values/convert.ts';
import { DATA_TYPE_NAMES, type DataType, dataTypeNamed } from '../../values/data-types.ts';
import { isSystemVariable, passwordNumberOf, type VariableRef } from '../../values/operand.ts';
import { nameFault, RECIPE_LIMITS } from '../../values/recipe-file.ts';
import type { Property, ReadContext, SideSheet } from '../kit/property.ts';

export interface Ingredient {
  readonly variable: VariableRef;
  readonly type: DataType | undefined;
}

/** A column of the sheet. It has a text, a system variable or nothing for each ingredient. */
export interface ShippedRecipe {
  readonly name: string;
  readonly isDefault: boolean;
  readonly values: readonly (string | VariableRef | undefined)[];
}

export interface RecipeDefinition {
  readonly type: string;
  readonly ingredients: readonly Ingredient[];
  readonly shipped: readonly ShippedRecipe[];
  /** The system variables with the name and the description of the recipe to load or save. */
  readonly file: VariableRef;
  readonly title: VariableRef;
}

const recipeSideSheet: SideSheet = {
  blank: { noun: 'recipe', name: 'Product' },
  headers: RECIPE_HEADERS,
  summary(sheet) {
    const { headerRow, columns, rows, recipes, tagRow } = recipeSheetOf(sheet);
    const isOne = tagRow ? /^\s*#Recipe/i.test(cellOf(tagRow, columns.Variable)) : headerRow >= 0 && columns.Value >= 0;
    return isOne ? `${counted(rows.length, 'variable')}, ${counted(recipes.length, 'recipe')}` : undefined;
  },
  extent(sheet) {
    const { headerRow, tagRow, rows, columns, recipes } = recipeSheetOf(sheet);
    return {
      rows: [...[sheet.rows[headerRow], tagRow].filter((row) => row !== undefined), ...rows],
      columns: [...Object.values(columns), ...recipes.map(({ column }) => column)],
    };
  },
  spoken: () => [],
  beyondEpam(sheet) {
    const { headerRow, recipes, columns } = recipeSheetOf(sheet);
    const row = sheet.rows[headerRow];
    return recipes.flatMap(({ name, column }) =>
      row && column !== columns.Value ? { row, column, message: messages.recipeBeyondEpam({ name }) } : [],
    );
  },
};

function readIngredients(sheet: Sheet, context: ReadContext): (Ingredient & { readonly row: Row })[] {
  const { rows, columns, cell } = recipeSheetOf(sheet);
  if (rows.length === 0) context.warn(messages.recipeWithoutVariables({ name: sheet.name }));
  if (rows.length > RECIPE_LIMITS.values) context.error(messages.recipeTooLong({ limit: RECIPE_LIMITS.values }));
  const seen = new Set<string>();
  return rows.flatMap((row) => {
    const [name, text] = [cell(row, 'Variable').trim(), cell(row, 'Type').trim()];
    const at = context.at(sheet, row, columns.Variable);
    const type = dataTypeNamed(text);
    if (!type && text !== '')
      context.at(sheet, row, columns.Type).warn(messages.unknownType({ text }, closest(text, DATA_TYPE_NAMES)));
    if (passwordNumberOf(name) !== undefined) {
      at.error(messages.passwordInRecipe({ name }));
      return [];
    }
    const variable = at.variable(name, type);
    if (!seen.has(variable.key)) {
      seen.add(variable.key);
      return { row, variable, type };
    }
    at.error(messages.twiceInRecipe({ name }));
    return [];
  });
}

function readShipped(
  sheet: Sheet,
  ingredients: ReturnType<typeof readIngredients>,
  context: ReadContext,
): ShippedRecipe[] {
  const { recipes, columns, headerRow } = recipeSheetOf(sheet);
  const shipped: ShippedRecipe[] = [];
  for (const { name, column } of recipes) {
    if (nameFault(name) || shipped.some((other) => nameKey(other.name) === nameKey(name))) {
      context
        .at(sheet, sheet.rows[headerRow], column)
        .error(messages.badRecipeName({ name, limit: RECIPE_LIMITS.name }));
      continue;
    }
    const fallback = shipped.find(({ isDefault }) => isDefault);
    const values = ingredients.map(({ row, variable, type }, index) => {
      const text = cellOf(row, column);
      if (text.trim() === '') return fallback?.values[index];
      const at = context.at(sheet, row, column);
      if (isSystemVariable(text) && passwordNumberOf(text) === undefined) return at.variable(text);
      const declared = context.declared(variable.name);
      const value = convert(text, declared?.type ?? type);
      const reason = value.ok ? boundsFault(value.value, declared ?? {}) : value.reason;
      const doubt = (declared?.type ?? type)?.kind === 'text' ? undefined : doubtAbout(text);
      if (doubt && reason === undefined) at.warn(doubt);
      if (reason !== undefined) at.error(messages.badRecipeValue({ recipe: name, name: variable.name, reason }));
      return text;
    });
    shipped.push({ name, isDefault: column === columns.Value, values });
  }
  return shipped.filter(({ values }) => values.some((value) => value !== undefined));
}

export const definitionProperty: Property<RecipeDefinition | undefined> = {
  label: 'Sheet',
  column: 'Text',
  category: 'Data',
  help: 'The sheet with the variables. Its Value column is the default recipe, and each column after it is a named one.',
  editor: { kind: 'sheet', sheet: recipeSideSheet },
  read(text, context) {
    const sheet = context.sheet(text);
    if (!sheet) return undefined;
    const type = optionValue(parseOptions(context.cells.Option), 'Type').trim() || sheet.name.replace(/\.txt$/i, '');
    if (nameFault(type)) context.error(messages.badRecipeName({ name: type, limit: RECIPE_LIMITS.name }));
    const own = (part: string): VariableRef =>
      context.variable(`/S/APP/Recipe[${type}].${part}`, dataTypeNamed('WSTRING'));
    const ingredients = readIngredients(sheet, context);
    return {
      type,
      ingredients: ingredients.map(({ row: _, ...ingredient }) => ingredient),
      shipped: readShipped(sheet, ingredients, context),
      file: own('file'),
      title: own('name'),
    };
  },
};
