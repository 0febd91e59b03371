import { basename, dirname, resolve } from 'node:path';
import { problemsOf } from '#shared/checks/checks.ts';
import { findingsOfRemarks } from '#shared/checks/remarks.ts';
import { type CompiledProject, compileProject } from '#shared/compile/compile.ts';
import type { Problem } from '#shared/compile/problems.ts';
import { sideFileKind } from '#shared/project/side-file.ts';
import { unusableFiles } from '../../files/folder/images.ts';
import { readSideFiles } from '../../files/folder/side-files.ts';
import { folderOfProject } from '../../files/folder/text-files.ts';
import type { ProjectFile } from '../../files/project-file.ts';

/** All that `check` lists. What only some projects need is loaded only for them. */
export async function projectProblems(
  path: string,
  { project, remarks }: ProjectFile,
  target: 'epam' | undefined,
): Promise<Problem[]> {
  const compiled = compileProject(project);
  const missing = await unusableFiles(
    folderOfProject(path),
    compiled.images.map(({ name }) => name),
  );
  const ofTarget = target ? (await import('#shared/checks/epam/epam.ts')).epamFindings(compiled) : [];
  const own = problemsOf(compiled, missing, [...findingsOfRemarks(project, remarks), ...ofTarget]);
  return [...own, ...(await sideFileProblems(path, compiled))];
}

async function sideFileProblems(path: string, compiled: CompiledProject): Promise<Problem[]> {
  const files = await readSideFiles(dirname(resolve(path)));
  if (files.length === 0) return [];
  const { ownScripts, sideProblems, testsProject } = await import('#shared/side-files/index.ts');
  const tests = files.filter(
    (file) => sideFileKind(file.name) === 'test' && testsProject(file, { name: basename(path), path: resolve(path) }),
  );
  return sideProblems(compiled, [...ownScripts(compiled, files), ...tests]);
}
