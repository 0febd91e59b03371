import { type CompiledProject, compilingInSteps } from '#shared/compile/compile.ts';
import type { OpenedProject } from '#shared/host/file-api.ts';
import type { Steps } from '#shared/project/steps.ts';
import { callHost } from '../../core/host/host.ts';
import { inSlices } from '../../ui/slices.ts';
import { READING_SHARE, useOpening } from './opening.ts';

/** With fewer, the progress would be gone before anyone could read it. */
const MANY_ROWS = 10_000;

export interface ReadyProject extends OpenedProject {
  readonly compiled: CompiledProject;
}

export function release(handle: string | undefined): void {
  // At worst the host keeps a project in memory that nobody uses.
  if (handle !== undefined) callHost('close', { handle }).catch(() => undefined);
}

/** In slices, so that the window stays usable. Resolves to nothing when the user cancels. */
export async function compileOpened(opened: OpenedProject | undefined): Promise<ReadyProject | undefined> {
  const compiled = opened && (await inSlices(withProgress(opened)));
  if (compiled) return { ...opened, compiled };
  release(opened?.handle);
  return undefined;
}

function* withProgress({ project, name }: OpenedProject): Steps<CompiledProject | undefined> {
  const steps = compilingInSteps(project);
  if (project.sheets.every(({ rows }) => rows.length < MANY_ROWS)) return yield* steps;
  const cancelling = new AbortController();
  const cancel = (): void => cancelling.abort();
  try {
    for (let shown = -1; !cancelling.signal.aborted; ) {
      const step = steps.next();
      if (step.done) return step.value;
      // Each change of the bar costs a frame.
      const tenths = Math.floor(step.value * 10);
      const fraction = READING_SHARE + (1 - READING_SHARE) * step.value;
      if (tenths > shown) useOpening.setState({ opening: { name, fraction, cancel } });
      shown = tenths;
      yield step.value;
    }
    return undefined;
  } finally {
    useOpening.setState({ opening: undefined });
  }
}
