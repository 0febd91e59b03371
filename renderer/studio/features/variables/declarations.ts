import type { BegunProject } from '#shared/compile/begun-project.ts';
import type { Problem } from '#shared/compile/problems.ts';
import { userVarTable } from '#shared/compile/user-variables.ts';
import type { VariableColumn } from '#shared/edit/sheets/variables.ts';
import { findSheet, type Row, type RowId } from '#shared/project/document.ts';
import { addressKey } from '#shared/values/address.ts';

/** A variable's row of UserVar, as it is typed. */
export interface DeclaredRow {
  readonly row: Row;
  readonly problems: readonly Problem[];
  cell(column: VariableColumn): string;
  problemsIn(column: VariableColumn): Problem[];
}

type Finder = (name: string) => DeclaredRow | undefined;
const finders = new WeakMap<BegunProject, { readonly problems: readonly Problem[]; readonly find: Finder }>();

function finderFor({ project, scope }: BegunProject, problems: readonly Problem[]): Finder {
  const sheet = findSheet(project, 'UserVar');
  if (!sheet) return () => undefined;
  const table = userVarTable(sheet);
  const rows = new Map<RowId | undefined, Row>(table.rows.map((row) => [row.id, row]));
  const byRow = new Map<RowId | undefined, Problem[]>();
  for (const problem of problems)
    if (problem.at?.sheetId === sheet.id && !byRow.get(problem.at.rowId)?.push(problem))
      byRow.set(problem.at.rowId, [problem]);
  return (name) => {
    const row = rows.get(scope.definitions.variables.get(addressKey(name))?.simulateCell.rowId);
    const own = byRow.get(row?.id) ?? [];
    return (
      row && {
        row,
        problems: own,
        cell: (column) => table.cell(row, column),
        problemsIn: (column) => own.filter(({ at }) => at?.column === table.columns[column]),
      }
    );
  };
}

/** The cells are current, and the problems are those of the last version that was finished. */
export function declarationOf(compiled: BegunProject, name: string): DeclaredRow | undefined {
  const { problems } = compiled.compilation.latestTotals;
  const known = finders.get(compiled);
  const find = known?.problems === problems ? known.find : finderFor(compiled, problems);
  finders.set(compiled, { problems, find });
  return find(name);
}

const FEEDING_COLUMNS: readonly VariableColumn[] = ['Type', 'Address', 'Connection', 'Item', 'Expression'];

/** Whether a value that one version has read for the variable is also the other's. */
export function isFedAlike(a: BegunProject, b: BegunProject, name: string): boolean {
  const [one, other] = [declarationOf(a, name), declarationOf(b, name)];
  return FEEDING_COLUMNS.every((column) => one?.cell(column) === other?.cell(column));
}
