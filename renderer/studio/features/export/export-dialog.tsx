import { RadioGroup } from 'radix-ui';
import { type FormEvent, type ReactElement, useEffect, useRef } from 'react';
import { EXPORT_FORMATS, type ExportFormat } from '#shared/host/export-api.ts';
import { callHost } from '../../core/host/host.ts';
import { splitPath } from '../../core/host/paths.ts';
import { useSession } from '../../core/project/session.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Segments } from '../../ui/segments.tsx';
import { revealProblem } from '../problems/actions.ts';
import { pickFile } from '../saving/pick-file.ts';
import { chosenPath, kindOf, setFormat, setPath, typedPath, useChoice, withKind } from './choice.ts';
import { ExportStatus } from './export-status.tsx';
import { FORMATS } from './formats.ts';
import { type Consent, type ExportState, useExport } from './use-export.ts';
import './export-dialog.css';

function Formats({
  value,
  onChange,
}: {
  readonly value: ExportFormat;
  onChange(format: ExportFormat): void;
}): ReactElement {
  return (
    <RadioGroup.Root className="export-formats" aria-label="Format" value={value} onValueChange={onChange}>
      {EXPORT_FORMATS.map((format) => {
        const { label, help, icon: Icon } = FORMATS[format];
        return (
          <RadioGroup.Item key={format} value={format} aria-label={label} aria-description={help}>
            <Icon size={18} strokeWidth={1.5} aria-hidden />
            <strong>{label}</strong>
            <span>{help}</span>
          </RadioGroup.Item>
        );
      })}
    </RadioGroup.Root>
  );
}

/** What the user can agree to, after the host has declined. */
function offerAfter(state: ExportState): { label: string; consent: Consent } | undefined {
  if (state.outcome === 'has-errors' || state.outcome === 'loses-protection')
    return { label: 'Export anyway', consent: { ...state.consent, force: true } };
  if (state.outcome === 'exists') return { label: 'Replace', consent: { ...state.consent, overwrite: true } };
  return undefined;
}

export function ExportDialog({ onClose }: { onClose(): void }): ReactElement {
  const session = useSession();
  const choice = useChoice();
  const { state, start, cancel, reset } = useExport();
  const [path, { kinds, steps }] = [typedPath(choice), FORMATS[choice.format]];
  const [isRunning, offer] = [state.outcome === 'running', offerAfter(state)];
  const canStart = !isRunning && !offer && path.trim() !== '';
  const field = useRef<HTMLInputElement>(null);
  const close = useRef<HTMLButtonElement>(null);

  // What had the focus is disabled during an export, and so loses it.
  useEffect(() => {
    if (state.outcome === 'none' || state.outcome === 'running') return;
    (state.outcome === 'exported' ? close : field).current?.focus();
  }, [state.outcome]);

  const changePath = (text: string): void => {
    setPath(session, text);
    reset();
  };
  const browse = async (): Promise<void> => {
    const { folder: typed, name } = splitPath(chosenPath(choice));
    const folder = await callHost('browse', { path: typed }).then(
      () => typed,
      () => choice.place.path,
    );
    const picked = await pickFile({ purpose: 'export', suggestedName: name, folder });
    if (picked !== undefined)
      changePath(withKind(picked, kindOf(/\.\w+$/.test(picked) ? picked : path, choice.format)));
  };
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    if (canStart) void start({});
  };

  return (
    <Dialog title={`Export ${choice.name}`} className="export-dialog" onClose={isRunning ? cancel : onClose}>
      <form onSubmit={submit}>
        <fieldset disabled={isRunning}>
          <Formats
            value={choice.format}
            onChange={(format) => {
              setFormat(session, format);
              reset();
            }}
          />
          <div className="export-place">
            <span>As</span>
            <Segments
              label="Written as"
              value={kindOf(path, choice.format)}
              options={kinds}
              onChange={(kind) => changePath(withKind(path, kind))}
            />
            <label htmlFor="export-path">To</label>
            <input
              ref={field}
              id="export-path"
              className="file-dialog-field"
              data-initial-focus
              spellCheck={false}
              autoComplete="off"
              value={path}
              onChange={(event) => changePath(event.target.value)}
            />
            <Button onClick={browse}>Browse…</Button>
          </div>
        </fieldset>
        <div className="export-status" role="status">
          <ExportStatus
            state={state}
            steps={steps}
            onProblem={(problem) => {
              onClose();
              revealProblem(session, problem);
            }}
          />
        </div>
        <div className="dialog-buttons">
          <Button ref={close} onClick={isRunning ? cancel : onClose}>
            {state.outcome === 'exported' ? 'Close' : 'Cancel'}
          </Button>
          {offer ? (
            // Not the same element as Export, so that a second Enter or click agrees to nothing.
            <Button key={offer.label} variant="danger" onClick={({ detail }) => detail < 2 && start(offer.consent)}>
              {offer.label}
            </Button>
          ) : (
            <Button type="submit" variant="primary" disabled={!canStart}>
              Export
            </Button>
          )}
        </div>
      </form>
    </Dialog>
  );
}
