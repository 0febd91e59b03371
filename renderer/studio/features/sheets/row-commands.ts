import { ArrowDown, ArrowUp, BetweenHorizontalEnd, BetweenHorizontalStart, Trash2 } from 'lucide-react';
import { deleteRows, insertEmptyRows, moveRows } from '#shared/edit/sheets/cells.ts';
import type { Project, SheetId } from '#shared/project/document.ts';
import type { Command } from '../../core/commands/command.ts';
import type { Session } from '../../core/project/session.ts';
import { transact } from '../../core/project/transactions.ts';
import { changeGrid, gridState } from './grid/model.ts';
import { rangeOf, type Spot } from './grid/range.ts';
import { shareSelection } from './shared-selection.ts';
import { shownSheet } from './sheet-state.ts';

type RowEdit = (project: Project, top: number, count: number) => Project;

/** `shift` says how far the selection moves with the edit. */
async function editRows(
  session: Session,
  id: SheetId,
  verb: string,
  edit: RowEdit,
  shift: (top: number, count: number) => number = () => 0,
): Promise<void> {
  const { anchor, reach, active } = gridState(session, id).selection;
  const { top, bottom } = rangeOf({ anchor, reach, active });
  const count = bottom - top + 1;
  const before = session.state.history;
  await transact(session, `${verb} ${count === 1 ? 'row' : `${count} rows`}`, (project) => ({
    project: edit(project, top, count),
  }));
  if (session.state.history === before) return;
  const shifted = ({ row, column }: Spot): Spot => ({ row: row + shift(top, count), column });
  const selection = { anchor: shifted(anchor), reach: shifted(reach), active: shifted(active) };
  changeGrid(session, id, { selection, sought: selection.active });
  shareSelection(session, id, selection);
}

export function moveSelectedRows(session: Session, id: SheetId, to: (top: number) => number): Promise<void> {
  return editRows(
    session,
    id,
    'Move',
    (project, top, count) => moveRows(project, id, top, count, to(top)),
    (top) => to(top) - top,
  );
}

export function onSheet(command: Omit<Command, 'run'>, run: (session: Session, id: SheetId) => unknown): Command {
  return {
    enabled: (session) => shownSheet(session) !== undefined,
    ...command,
    run(session) {
      const sheet = shownSheet(session);
      return sheet && run(session, sheet.id);
    },
  };
}

export const ROW_COMMANDS: readonly Command[] = [
  onSheet(
    { id: 'rows.insertAbove', label: 'Insert rows above', icon: BetweenHorizontalStart, keys: ['Mod++'] },
    (session, id) => editRows(session, id, 'Insert', (project, top, count) => insertEmptyRows(project, id, top, count)),
  ),
  onSheet({ id: 'rows.insertBelow', label: 'Insert rows below', icon: BetweenHorizontalEnd }, (session, id) =>
    editRows(
      session,
      id,
      'Insert',
      (project, top, count) => insertEmptyRows(project, id, top + count, count),
      (_, count) => count,
    ),
  ),
  onSheet({ id: 'rows.moveUp', label: 'Move rows up', icon: ArrowUp, keys: ['Alt+ArrowUp'] }, (session, id) =>
    moveSelectedRows(session, id, (top) => top - 1),
  ),
  onSheet({ id: 'rows.moveDown', label: 'Move rows down', icon: ArrowDown, keys: ['Alt+ArrowDown'] }, (session, id) =>
    moveSelectedRows(session, id, (top) => top + 1),
  ),
  onSheet({ id: 'rows.delete', label: 'Delete rows', icon: Trash2, keys: ['Mod+-'] }, (session, id) =>
    editRows(session, id, 'Delete', (project, top, count) => deleteRows(project, id, top, count)),
  ),
];
