import type { ReactElement } from 'react';
import './progress-bar.css';

export function ProgressBar({ label, fraction }: { readonly label: string; readonly fraction: number }): ReactElement {
  const percent = Math.round(fraction * 100);
  return (
    <div className="progress-bar" role="progressbar" aria-label={label} aria-valuenow={percent}>
      <div style={{ width: `${percent}%` }} />
    </div>
  );
}
