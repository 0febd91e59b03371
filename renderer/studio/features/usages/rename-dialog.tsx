import { type FormEvent, type ReactElement, useCallback, useState } from 'react';
import { findCell } from '#shared/analysis/cell-changes.ts';
import { KIND_LABELS, type Target, targetKey } from '#shared/analysis/targets.ts';
import { cellKey } from '#shared/analysis/usage.ts';
import { finish } from '#shared/project/steps.ts';
import { countedWithCommas } from '#shared/text/counted.ts';
import { isSlowToSearch } from '../../core/project/project-size.ts';
import { useSession } from '../../core/project/session.ts';
import { useWholeProject } from '../../core/project/studio.ts';
import { transact } from '../../core/project/transactions.ts';
import { useGathered } from '../../core/project/use-gathered.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { SeverityIcon } from '../../ui/severity-icon.tsx';
import { TextField } from '../fields/text-field.tsx';
import { MarkedCell } from './cell-parts.tsx';
import { linesNaming } from './line-hits.tsx';
import { answers, gatherPreview, type Preview } from './rename-preview.ts';
import { SearchBox } from './search-box.tsx';
import { SearchProgress } from './search-progress.tsx';
import { useUsages } from './usages-state.ts';
import './usages.css';
import { someOf } from '#shared/text/excerpt.ts';

const TYPING_PAUSE = 150;
const LISTED_CELLS = 200;

interface RenameDialogProps {
  readonly targets: readonly [Target, ...Target[]];
  onClose(): void;
}

export function RenameDialog({ targets, onClose }: RenameDialogProps): ReactElement {
  const session = useSession();
  const compiled = useWholeProject();
  const [{ target, name }, setTyped] = useState({ target: targets[0], name: targets[0].name });
  const gather = useCallback(() => gatherPreview({ compiled, target, name }), [compiled, target, name]);
  // A small project's preview would be there between two keys, and a warning in it could flash by unread.
  const isSlow = isSlowToSearch(compiled);
  const gathered = useGathered(gather, { pauseMs: isSlow ? 0 : TYPING_PAUSE });
  const [hurried, setHurried] = useState<Preview>();
  const current = [hurried, gathered.value].find((one) => answers(one, { compiled, target, name }));
  const preview = current ?? gathered.value;

  const submit = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    if ((isSlow && !current) || session.state.compiled !== compiled) return;
    const now = current ?? finish(gather().steps);
    const { rename } = now;
    // A quick Enter must not get past a warning that was never shown.
    if (!rename || (!current && rename.notes.some(({ severity }) => severity === 'warning'))) return setHurried(now);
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
        <Outcome
          preview={preview}
          progress={current || !(isSlow || preview?.firstChanges) ? undefined : gathered.progress}
        />
        <div className="dialog-buttons">
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" disabled={current ? !current.rename : isSlow}>
            Rename
          </Button>
        </div>
      </form>
    </Dialog>
  );
}

interface OutcomeProps {
  readonly preview: Preview | undefined;
  /** From 0 to 1 while the preview is not yet whole. */
  readonly progress: number | undefined;
}

function Outcome({ preview, progress }: OutcomeProps): ReactElement {
  const session = useSession();
  const { rename, fault } = preview ?? {};
  const lines = preview && rename ? linesNaming(session, preview.compiled, preview.target) : [];
  const files = someOf([...new Set(lines.map(({ file }) => file))]);
  const inFiles = files
    ? [
        {
          severity: 'info',
          text: `It changes in ${countedWithCommas(lines.length, 'place')} of ${files} too.`,
        } as const,
      ]
    : [];
  const notes = fault ? [{ severity: 'error', text: fault } as const] : [...(rename?.notes ?? []), ...inFiles];
  const unlisted = (rename?.changes.length ?? 0) - LISTED_CELLS;
  const changes = rename?.changes ?? preview?.firstChanges;
  return (
    <div className="rename-outcome" aria-busy={progress !== undefined}>
      {progress !== undefined ? (
        <SearchProgress text="Finding and checking the cells that change…" progress={progress} />
      ) : rename ? (
        <p>{countedWithCommas(rename.changes.length, 'cell changes', 'cells change')}</p>
      ) : (
        !fault && <p className="usages-muted">The preview will list the cells that change.</p>
      )}
      {preview && changes && (
        <ul
          className="dialog-details"
          aria-label="Cells that change"
          // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys scroll it
          tabIndex={0}
          hidden={changes.length === 0}
        >
          {changes.slice(0, LISTED_CELLS).map(({ at, before, spans }) => (
            <li key={cellKey(at)}>
              <MarkedCell project={preview.compiled.project} at={at} text={before} spans={spans} showsNew />
              <span className="usages-cell">{findCell(preview.compiled.project, at)?.address}</span>
            </li>
          ))}
          {unlisted > 0 && <li className="usages-muted">and {unlisted.toLocaleString('en')} more</li>}
        </ul>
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
