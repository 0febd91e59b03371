import type { CompiledProject } from '#shared/compile/compile.ts';
import { sheetPropertiesOf, sheetsNamedBy } from '#shared/compile/named-sheets.ts';
import type { Problem } from '#shared/compile/problems.ts';
import type { VariableLookup } from '#shared/compile/project-variable.ts';
import type { CellWrite } from '#shared/edit/sheets/cells.ts';
import { setRecipeCells } from '#shared/edit/sheets/recipes.ts';
import { fullName } from '#shared/edit/sheets/variables.ts';
import type { ObjectType } from '#shared/objects/kit/object-type.ts';
import { sideSheetOf } from '#shared/objects/kit/property.ts';
import { cellOf, type Sheet, type SheetId } from '#shared/project/document.ts';
import { RECIPE_HEADERS, recipeSheetOf } from '#shared/project/recipe-sheet.ts';
import { allPages, typesOnPage } from '#shared/security/security.ts';
import { addressKey } from '#shared/values/address.ts';
import { valueText } from '#shared/values/value.ts';
import { notify } from '../../core/host/messages.ts';
import type { Session } from '../../core/project/session.ts';
import { transact } from '../../core/project/transactions.ts';
import type { CellLook, GridModel } from './grid/model.ts';
import type { Spot } from './grid/range.ts';

const SPARE_ROWS = 20;

export const recipesIdOf = (sheetId: SheetId): string => `recipes:${sheetId}`;

const namesRecipes = (type: ObjectType): boolean =>
  sheetPropertiesOf(type).some((property) => sideSheetOf(property)?.headers === RECIPE_HEADERS);

const recipeSheets = new WeakMap<CompiledProject, readonly Sheet[]>();

/** The sheets that `#Recipe` objects name. The menus and the strip of sheets ask at every key. */
export function recipeSheetsOf(compiled: CompiledProject): readonly Sheet[] {
  const known = recipeSheets.get(compiled) ?? findRecipeSheets(compiled);
  recipeSheets.set(compiled, known);
  return known;
}

function findRecipeSheets(compiled: CompiledProject): Sheet[] {
  const roots = allPages(compiled).flatMap((page) => ([...typesOnPage(page)].some(namesRecipes) ? page.root : []));
  return [...sheetsNamedBy(roots, compiled.scope.definitions.sheets)].flatMap(([sheet, kinds]) =>
    [...kinds].some(({ headers }) => headers === RECIPE_HEADERS) ? sheet : [],
  );
}

/** The grid's columns, each with its place in the sheet. */
export function recipeColumnsOf(sheet: Sheet): { name: string; column: number; isNamed?: boolean }[] {
  const { columns, recipes } = recipeSheetOf(sheet);
  return [
    { name: 'Variable', column: columns.Variable },
    ...(columns.Type < 0 ? [] : [{ name: 'Type', column: columns.Type }]),
    ...recipes.map((recipe) => ({ ...recipe, isNamed: recipe.column !== columns.Value })),
  ];
}

/** A row for each variable and a column for each recipe. What an empty cell stands for is shown muted. */
export function recipesModel(
  session: Session,
  variables: VariableLookup,
  sheet: Sheet,
  problems: readonly Problem[],
): GridModel {
  const { rows, cell, columns: own } = recipeSheetOf(sheet);
  const columns = recipeColumnsOf(sheet);
  const text = ({ row, column }: Spot): string => cellOf(rows[row], columns[column]?.column ?? -1);
  const inSheet = problems.filter(({ at }) => at?.sheetId === sheet.id);

  function look(spot: Spot): CellLook {
    const [row, { column, isNamed } = { column: -1 }] = [rows[spot.row], columns[spot.column]];
    const found = inSheet.filter(({ at }) => at?.rowId === row?.id && at?.column === column);
    const { type, min, max, unit, description } = variables.get(addressKey(cell(row, 'Variable').trim())) ?? {};
    const bounds = [
      min !== undefined && `Min ${valueText(min, type)}`,
      max !== undefined && `Max ${valueText(max, type)}`,
    ];
    const about = [description, ...bounds, unit].filter(Boolean).join(' · ');
    const implied = isNamed ? cell(row, 'Value') : column === own.Type ? (type?.name ?? '') : '';
    const isImplied = text(spot).trim() === '';
    return {
      text: isImplied ? implied : text(spot),
      tone: isImplied ? 'muted' : undefined,
      note: found.map(({ message }) => message).join('\n') || about || undefined,
      severity: found[0]?.severity,
      hasFormula: row?.notes?.[column]?.formula !== undefined,
    };
  }

  async function write(label: string, writes: readonly CellWrite[]): Promise<boolean> {
    const names = new Map(writes.filter(({ column }) => column === 0).map((one) => [one.row, one.text]));
    const isNameless = (row: number): boolean => (names.get(row) ?? text({ row, column: 0 })).trim() === '';
    // A row without a variable is not shown, so what it holds would be out of sight.
    const cause = writes.some((one) => one.text !== '' && one.column >= columns.length)
      ? 'the block is wider than the table. Add a recipe first'
      : writes.some((one) => isNameless(one.row) && (one.text !== '' || one.row < rows.length))
        ? 'each row needs a variable. To remove one, use Delete variables'
        : undefined;
    if (cause) {
      notify('error', `Nothing was changed: ${cause}.`);
      return false;
    }
    const placed = writes.flatMap((one) => {
      const column = columns[one.column]?.column;
      // A pasted block has whole names, and may be long.
      const text =
        one.column === 0 && writes.length === 1 ? fullName(one.text, session.state.compiled.variables) : one.text;
      return column === undefined ? [] : { ...one, column, text };
    });
    return transact(session, label, (project) => ({ project: setRecipeCells(project, sheet.id, placed) }));
  }

  return {
    id: recipesIdOf(sheet.id),
    label: `Recipes of ${sheet.name}`,
    size: { rows: rows.length + SPARE_ROWS, columns: columns.length },
    used: { rows: rows.length, columns: columns.length },
    frozenRow: -1,
    firstEditable: 0,
    columnTitle: (column) => columns[column]?.name ?? '',
    columnWidth: (column) => (column === 0 ? 260 : 120),
    text,
    look,
    write,
  };
}
