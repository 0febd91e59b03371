import { type CompiledProject, problemsWithImages, type UnusableFile } from '#shared/compile/compile.ts';
import type { Problem } from '#shared/compile/problems.ts';
import type { RowId } from '#shared/project/document.ts';

/** The gravest error or warning of each row. */
export function problemsByRow(
  compiled: CompiledProject,
  missingImages: readonly UnusableFile[],
): Map<RowId | undefined, Problem> {
  const gravestLast = problemsWithImages(compiled, missingImages)
    .filter(({ severity }) => severity !== 'info')
    .reverse();
  return new Map(gravestLast.map((problem) => [problem.at?.rowId, problem]));
}
