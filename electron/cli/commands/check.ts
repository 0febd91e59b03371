import { basename, dirname, resolve } from 'node:path';
import { problemsOf } from '#shared/checks/checks.ts';
import { epamFindings } from '#shared/checks/epam/epam.ts';
import { findingsOfRemarks } from '#shared/checks/remarks.ts';
import { compileProject } from '#shared/compile/compile.ts';
import { placeText } from '#shared/compile/problems.ts';
import { sideFileKind } from '#shared/project/side-file.ts';
import { ownScripts, sideProblems, testsProject } from '#shared/side-files/index.ts';
import { unusableFiles } from '../../files/folder/images.ts';
import { readSideFiles } from '../../files/folder/side-files.ts';
import { folderOfProject } from '../../files/folder/text-files.ts';
import { openUsableProject } from '../../files/usable-project.ts';
import type { ExitStatus } from '../support/exit-status.ts';
import { countOf, hasErrors, printable } from '../support/problem-text.ts';

interface CheckOptions {
  readonly json?: boolean;
  readonly target?: 'epam';
}

export async function check(path: string, { json, target }: CheckOptions): Promise<ExitStatus> {
  const { project, remarks } = await openUsableProject(path);
  const compiled = compileProject(project);
  const missing = await unusableFiles(
    folderOfProject(path),
    compiled.images.map(({ name }) => name),
  );
  const files = await readSideFiles(dirname(resolve(path)));
  const tests = files.filter(
    (file) => sideFileKind(file.name) === 'test' && testsProject(file, { name: basename(path), path: resolve(path) }),
  );
  const own = problemsOf(compiled, missing, [
    ...findingsOfRemarks(project, remarks),
    ...(target ? epamFindings(compiled) : []),
  ]);
  const problems = [...own, ...sideProblems(compiled, [...ownScripts(compiled, files), ...tests])];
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
