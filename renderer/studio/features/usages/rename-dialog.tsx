import { type FormEvent, type ReactElement, useEffect, useState } from 'react';
import { findCell } from '#shared/analysis/cell-changes.ts';
import { KIND_LABELS, type Target, targetKey } from '#shared/analysis/targets.ts';
import { cellKey } from '#shared/analysis/usage.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { someOf } from '#shared/edit/core/edit.ts';
import { fixedNameFault } from '#shared/edit/rename/name-faults.ts';
import { type Rename, renameEverywhere } from '#shared/edit/rename/rename.ts';
import { EditRefused } from '#shared/project/edit-refused.ts';
import { useSession } from '../../core/project/session.ts';
import { useStudio } from '../../core/project/studio.ts';
import { transact } from '../../core/project/transactions.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { SeverityIcon } from '../../ui/severity-icon.tsx';
import { TextField } from '../fields/text-field.tsx';
import { MarkedCell } from './cell-parts.tsx';
import { counted } from './kind-look.ts';
import { linesNaming } from './line-hits.tsx';
import { SearchBox } from './search-box.tsx';
import { useUsages } from './usages-state.ts';
import './usages.css';

const TYPING_PAUSE = 150;
const LISTED_CELLS = 200;
/** A preview compiles the project again, which with more rows would hold up the typing. */
const LIVE_ROWS = 10_000;

interface Preview {
  readonly compiled: CompiledProject;
  readonly target: Target;
  readonly name: string;
  readonly rename?: Rename;
  readonly fault?: string | undefined;
}

function previewOf(compiled: CompiledProject, target: Target, name: string): Preview {
  if (name.trim() === target.name) return { compiled, target, name, fault: fixedNameFault(compiled, target) };
  try {
    return { compiled, target, name, rename: renameEverywhere(compiled, target, name) };
  } catch (error) {
    if (error instanceof EditRefused) return { compiled, target, name, fault: error.message };
    throw error;
  }
}

interface RenameDialogProps {
  readonly targets: readonly [Target, ...Target[]];
  onClose(): void;
}

export function RenameDialog({ targets, onClose }: RenameDialogProps): ReactElement {
  const session = useSession();
  const compiled = useStudio((studio) => studio.compiled);
  const [{ target, name }, setTyped] = useState({ target: targets[0], name: targets[0].name });
  const [preview, setPreview] = useState<Preview>();
  const isCurrent = preview?.compiled === compiled && preview.target === target && preview.name === name;
  const isLive = compiled.scope.structure.sheet.rows.length <= LIVE_ROWS;
  useEffect(() => {
    if (!isLive) return;
    const timer = setTimeout(() => isCurrent || setPreview(previewOf(compiled, target, name)), TYPING_PAUSE);
    return () => clearTimeout(timer);
  }, [compiled, target, name, isCurrent, isLive]);

  const submit = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    const now = isCurrent ? preview : previewOf(compiled, target, name);
    const { rename } = now;
    // A quick Enter must not get past a warning that was never shown.
    const needsLook = !isLive || rename?.notes.some(({ severity }) => severity === 'warning');
    if (!rename || (!isCurrent && needsLook)) return setPreview(now);
    onClose();
    if (!(await transact(session, `Rename ${target.name} to ${name.trim()}`, () => rename))) return;
    const shown = useUsages.of(session).getState().target;
    if (shown && targetKey(shown) === targetKey(target))
      useUsages.of(session).setState({ target: { ...target, name: name.trim() } });
  };

  return (
    <Dialog title={`Rename the ${KIND_LABELS[target.kind]} ${target.name}`} className="rename" onClose={onClose}>
      <form onSubmit={submit}>
        {targets.length > 1 && (
          <div className="field-line">
            <span className="rename-label">Name</span>
            <TextField
              label="Name to change"
              lists="only"
              value={targetKey(target)}
              suggestions={targets.map((one) => ({
                value: targetKey(one),
                label: one.name,
                detail: KIND_LABELS[one.kind],
              }))}
              onCommit={async (key) => {
                const chosen = targets.find((one) => targetKey(one) === key);
                if (chosen) setTyped({ target: chosen, name: chosen.name });
                return chosen !== undefined;
              }}
            />
          </div>
        )}
        <div className="field-line">
          <span className="rename-label">New name</span>
          <SearchBox
            label="New name"
            data-initial-focus
            value={name}
            aria-invalid={preview?.fault !== undefined}
            onFocus={(event) => event.target.select()}
            onChange={(typed) => setTyped({ target, name: typed })}
          />
        </div>
        <Outcome preview={isLive || isCurrent ? preview : undefined} />
        <div className="dialog-buttons">
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" disabled={isCurrent && !preview.rename}>
            {isLive || isCurrent ? 'Rename' : 'Preview'}
          </Button>
        </div>
      </form>
    </Dialog>
  );
}

function Outcome({ preview }: { readonly preview: Preview | undefined }): ReactElement {
  const session = useSession();
  const { rename, fault } = preview ?? {};
  const lines = preview && rename ? linesNaming(session, preview.compiled, preview.target) : [];
  const files = someOf([...new Set(lines.map(({ file }) => file))]);
  const inFiles = files
    ? [{ severity: 'info', text: `It changes in ${counted(lines.length, 'place')} of ${files} too.` } as const]
    : [];
  const notes = fault ? [{ severity: 'error', text: fault } as const] : [...(rename?.notes ?? []), ...inFiles];
  const unlisted = (rename?.changes.length ?? 0) - LISTED_CELLS;
  return (
    <div className="rename-outcome">
      {!rename && !fault && <p className="usages-muted">The preview will list the cells that change.</p>}
      {preview && rename && (
        <>
          <p>{counted(rename.changes.length, 'cell changes', 'cells change')}</p>
          <ul
            className="dialog-details"
            aria-label="Cells that change"
            // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys scroll it
            tabIndex={0}
            hidden={rename.changes.length === 0}
          >
            {rename.changes.slice(0, LISTED_CELLS).map(({ at, before, spans }) => (
              <li key={cellKey(at)}>
                <MarkedCell project={preview.compiled.project} at={at} text={before} spans={spans} showsNew />
                <span className="usages-cell">{findCell(preview.compiled.project, at)?.address}</span>
              </li>
            ))}
            {unlisted > 0 && <li className="usages-muted">and {unlisted.toLocaleString('en')} more</li>}
          </ul>
        </>
      )}
      <div role="status" aria-label="Notes" className="rename-notes">
        {notes.map(({ severity, text }) => (
          <p key={text}>
            <SeverityIcon severity={severity} />
            {text}
          </p>
        ))}
      </div>
    </div>
  );
}
