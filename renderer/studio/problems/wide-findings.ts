import { create } from 'zustand';
import { findingInSteps, projectFindings } from '#shared/checks/checks.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import type { Finding } from '#shared/compile/problems.ts';
import type { Steps } from '#shared/project/steps.ts';
import { inSlices } from '../state/slices.ts';
import { useStudio } from '../state/studio.ts';

/** Up to this many objects, checking takes too little time to put off. */
const FEW_OBJECTS = 1000;
const PAUSE_MS = 400;

interface Trailing {
  /** The last findings on a large project. Those on rows that no longer exist are left out when they are listed. */
  readonly findings: readonly Finding[];
  /** What they were found in. */
  readonly checked?: CompiledProject;
}

export const useTrailing = create<Trailing>(() => ({ findings: [] }));

let awaited: CompiledProject | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

function isSmall({ units }: CompiledProject): boolean {
  return [...units.values()].reduce((count, { harvest }) => count + harvest.objectCount, 0) <= FEW_OBJECTS;
}

/** The project-wide findings. In a large project they are those of the last pause in editing. */
export function wideFindings(compiled: CompiledProject): readonly Finding[] {
  if (isSmall(compiled)) return projectFindings(compiled);
  if (awaited !== compiled) {
    awaited = compiled;
    clearTimeout(timer);
    timer = setTimeout(() => inSlices(checkWhileCurrent(compiled)), PAUSE_MS);
  }
  return useTrailing.getState().findings;
}

/** The project-wide findings are still those of an earlier state of the project. */
export function isChecking(compiled: CompiledProject): boolean {
  return useTrailing.getState().checked !== compiled && !isSmall(compiled);
}

function* checkWhileCurrent(compiled: CompiledProject): Steps<void> {
  for (const done of findingInSteps(compiled)) {
    yield done;
    if (useStudio.getState().compiled !== compiled) return;
  }
  catchUp();
}

/** Brings the findings up to date at once. */
export function catchUp(): void {
  const { compiled } = useStudio.getState();
  useTrailing.setState({ findings: projectFindings(compiled), checked: compiled });
}
