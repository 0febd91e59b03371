import { beginCompiling, type CompiledProject } from '#shared/compile/compile.ts';
import { structureInSteps } from '#shared/compile/structure.ts';
import type { OpenedProject } from '#shared/host/file-api.ts';
import type { Project } from '#shared/project/document.ts';
import { findProjectSheet } from '#shared/project/project-sheet.ts';
import { rowIndexOf } from '#shared/project/row-index.ts';
import { type Steps, stretch } from '#shared/project/steps.ts';
import { callHost } from '../../core/host/host.ts';
import { finishing } from '../../core/project/settling.ts';
import { inSlices } from '../../ui/slices.ts';
import { READING_SHARE, useOpening } from './opening.ts';
import { rehearsing } from './rehearse.ts';

/** With fewer, the progress would be gone before anyone could read it. */
const MANY_ROWS = 10_000;
/** Of the time that compiling takes. */
const ROWS_SHARE = 0.2;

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

function* compilingInSteps(project: Project): Steps<CompiledProject> {
  const sheet = findProjectSheet(project);
  if (sheet) yield* stretch(structureInSteps(sheet), 0, ROWS_SHARE);
  // Its index of the rows is needed by the first frame.
  if (sheet) rowIndexOf(sheet, sheet.rows[0]?.id);
  yield ROWS_SHARE;
  const compiled = beginCompiling(project);
  // That and the first page, as code that has not run yet, are too much for one task.
  yield ROWS_SHARE;
  yield* stretch(finishing(compiled), ROWS_SHARE, 1);
  return compiled;
}

function* withProgress({ project, name }: OpenedProject): Steps<CompiledProject | undefined> {
  const steps = compilingInSteps(project);
  if (project.sheets.every(({ rows }) => rows.length < MANY_ROWS)) return yield* steps;
  const cancelling = new AbortController();
  const cancel = (): void => cancelling.abort();
  try {
    for (let shown = -1; !cancelling.signal.aborted; ) {
      const step = steps.next();
      if (step.done) {
        yield* rehearsing(step.value);
        return cancelling.signal.aborted ? undefined : step.value;
      }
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
