import type { Gathering } from '#shared/analysis/gathering.ts';
import type { Target } from '#shared/analysis/targets.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { fixedNameFault } from '#shared/edit/rename/name-faults.ts';
import { gatherRename, type Rename } from '#shared/edit/rename/rename.ts';
import { EditRefused } from '#shared/project/edit-refused.ts';
import type { Steps } from '#shared/project/steps.ts';

export interface RenameRequest {
  readonly compiled: CompiledProject;
  readonly target: Target;
  readonly name: string;
}

export interface Preview extends RenameRequest {
  /** Some of the cells that may change, while the others are looked for and checked. */
  readonly firstChanges?: Rename['changes'];
  readonly rename?: Rename;
  readonly fault?: string | undefined;
}

export function gatherPreview(request: RenameRequest): Gathering<Preview> {
  const { compiled, target, name } = request;
  const { steps, soFar } = gatherRename(compiled, target, name);
  function* whole(): Steps<Preview> {
    if (name.trim() === target.name) return { ...request, fault: fixedNameFault(compiled, target) };
    try {
      return { ...request, rename: yield* steps };
    } catch (error) {
      if (error instanceof EditRefused) return { ...request, fault: error.message };
      throw error;
    }
  }
  return { steps: whole(), soFar: () => ({ ...request, firstChanges: soFar() }) };
}

/** Whether it is the whole answer to this very request. */
export function answers(preview: Preview | undefined, { compiled, target, name }: RenameRequest): preview is Preview {
  return preview?.compiled === compiled && preview.target === target && preview.name === name && !preview.firstChanges;
}
