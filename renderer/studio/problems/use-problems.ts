import { type CompiledProject, problemsWithImages, type UnusableFile } from '#shared/compile/compile.ts';
import type { Problem } from '#shared/compile/problems.ts';
import type { RowId } from '#shared/project/document.ts';
import { useImages } from '../state/images.ts';
import { useStudio } from '../state/studio.ts';
import { placeFinder } from './problem-place.ts';

export interface Tally {
  error: number;
  warning: number;
}

interface ProblemReport {
  readonly problems: readonly Problem[];
  readonly total: Tally;
  readonly byContainer: ReadonlyMap<RowId, Tally>;
}

let last: { compiled: CompiledProject; missing: readonly UnusableFile[]; report: ProblemReport } | undefined;

function reportOn(compiled: CompiledProject, missing: readonly UnusableFile[]): ProblemReport {
  const problems = problemsWithImages(compiled, missing);
  const placeOf = placeFinder(compiled);
  const total = { error: 0, warning: 0 };
  const byContainer = new Map<RowId, Tally>();
  for (const { severity, at } of problems) {
    if (severity === 'info') continue;
    total[severity]++;
    const containerId = placeOf(at)?.containerId;
    if (containerId === undefined) continue;
    const tally = byContainer.get(containerId) ?? { error: 0, warning: 0 };
    tally[severity]++;
    byContainer.set(containerId, tally);
  }
  return { problems, total, byContainer };
}

/** Worked out once for each edit, however many panels show it. */
export function useProblems(): ProblemReport {
  const compiled = useStudio((studio) => studio.compiled);
  const missing = useImages((images) => images.missing);
  if (last?.compiled !== compiled || last.missing !== missing)
    last = { compiled, missing, report: reportOn(compiled, missing) };
  return last.report;
}
