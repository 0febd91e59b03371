import { join } from 'node:path';
import { compileProject } from '#shared/compile/compile.ts';
import type { TestedFile, TestOutcome } from '#shared/host/test-api.ts';
import type { Project } from '#shared/project/document.ts';
import { TestFault } from './field.ts';
import { runTest } from './run-test.ts';
import { parseTestFile, type ScreenTest } from './test-file.ts';

/** Tests to run against a document, in place of the project that their files name. */
export interface Job {
  /** Where its scripts and images are. A new project has none. */
  readonly folder: string | undefined;
  readonly project: Project;
  readonly files: readonly TestedFile[];
}

/** One for each test that was asked for. Nothing is written, and nothing outside the folder is read. */
export async function* outcomesOf({ folder, project, files }: Job): AsyncGenerator<TestOutcome> {
  const tested = { path: 'The project', folder, compiled: compileProject(project) };
  for (const { name, text, tests: wanted } of files) {
    const tests = testsIn(text);
    for (const index of wanted) {
      const test =
        tests instanceof TestFault ? tests : (tests[index] ?? new TestFault('error', 1, 'The test is gone.'));
      const { seconds, fault } =
        test instanceof TestFault
          ? { seconds: 0, fault: test }
          : await runTest({ path: join(folder ?? '', name), project: tested, tests: [test] }, test, { confined: true });
      yield { seconds, fault: fault && { line: fault.line, message: fault.message, differences: fault.differences } };
    }
  }
}

function testsIn(text: string): readonly ScreenTest[] | TestFault {
  try {
    return parseTestFile(text).tests;
  } catch (error) {
    if (error instanceof TestFault) return error;
    throw error;
  }
}
