import { Check, CircleX, Crosshair, FilePlus, LoaderCircle, Pencil, Table2, TriangleAlert } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { cellAddress } from '#shared/project/cell-address.ts';
import { rowIndexOf } from '#shared/project/row-index.ts';
import { useHostInfo } from '../core/host/host-info.ts';
import { hasUnsavedDrafts } from '../core/project/drafts.ts';
import { describeTally } from '../core/project/problem-badge.tsx';
import { useSession } from '../core/project/session.ts';
import { useStudio } from '../core/project/studio.ts';
import { hasUnsavedWork, type ShownState } from '../core/project/studio-state.ts';
import { useIsChecking, useProblems } from '../core/project/use-problems.ts';
import { showPanel } from '../core/workbench/layout.ts';
import { useCanvas } from '../features/board/canvas-state.ts';
import { LinkStatus } from '../features/preview/link-status.tsx';
import { useSaving } from '../features/saving/save.ts';

const SAVE_STATES = {
  saving: { Icon: LoaderCircle, text: 'Saving…' },
  changed: { Icon: Pencil, text: 'Unsaved changes' },
  saved: { Icon: Check, text: 'Saved' },
  fileless: { Icon: FilePlus, text: 'No file yet' },
};

function SaveState(): ReactElement {
  const session = useSession();
  const isSaving = useSaving((saving) => saving.isSaving);
  const isChanged = useStudio((state) => hasUnsavedWork(state) || hasUnsavedDrafts(session));
  const atRest = useStudio(({ file }) => (file.path === undefined ? 'fileless' : 'saved'));
  const { Icon, text } = SAVE_STATES[isSaving ? 'saving' : isChanged ? 'changed' : atRest];
  return (
    <span className="status-item" role="status" aria-label="Save state">
      <Icon size={12} aria-hidden />
      {text}
    </span>
  );
}

function ProblemCounts(): ReactElement {
  const session = useSession();
  const { total } = useProblems();
  const isChecking = useIsChecking();
  return (
    <button
      type="button"
      className="status-item"
      aria-label={describeTally(total)}
      aria-busy={isChecking}
      onClick={() => showPanel(session, 'problems')}
    >
      <CircleX size={12} color={total.error > 0 ? 'var(--error)' : undefined} aria-hidden />
      {total.error}
      <TriangleAlert size={12} color={total.warning > 0 ? 'var(--warning)' : undefined} aria-hidden />
      {total.warning}
      {isChecking && '…'}
    </button>
  );
}

/** The row of the first selected object, or else of the page itself. */
function rowText({ compiled, selection, containerId }: ShownState): string | undefined {
  const { sheet, layout } = compiled.scope.structure;
  const index = rowIndexOf(sheet, selection[0] ?? containerId);
  const others = selection.length > 1 ? ` and ${selection.length - 1} more` : '';
  return index < 0 ? undefined : `${sheet.name}!${cellAddress(index, layout.columns.Object)}${others}`;
}

function SheetRow(): ReactNode {
  const text = useStudio(rowText);
  if (text === undefined) return null;
  return (
    <span className="status-item" role="note" aria-label="Sheet row">
      <Table2 size={12} aria-hidden />
      {text}
    </span>
  );
}

function Pointer(): ReactNode {
  const text = useCanvas(({ pointer }) => pointer && `${Math.floor(pointer.x)}, ${Math.floor(pointer.y)}`);
  if (text === undefined) return null;
  return (
    <span className="status-item" role="note" aria-label="Pointer">
      <Crosshair size={12} aria-hidden />
      {text}
    </span>
  );
}

export function StatusBar(): ReactElement {
  const simulatorUrl = useHostInfo((info) => info.simulatorUrl);
  const isEditing = useStudio(({ mode }) => mode !== 'run');
  return (
    <footer className="status-bar">
      <SaveState />
      <ProblemCounts />
      {isEditing && <SheetRow />}
      {isEditing && <Pointer />}
      <span className="status-item status-end">
        <LinkStatus simulatorUrl={simulatorUrl} />
      </span>
    </footer>
  );
}
