import { useCallback } from 'react';
import type { Gathering } from '#shared/analysis/gathering.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import type { Steps } from '#shared/project/steps.ts';
import { hasManyObjects } from './project-size.ts';
import { useStudio } from './studio.ts';
import { useGathered } from './use-gathered.ts';

interface FromSettled<Value> {
  /** Nothing until a large project has been read for the first time. */
  readonly value: Value | undefined;
  /** The value is from before the last edit. It is to be marked as such, and never acted on. */
  readonly isBehind: boolean;
}

/** What `read` makes of all pages. A large project is read in slices, anew whenever `read` is another function. */
export function useFromSettled<Value>(read: (settled: CompiledProject) => Steps<Value>): FromSettled<Value> {
  const settled = useStudio((studio) => studio.settled);
  const isSettling = useStudio((studio) => studio.compiled !== studio.settled);
  const start = useCallback(
    (): Gathering<Value | undefined> => ({ steps: read(settled), soFar: () => undefined }),
    [read, settled],
  );
  const { value, progress } = useGathered(start, { atOnce: !hasManyObjects(settled), keepsWhole: true });
  return { value, isBehind: isSettling || progress !== undefined };
}
