import { create } from 'zustand';
import { projectFindings, surveyOf } from '#shared/checks/checks.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import type { Finding } from '#shared/compile/problems.ts';
import { useStudio } from '../state/studio.ts';

/** Up to this many objects, checking takes too little time to put off. */
const FEW_OBJECTS = 1000;
const PAUSE_MS = 400;
const SLICE_MS = 8;
const NONE: readonly Finding[] = [];

/** The last findings on a large project. Those on rows that no longer exist are left out when they are listed. */
export const useTrailing = create<{ readonly findings: readonly Finding[] }>(() => ({ findings: NONE }));

let awaited: CompiledProject | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

function isSmall({ units }: CompiledProject): boolean {
  return [...units.values()].reduce((count, { harvest }) => count + harvest.objectCount, 0) <= FEW_OBJECTS;
}

/** The project-wide findings. In a large project they are those of the last pause in editing. */
export function wideFindings(compiled: CompiledProject): readonly Finding[] {
  if (isSmall(compiled)) return projectFindings(compiled);
  if (awaited !== compiled) checkInPause(compiled);
  return useTrailing.getState().findings;
}

function checkInPause(compiled: CompiledProject): void {
  awaited = compiled;
  const waiting = Array.from(compiled.units.values(), ({ root }) => root);
  const work = (): void => {
    if (useStudio.getState().compiled !== compiled) return;
    const end = performance.now() + SLICE_MS;
    for (let root = waiting.pop(); root; root = waiting.pop()) {
      surveyOf(compiled, root);
      if (performance.now() < end) continue;
      timer = setTimeout(work);
      return;
    }
    catchUp();
  };
  clearTimeout(timer);
  timer = setTimeout(work, PAUSE_MS);
}

/** Brings the findings up to date at once. */
export function catchUp(): void {
  useTrailing.setState({ findings: projectFindings(useStudio.getState().compiled) });
}
