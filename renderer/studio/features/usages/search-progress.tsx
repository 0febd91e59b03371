import type { ReactElement } from 'react';
import { ProgressBar } from '../../ui/progress-bar.tsx';

interface SearchProgressProps {
  readonly text: string;
  /** From 0 to 1. */
  readonly progress: number;
}

/** Says that what stands beside it is not yet all. */
export function SearchProgress({ text, progress }: SearchProgressProps): ReactElement {
  return (
    <div className="usages-progress">
      <ProgressBar label={text} fraction={progress} />
      <span aria-hidden>{text}</span>
    </div>
  );
}
