// In a large project an edit reaches the canvas first. The other pages are compiled afterwards, in slices.

import { assignmentsIn } from '#shared/analysis/security/password-variables.ts';
import { beginCompiling, type CompiledProject } from '#shared/compile/compile.ts';
import type { Project } from '#shared/project/document.ts';
import { finish, type Steps, stretch } from '#shared/project/steps.ts';
import { securityInSteps } from '#shared/security/security.ts';
import { messageOf } from '../../ui/message-of.ts';
import { afterPaint, inSlices } from '../../ui/slices.ts';
import { notify } from '../host/messages.ts';
import { hasManyObjects } from './project-size.ts';
import type { Session } from './session.ts';
import type { StudioState } from './studio-state.ts';

/** The version after an edit. Whatever is read from it is whole and current, finished or not. */
export function compileEdit(project: Project, previous: CompiledProject): CompiledProject {
  const compiled = beginCompiling(project, previous);
  if (!hasManyObjects(compiled)) finish(compiled.compilation.steps());
  return compiled;
}

/** The part of the state that goes with a new version. */
export function stateWith({ state }: Session, compiled: CompiledProject): Pick<StudioState, 'compiled' | 'settled'> {
  return { compiled, settled: compiled.compilation.isDone ? compiled : state.settled };
}

/** Finishes each version that stays the current one for long enough. */
export function followEdits(session: Session): void {
  session.subscribe(({ compiled, settled }, previous) => {
    if (compiled !== previous.compiled && compiled !== settled)
      afterPaint()
        .then(() => inSlices(settling(session, compiled)))
        .catch(showFailure);
  });
}

/** No command is there to show it, and the problems and the preview would wait without a word. */
function showFailure(error: unknown): void {
  reportError(error);
  notify('error', `Compiling the project failed. ${messageOf(error)} Undo the last edit to go on.`);
}

/** With what the window asks of every settled version, which would otherwise take one long task. */
export function* finishing(compiled: CompiledProject): Steps<void> {
  yield* stretch(compiled.compilation.steps(), 0, 0.9);
  yield* stretch(securityInSteps(compiled), 0.9, 0.95);
  for (const { root } of compiled.units.values()) {
    assignmentsIn(root);
    yield 0.95;
  }
}

function* settling(session: Session, compiled: CompiledProject): Steps<void> {
  const steps = finishing(compiled);
  while (!session.isDisposed && session.state.compiled === compiled) {
    const step = steps.next();
    if (step.done) return settleNow(session);
    yield step.value;
  }
}

/** For work that cannot wait. */
export function settleNow(session: Session): void {
  const { compiled, settled } = session.state;
  if (compiled === settled) return;
  finish(compiled.compilation.steps());
  session.setState({ settled: compiled });
}

/** Resolves once the current version is finished, or the project has closed. */
export async function whenSettled(session: Session): Promise<void> {
  // Another edit may come before the waiting code goes on.
  while (!session.isDisposed && session.state.settled !== session.state.compiled) {
    await new Promise<void>((resolve) => {
      const stop = session.store.subscribe(() => end());
      const end = session.own(() => {
        stop();
        resolve();
      });
    });
  }
}
