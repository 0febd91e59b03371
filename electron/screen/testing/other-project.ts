import { readFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { compileProject } from '#shared/compile/compile.ts';
import type { Project } from '#shared/project/document.ts';
import { openUsableProject } from '../../files/usable-project.ts';
import { runTest } from '../runner/run-test.ts';
import { parseTestFile } from '../runner/test-file.ts';

/**
 * Runs the tests of a file on another project than the one that it names, such as an export of that one. `other` is a
 * project's file, or a document with the folder of its images and scripts. Gives why each test failed, by its name;
 * one that passed is not among them.
 */
export async function failuresOn(
  testFile: string,
  other: string | { readonly project: Project; readonly folder: string },
): Promise<Record<string, string>> {
  const { project, folder } =
    typeof other === 'string' ? { ...(await openUsableProject(other)), folder: dirname(other) } : other;
  const { tests } = parseTestFile(await readFile(testFile, 'utf8'));
  const file = { path: testFile, project: { path: testFile, folder, compiled: compileProject(project) }, tests };
  const failures: Record<string, string> = {};
  for (const test of tests) {
    const { fault } = await runTest(file, test, { confined: true });
    if (fault) failures[test.name] = `line ${fault.line}: ${fault.message}`;
  }
  return failures;
}
