import type { Problem } from '#shared/compile/problems.ts';
import type { RowId } from '#shared/project/document.ts';

/** The gravest error or warning of each row. */
export function problemsByRow(problems: readonly Problem[]): Map<RowId | undefined, Problem> {
  const gravestLast = problems.filter(({ severity }) => severity !== 'info').reverse();
  return new Map(gravestLast.map((problem) => [problem.at?.rowId, problem]));
}
