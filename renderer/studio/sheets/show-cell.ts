import { Table2 } from 'lucide-react';
import { createElement } from 'react';
import type { CellRef } from '#shared/compile/problems.ts';
import type { SheetId } from '#shared/project/document.ts';
import { openDocument } from '../documents/documents.ts';
import { changeGrid } from './grid/model.ts';
import { only } from './grid/range.ts';
import { shareSelection } from './shared-selection.ts';
import { documentIdOf, sheetWithId } from './sheet-state.ts';
import { SheetView } from './sheet-view.tsx';

export function showSheet(sheetId: SheetId): void {
  if (!sheetWithId(sheetId)) return;
  openDocument({
    id: documentIdOf(sheetId),
    icon: Table2,
    title: (state) => sheetWithId(sheetId, state)?.name,
    View: () => createElement(SheetView, { sheetId }),
  });
}

/** Opens the sheet grid on a cell. */
export function showCell({ sheetId, rowId, column }: CellRef): void {
  const row = sheetWithId(sheetId)?.rows.findIndex(({ id }) => id === rowId) ?? 0;
  const selection = only({ row: Math.max(0, row), column: Math.max(0, column) });
  changeGrid(sheetId, { selection, sought: selection.active });
  shareSelection(sheetId, selection);
  showSheet(sheetId);
}
