import { Table2 } from 'lucide-react';
import { createElement } from 'react';
import type { CellRef } from '#shared/compile/problems.ts';
import type { SheetId } from '#shared/project/document.ts';
import type { Session } from '../../core/project/session.ts';
import { openDocument } from '../../core/workbench/documents.ts';
import { changeGrid } from './grid/model.ts';
import { only } from './grid/range.ts';
import { shareSelection } from './shared-selection.ts';
import { documentIdOf, sheetWithId } from './sheet-state.ts';
import { SheetView } from './sheet-view.tsx';

export function openSheet(session: Session, sheetId: SheetId): void {
  if (!sheetWithId(sheetId, session.state)) return;
  openDocument(session, {
    id: documentIdOf(sheetId),
    icon: Table2,
    title: (state) => sheetWithId(sheetId, state)?.name,
    View: () => createElement(SheetView, { sheetId }),
  });
}

export function openCell(session: Session, { sheetId, rowId, column }: CellRef): void {
  const row = sheetWithId(sheetId, session.state)?.rows.findIndex(({ id }) => id === rowId) ?? 0;
  const selection = only({ row: Math.max(0, row), column: Math.max(0, column) });
  changeGrid(session, sheetId, { selection, sought: selection.active });
  shareSelection(session, sheetId, selection);
  openSheet(session, sheetId);
}
