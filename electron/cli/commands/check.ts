import { dirname, resolve } from 'node:path';
import { problemsOf } from '#shared/checks/checks.ts';
import { epamFindings } from '#shared/checks/epam/epam.ts';
import { findingsOfRemarks } from '#shared/checks/remarks.ts';
import { compileProject } from '#shared/compile/compile.ts';
import { unusableFiles } from '../../host/images.ts';
import { openUsableProject } from '../../host/usable-project.ts';
import type { ExitStatus } from '../main.ts';
import { countOf, hasErrors, printable } from '../problem-text.ts';

interface CheckOptions {
  readonly json?: boolean;
  readonly target?: 'epam';
}

export async function check(path: string, { json, target }: CheckOptions): Promise<ExitStatus> {
  const { project, remarks } = await openUsableProject(path);
  const compiled = compileProject(project);
  const missing = await unusableFiles(
    { folder: dirname(resolve(path)), projectFile: resolve(path) },
    compiled.images.map(({ name }) => name),
  );
  const problems = problemsOf(compiled, missing, [
    ...findingsOfRemarks(project, remarks),
    ...(target ? epamFindings(compiled) : []),
  ]);
  if (json) {
    console.log(
      JSON.stringify(
        problems.map(({ severity, code, message, sheet, cell }) => ({ severity, code, message, sheet, cell })),
        null,
        2,
      ),
    );
  } else {
    const lines = problems.map(({ severity, code, message, sheet, cell }) =>
      printable(`${path}: ${sheet}!${cell}: ${severity}: ${message} [${code}]`),
    );
    console.log([...lines, `${countOf(problems, 'error')}, ${countOf(problems, 'warning')}`].join('\n'));
  }
  return hasErrors(problems) ? 1 : 0;
}
