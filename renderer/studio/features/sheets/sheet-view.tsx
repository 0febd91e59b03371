import { type ReactElement, useEffect, useMemo } from 'react';
import { findSheet, type SheetId } from '#shared/project/document.ts';
import type { MenuEntry } from '../../core/commands/menu-entries.ts';
import { useSession } from '../../core/project/session.ts';
import { useStudio } from '../../core/project/studio.ts';
import { useProblems } from '../../core/project/use-problems.ts';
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
  const session = useSession();
  const compiled = useStudio((studio) => studio.compiled);
  const sheet = useStudio((studio) => sheetWithId(sheetId, studio));
  const isUserVar = sheet === findSheet(compiled.project, 'UserVar');
  const settled = useStudio((studio) => (isUserVar ? studio.settled : undefined));
  const containerId = useStudio((studio) => studio.containerId);
  const selection = useStudio((studio) => studio.selection);
  const { problems } = useProblems();
  const model = useMemo(
    () => sheet && sheetModel(session, { compiled, settled }, sheet, problems),
    [compiled, settled, sheet, problems, session],
  );
  const selected = new Set<string | undefined>(selection);
  useEffect(
    () => followSelection(session, sheetId, { containerId, selection }),
    [sheetId, containerId, selection, session],
  );

  return (
    model && (
      <div className="sheet-view">
        <CellGrid model={model} menu={MENU} hasBar isRowMarked={(row) => selected.has(sheet?.rows[row]?.id)} />
        <SheetStrip shownId={sheetId} />
      </div>
    )
  );
}
