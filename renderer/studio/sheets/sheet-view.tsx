import { type ReactElement, useEffect, useMemo } from 'react';
import type { SheetId } from '#shared/project/document.ts';
import type { MenuEntry } from '../commands/menu-entries.ts';
import { useProblems } from '../problems/use-problems.ts';
import { useStudio } from '../state/studio.ts';
import { CellGrid } from './grid/cell-grid.tsx';
import { CELL_COMMANDS } from './grid/commands.ts';
import { ROW_COMMANDS } from './row-commands.ts';
import { followSelection } from './shared-selection.ts';
import { sheetModel } from './sheet-model.ts';
import { sheetWithId } from './sheet-state.ts';
import { SheetStrip } from './sheet-strip.tsx';
import './sheets.css';

const MENU: readonly MenuEntry[] = [...CELL_COMMANDS, 'separator', ...ROW_COMMANDS];

export function SheetView({ sheetId }: { readonly sheetId: SheetId }): ReactElement | undefined {
  const compiled = useStudio((studio) => studio.compiled);
  const sheet = useStudio((studio) => sheetWithId(sheetId, studio));
  const containerId = useStudio((studio) => studio.containerId);
  const selection = useStudio((studio) => studio.selection);
  const { problems } = useProblems();
  const model = useMemo(() => sheet && sheetModel(compiled, sheet, problems), [compiled, sheet, problems]);
  const selected = new Set<string | undefined>(selection);
  useEffect(() => followSelection(sheetId, { containerId, selection }), [sheetId, containerId, selection]);

  return (
    model && (
      <div className="sheet-view">
        <CellGrid model={model} menu={MENU} hasBar isRowMarked={(row) => selected.has(sheet?.rows[row]?.id)} />
        <SheetStrip shownId={sheetId} />
      </div>
    )
  );
}
