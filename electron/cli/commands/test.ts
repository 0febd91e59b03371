import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { FileError } from '#shared/project/file-error.ts';
import { writeAtomically } from '../../files/disk/disk.ts';
import { withFileName } from '../../files/disk/fault.ts';
import { findTestFiles } from '../../screen/runner/find-files.ts';
import { type FileResults, junitXml } from '../../screen/runner/junit.ts';
import { describeFault, runTest, type TestResult } from '../../screen/runner/run-test.ts';
import { readTestFile, type TestedProject, type TestFile } from '../../screen/runner/test-file.ts';
import type { RunOptions } from '../../screen/runner/trial.ts';
import type { ExitStatus } from '../support/exit-status.ts';
import { countOf, printable } from '../support/problem-text.ts';

export async function test(
  args: readonly string[],
  options: RunOptions & { readonly junit?: string },
): Promise<ExitStatus> {
  const { junit } = options;
  // `--junit *.test.yaml` would replace the first of them.
  if (junit !== undefined && /\.(ya?ml|pw|xls[xm])$/i.test(junit))
    throw new FileError(junit, '--junit takes the name of the report to write, such as report.xml.');
  const projects = new Map<string, TestedProject>();
  const files: TestFile[] = [];
  for (const path of await findTestFiles(args)) files.push(await readTestFile(path, projects));
  for (const project of new Set(files.map(({ project }) => project))) mentionFirstError(project);

  const report: FileResults[] = [];
  for (const file of files) report.push({ path: file.path, results: await runFile(file, options) });
  const results = report.flatMap((file) => file.results);
  const failed = results.filter(({ fault }) => fault).length;
  console.log(`${results.length - failed} passed, ${failed} failed`);
  if (junit !== undefined) await writeReport(junit, junitXml(report));
  return failed > 0 ? 1 : 0;
}

async function runFile(file: TestFile, options: RunOptions): Promise<TestResult[]> {
  console.log(printable(file.path));
  const results: TestResult[] = [];
  for (const screenTest of file.tests) {
    const result = await runTest(file, screenTest, options);
    console.log(`  ${result.fault ? 'FAIL' : 'ok  '}  ${printable(result.name)}`);
    if (result.fault) console.log(`        ${printable(describeFault(file.path, result.fault))}`);
    results.push(result);
  }
  return results;
}

/** `check` cannot read a project inside a test file, so the error itself is shown. */
function mentionFirstError({ path, compiled: { problems } }: TestedProject): void {
  const first = problems.find(({ severity }) => severity === 'error');
  if (!first) return;
  const count = countOf(problems, 'error');
  console.error(printable(`${path} has ${count}, starting at ${first.sheet}!${first.cell}: ${first.message}`));
}

async function writeReport(path: string, xml: string): Promise<void> {
  // If the folder cannot be made, writing says why.
  await mkdir(dirname(path), { recursive: true }).catch(() => undefined);
  await writeAtomically(path, Buffer.from(xml)).catch((error: unknown) => {
    throw withFileName(error, path);
  });
}
