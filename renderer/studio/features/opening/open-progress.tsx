import type { ReactNode } from 'react';
import { Button } from '../../ui/button.tsx';
import { ProgressBar } from '../../ui/progress-bar.tsx';
import { useOpening } from './opening.ts';
import './open-progress.css';

/** Not a dialog: the project that is open stays usable while another is read. */
export function OpenProgress(): ReactNode {
  const opening = useOpening((state) => state.opening);
  if (!opening) return null;
  const label = `Opening ${opening.name}`;
  return (
    <section className="open-progress" aria-label={label}>
      <span className="truncated">{label}</span>
      <Button onClick={opening.cancel}>Cancel</Button>
      <ProgressBar label={label} fraction={opening.fraction} />
    </section>
  );
}
