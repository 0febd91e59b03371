import { findingInSteps, projectFindings } from '#shared/checks/checks.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import type { Finding } from '#shared/compile/problems.ts';
import type { Steps } from '#shared/project/steps.ts';
import { inSlices } from '../../ui/slices.ts';
import type { Session } from './session.ts';
import { definePart, defineStore } from './session.ts';
import { settleNow } from './settling.ts';

/** Up to this many objects, checking takes too little time to put off. */
const FEW_OBJECTS = 1000;
const FEW_VARIABLES = 5000;
const PAUSE_MS = 400;

interface Trailing {
  /** The last findings on a large project. Those on rows that no longer exist are left out when they are listed. */
  readonly findings: readonly Finding[];
  /** What they were found in. */
  readonly checked?: CompiledProject;
}

export const useTrailing = defineStore<Trailing>(() => ({ findings: [] }));

interface Waiting {
  awaited: CompiledProject | undefined;
  cancel: (() => void) | undefined;
}

const waitingOf = definePart((): Waiting => ({ awaited: undefined, cancel: undefined }));

function isSmall({ units, variables }: CompiledProject): boolean {
  return (
    variables.size <= FEW_VARIABLES &&
    [...units.values()].reduce((count, { collected }) => count + collected.objectCount, 0) <= FEW_OBJECTS
  );
}

/** The project-wide findings. In a large project they are those of the last pause in editing. */
export function wideFindings(session: Session, compiled: CompiledProject): readonly Finding[] {
  if (isSmall(compiled)) return projectFindings(compiled);
  const waiting = waitingOf(session);
  if (waiting.awaited !== compiled) {
    waiting.awaited = compiled;
    waiting.cancel?.();
    waiting.cancel = session.after(PAUSE_MS, () => inSlices(checkWhileCurrent(session, compiled)));
  }
  return useTrailing.of(session).getState().findings;
}

/** The project-wide findings are still those of an earlier state of the project. */
export function isChecking(session: Session, compiled: CompiledProject): boolean {
  return useTrailing.of(session).getState().checked !== compiled && !isSmall(compiled);
}

function* checkWhileCurrent(session: Session, compiled: CompiledProject): Steps<void> {
  for (const done of findingInSteps(compiled)) {
    yield done;
    if (session.isDisposed || session.state.compiled !== compiled) return;
  }
  catchUp(session);
}

/** Brings the findings up to date at once. */
export function catchUp(session: Session): void {
  settleNow(session);
  const { compiled } = session.state;
  useTrailing.of(session).setState({ findings: projectFindings(compiled), checked: compiled });
}
