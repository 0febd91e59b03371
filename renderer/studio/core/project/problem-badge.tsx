import type { ReactNode } from 'react';
import { counted } from '#shared/text/counted.ts';
import type { Tally } from './use-problems.ts';
import './problem-badge.css';

export function describeTally({ error, warning }: Tally): string {
  return `${counted(error, 'error')}, ${counted(warning, 'warning')}`;
}

export function ProblemBadge({ tally }: { readonly tally: Tally | undefined }): ReactNode {
  const count = tally ? tally.error + tally.warning : 0;
  if (!tally || count === 0) return null;
  return (
    <span className="problem-badge" role="img" aria-label={describeTally(tally)} data-errors={tally.error > 0}>
      {count > 99 ? '99+' : count}
    </span>
  );
}
