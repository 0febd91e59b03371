import { placeText } from '#shared/compile/problems.ts';
import { openUsableProject } from '../../files/usable-project.ts';
import type { ExitStatus } from '../support/exit-status.ts';
import { countOf, hasErrors, printable } from '../support/problem-text.ts';
import { tuneForShortRun } from '../support/v8-flags.ts';

interface CheckOptions {
  readonly json?: boolean;
  readonly target?: 'epam';
}

export async function check(path: string, { json, target }: CheckOptions): Promise<ExitStatus> {
  const loadChecks = (): Promise<typeof import('../support/project-problems.ts')> =>
    import('../support/project-problems.ts');
  const file = await openUsableProject(path, { meanwhile: () => loadChecks().then(tuneForShortRun) });
  const problems = await (await loadChecks()).projectProblems(path, file, target);
  if (json) {
    console.log(
      JSON.stringify(
        problems.map(({ severity, code, message, sheet, cell }) => ({ severity, code, message, sheet, cell })),
        null,
        2,
      ),
    );
  } else {
    const lines = problems.map((problem) =>
      printable(`${path}: ${placeText(problem)}: ${problem.severity}: ${problem.message} [${problem.code}]`),
    );
    console.log([...lines, `${countOf(problems, 'error')}, ${countOf(problems, 'warning')}`].join('\n'));
  }
  return hasErrors(problems) ? 1 : 0;
}
