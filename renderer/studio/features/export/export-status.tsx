import { CircleCheck } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import type { Problem } from '#shared/compile/problems.ts';
import { counted } from '#shared/text/counted.ts';
import { splitPath } from '../../core/host/paths.ts';
import { ProgressBar } from '../../ui/progress-bar.tsx';
import { SeverityIcon } from '../../ui/severity-icon.tsx';
import { Losses } from './losses.tsx';
import type { ExportState } from './use-export.ts';

const MAX_LISTED = 50;

const sizeOf = (bytes: number): string =>
  bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;

function Line({ icon, children }: { readonly icon?: ReactNode; readonly children: ReactNode }): ReactElement {
  return (
    <p className="export-line">
      {icon}
      <span>{children}</span>
    </p>
  );
}

interface StatusProps {
  readonly state: ExportState;
  /** What to do after the export. */
  readonly steps: readonly string[] | undefined;
  onProblem(problem: Problem): void;
}

/** How far the export is, or what has come of it. */
export function ExportStatus({ state, steps, onProblem }: StatusProps): ReactNode {
  switch (state.outcome) {
    case 'running':
      return <ProgressBar label="Exporting" fraction={state.fraction} />;
    case 'failed':
      return <Line icon={<SeverityIcon severity="error" />}>{state.message}</Line>;
    case 'cancelled':
      return <Line>The export was cancelled. Nothing was written.</Line>;
    case 'exists':
      return <Line icon={<SeverityIcon severity="warning" />}>{splitPath(state.path).name} already exists.</Line>;
    case 'has-errors':
      return (
        <>
          <Line icon={<SeverityIcon severity="error" />}>
            The project has {counted(state.errors.length, 'error')}, so nothing was exported.
          </Line>
          <ul className="dialog-details export-details" aria-label="Errors">
            {state.errors.slice(0, MAX_LISTED).map((problem) => (
              <li key={`${problem.sheet}!${problem.cell} ${problem.message}`}>
                <button type="button" onClick={() => onProblem(problem)}>
                  {problem.sheet}!{problem.cell}
                </button>{' '}
                {problem.message}
              </li>
            ))}
          </ul>
        </>
      );
    case 'loses-protection':
      return (
        <>
          <Line icon={<SeverityIcon severity="error" />}>
            The screens would not be as safe in EPAM, so nothing was exported.
          </Line>
          <Losses
            losses={state.losses.filter(({ severity }) => severity === 'error')}
            notices={[]}
            onProblem={onProblem}
          />
        </>
      );
    case 'exported':
      return (
        <>
          <Line icon={<CircleCheck size={14} color="var(--good)" aria-hidden />}>
            Exported {counted(state.files, 'file')} ({sizeOf(state.bytes)})
            {state.errors.length > 0 && ` in spite of ${counted(state.errors.length, 'error')}`}.
          </Line>
          {steps && (
            <ol className="export-steps" aria-label="Next steps">
              {steps.map((step) => (
                <li key={step}>{step}</li>
              ))}
            </ol>
          )}
          {state.losses && <Losses losses={state.losses} notices={state.notices} onProblem={onProblem} />}
          {!state.losses && state.notices.length > 0 && (
            // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls
            <ul className="dialog-details export-details" aria-label="Notices" tabIndex={0}>
              {[...new Set(state.notices)].map((notice) => (
                <li key={notice}>{notice}</li>
              ))}
            </ul>
          )}
        </>
      );
    default:
      return null;
  }
}
