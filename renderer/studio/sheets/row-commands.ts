import { ArrowDown, ArrowUp, BetweenHorizontalEnd, BetweenHorizontalStart, Trash2 } from 'lucide-react';
import { deleteRows, insertEmptyRows, moveRows } from '#shared/edit/sheets/cells.ts';
import type { Project, SheetId } from '#shared/project/document.ts';
import type { Command } from '../commands/command.ts';
import { useStudio } from '../state/studio.ts';
import { transact } from '../state/transactions.ts';
import { changeGrid, gridState } from './grid/model.ts';
import { rangeOf, type Spot } from './grid/range.ts';
import { shareSelection } from './shared-selection.ts';
import { shownSheet } from './sheet-state.ts';

type RowEdit = (project: Project, top: number, count: number) => Project;

/** `shift` says how far the selection moves with the edit. */
async function editRows(
  id: SheetId,
  verb: string,
  edit: RowEdit,
  shift: (top: number, count: number) => number = () => 0,
): Promise<void> {
  const { anchor, reach, active } = gridState(id).selection;
  const { top, bottom } = rangeOf({ anchor, reach, active });
  const count = bottom - top + 1;
  const before = useStudio.getState().history;
  await transact(`${verb} ${count === 1 ? 'row' : `${count} rows`}`, (project) => ({
    project: edit(project, top, count),
  }));
  if (useStudio.getState().history === before) return;
  const shifted = ({ row, column }: Spot): Spot => ({ row: row + shift(top, count), column });
  const selection = { anchor: shifted(anchor), reach: shifted(reach), active: shifted(active) };
  changeGrid(id, { selection, sought: selection.active });
  shareSelection(id, selection);
}

export function moveSelectedRows(id: SheetId, to: (top: number) => number): Promise<void> {
  return editRows(
    id,
    'Move',
    (project, top, count) => moveRows(project, id, top, count, to(top)),
    (top) => to(top) - top,
  );
}

export function onSheet(command: Omit<Command, 'run'>, run: (id: SheetId) => unknown): Command {
  return {
    enabled: () => shownSheet() !== undefined,
    ...command,
    run() {
      const sheet = shownSheet();
      return sheet && run(sheet.id);
    },
  };
}

export const ROW_COMMANDS: readonly Command[] = [
  onSheet({ id: 'rows.insertAbove', label: 'Insert rows above', icon: BetweenHorizontalStart, keys: ['Mod++'] }, (id) =>
    editRows(id, 'Insert', (project, top, count) => insertEmptyRows(project, id, top, count)),
  ),
  onSheet({ id: 'rows.insertBelow', label: 'Insert rows below', icon: BetweenHorizontalEnd }, (id) =>
    editRows(
      id,
      'Insert',
      (project, top, count) => insertEmptyRows(project, id, top + count, count),
      (_, count) => count,
    ),
  ),
  onSheet({ id: 'rows.moveUp', label: 'Move rows up', icon: ArrowUp, keys: ['Alt+ArrowUp'] }, (id) =>
    moveSelectedRows(id, (top) => top - 1),
  ),
  onSheet({ id: 'rows.moveDown', label: 'Move rows down', icon: ArrowDown, keys: ['Alt+ArrowDown'] }, (id) =>
    moveSelectedRows(id, (top) => top + 1),
  ),
  onSheet({ id: 'rows.delete', label: 'Delete rows', icon: Trash2, keys: ['Mod+-'] }, (id) =>
    editRows(id, 'Delete', (project, top, count) => deleteRows(project, id, top, count)),
  ),
];
