import { useCallback, useSyncExternalStore } from 'react';
import { sameFields } from '#shared/base/same-items.ts';
import { problemsOf } from '#shared/checks/checks.ts';
import { findingsOfRemarks, type Remark } from '#shared/checks/remarks.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import type { Finding, Problem } from '#shared/compile/problems.ts';
import type { Project, RowId } from '#shared/project/document.ts';
import { useImages } from './images.ts';
import { placeFinder } from './problem-place.ts';
import type { Session } from './session.ts';
import { definePart, useSession } from './session.ts';
import { ownSideTexts, useSideTexts } from './side-texts.ts';
import { useStudio } from './studio.ts';
import { isChecking, useTrailing, wideFindings } from './wide-findings.ts';

export interface Tally {
  error: number;
  warning: number;
}

interface ProblemReport {
  readonly problems: readonly Problem[];
  readonly total: Tally;
  readonly byContainer: ReadonlyMap<RowId, Tally>;
}

const cacheOf = definePart((): { last?: { inputs: readonly unknown[]; report: ProblemReport } } => ({}));

function reportOn(compiled: CompiledProject, problems: readonly Problem[]): ProblemReport {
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

function sameProblem(a: Problem, b: Problem | undefined): boolean {
  const parts = ['at', 'params', 'subject', 'suggestion'] as const;
  return (
    b !== undefined &&
    sameFields({ ...a, at: b.at, params: b.params, subject: b.subject, suggestion: b.suggestion }, b) &&
    parts.every((part) => sameFields<object>(a[part], b[part]))
  );
}

/** Most edits change no problem, and then nothing that shows them is rendered again. */
function saysSame(a: ProblemReport, b: ProblemReport): boolean {
  return (
    a.problems.length === b.problems.length &&
    a.problems.every((problem, index) => sameProblem(problem, b.problems[index])) &&
    a.byContainer.size === b.byContainer.size &&
    [...a.byContainer].every(([id, tally]) => sameFields(tally, b.byContainer.get(id)))
  );
}

const NO_REMARKS: readonly Finding[] = [];
const remarksByReading = new WeakMap<Project, readonly Finding[]>();

/** What the file's reader said of a project that is about to be shown. */
export function noteRemarks(read: Project, remarks: readonly Remark[]): void {
  remarksByReading.set(read, findingsOfRemarks(read, remarks));
}

/** Worked out once for each edit, however many panels show it. In a large project it trails until `catchUp`. */
export function problemReport(session: Session): ProblemReport {
  const { settled: compiled, read } = session.state;
  const { missing } = useImages.of(session).getState();
  const inputs = [
    compiled,
    missing,
    remarksByReading.get(read) ?? NO_REMARKS,
    wideFindings(session, compiled),
  ] as const;
  const { files, tools } = useSideTexts.of(session).getState();
  const all = [...inputs, files];
  const cache = cacheOf(session);
  if (!cache.last?.inputs.every((input, index) => input === all[index])) {
    const inFiles = tools?.sideProblems(compiled, ownSideTexts(session, compiled)) ?? [];
    const [report, before] = [reportOn(compiled, [...problemsOf(...inputs), ...inFiles]), cache.last?.report];
    cache.last = { inputs: all, report: before && saysSame(before, report) ? before : report };
  }
  return cache.last.report;
}

/** While it holds, some problems are those from before the last edit. */
export function problemsTrail(session: Session): boolean {
  const { compiled, settled } = session.state;
  return compiled !== settled || isChecking(session, settled);
}

export function useIsChecking(): boolean {
  const session = useSession();
  useTrailing((trailing) => trailing.checked);
  return useStudio(() => problemsTrail(session));
}

export function useProblems(): ProblemReport {
  const session = useSession();
  const subscribe = useCallback(
    (listener: () => void) => {
      const stores = [session, useImages.of(session), useTrailing.of(session), useSideTexts.of(session)];
      const stops = stores.map((store) => store.subscribe(listener));
      return () => {
        for (const stop of stops) stop();
      };
    },
    [session],
  );
  return useSyncExternalStore(subscribe, () => problemReport(session));
}
