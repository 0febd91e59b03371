import { ClipboardList, Plus } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import { factsSoFar } from '#shared/compile/facts.ts';
import {
  addRecipe,
  deleteRecipe,
  deleteRecipeRows,
  recipeNameFault,
  renameRecipe,
} from '#shared/edit/sheets/recipes.ts';
import type { Project, Sheet, SheetId } from '#shared/project/document.ts';
import { counted } from '#shared/text/counted.ts';
import type { Command } from '../../core/commands/command.ts';
import { type Session, useSession } from '../../core/project/session.ts';
import { useStudio } from '../../core/project/studio.ts';
import { transact } from '../../core/project/transactions.ts';
import { useProblems } from '../../core/project/use-problems.ts';
import { openDocument } from '../../core/workbench/documents.ts';
import { Button } from '../../ui/button.tsx';
import { CellGrid } from './grid/cell-grid.tsx';
import { CELL_COMMANDS } from './grid/commands.ts';
import { useGridState } from './grid/model.ts';
import { rangeOf } from './grid/range.ts';
import { askName } from './name-dialog.tsx';
import { recipeColumnsOf, recipesIdOf, recipesModel } from './recipes-model.ts';
import { sheetWithId } from './sheet-state.ts';
import './sheets.css';

export function showRecipes(session: Session, sheetId: SheetId): void {
  openDocument(session, {
    id: recipesIdOf(sheetId),
    icon: ClipboardList,
    title(state) {
      const sheet = sheetWithId(sheetId, state);
      return sheet && `Recipes of ${sheet.name}`;
    },
    View() {
      const sheet = useStudio((studio) => sheetWithId(sheetId, studio));
      return sheet && <RecipesView sheet={sheet} />;
    },
  });
}

function RecipesView({ sheet }: { readonly sheet: Sheet }): ReactElement {
  const session = useSession();
  const variables = useStudio(({ compiled }) => factsSoFar(compiled).variables);
  const { problems } = useProblems();
  const model = useMemo(() => recipesModel(session, variables, sheet, problems), [variables, sheet, problems, session]);
  const { selection } = useGridState(model.id);
  const chosen = recipeColumnsOf(sheet)[selection.active.column];
  const named = chosen?.isNamed ? chosen : undefined;
  const edit = (label: string, change: (project: Project) => Project): Promise<boolean> =>
    transact(session, label, (project) => ({ project: change(project) }));

  const add = (): void =>
    askName({
      title: 'Add recipe',
      description: 'It ships with the project. A cell that you leave empty has the default value.',
      initial: '',
      verb: 'Add',
      faultOf: (name) => recipeNameFault(sheet, name),
      take: (name) => edit(`Add recipe ${name}`, (project) => addRecipe(project, sheet.id, name)),
    });
  const rename = (): void =>
    named &&
    askName({
      title: 'Rename recipe',
      initial: named.name,
      verb: 'Rename',
      faultOf: (name) => recipeNameFault(sheet, name, named.column),
      take: (name) => edit('Rename recipe', (project) => renameRecipe(project, sheet.id, named.column, name)),
    });
  const remove = (): unknown =>
    named && edit(`Delete recipe ${named.name}`, (project) => deleteRecipe(project, sheet.id, named.column));
  const { top, bottom } = rangeOf(selection);
  const deleteRows: Command = {
    id: 'recipes.deleteRows',
    label: 'Delete variables',
    enabled: () => top < model.used.rows,
    run: () => edit('Delete variables', (project) => deleteRecipeRows(project, sheet.id, top, bottom - top + 1)),
  };

  return (
    <div className="sheet-view">
      <div className="translations-bar">
        <span className="truncated" role="status">
          {counted(model.used.rows, 'variable')}
        </span>
        <Button variant="ghost" onClick={add}>
          <Plus size={14} aria-hidden /> Add recipe
        </Button>
        <Button variant="ghost" disabled={!named} onClick={rename}>
          Rename recipe
        </Button>
        <Button variant="ghost" disabled={!named} onClick={remove}>
          Delete recipe
        </Button>
      </div>
      <CellGrid model={model} menu={[...CELL_COMMANDS, 'separator', deleteRows]} isRowMarked={() => false} />
    </div>
  );
}
