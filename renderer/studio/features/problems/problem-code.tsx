import type { ReactElement } from 'react';
import { meaningOf } from '#shared/base/problem-codes.ts';
import { Tooltip } from '../../ui/tooltip.tsx';

/** The name under which the filter, the manual and `check --json` know a problem. Pointing at it explains it. */
export function ProblemCode({ code }: { readonly code: string }): ReactElement {
  return (
    <Tooltip text={meaningOf(code) ?? code} side="top">
      <span className="problems-code">{code}</span>
    </Tooltip>
  );
}
