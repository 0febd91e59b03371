import { basename, join } from 'node:path';
import { MASK, type Passwords } from '#shared/analysis/security/passwords.ts';
import { sideFileKind } from '#shared/project/side-file.ts';
import { testsProject } from '#shared/side-files/index.ts';
import { FileFault } from '../../files/disk/fault.ts';
import { readSideFile, sideFilesIn } from '../../files/folder/side-files.ts';
import { type Field, TestFault } from '../../screen/runner/field.ts';
import { runTest } from '../../screen/runner/run-test.ts';
import { parseTestFile, type ScreenTest } from '../../screen/runner/test-file.ts';
import type { ExportJob } from '../output/exporter.ts';

/** How one test went, in words that hold no password. */
export interface TestRecord {
  readonly file: string;
  /** Empty for a file that could not be read. */
  readonly name: string;
  readonly steps: number;
  readonly failure?: Failure | undefined;
}

interface Failure {
  readonly line?: number;
  /** From 1. None when the test failed before its first step. */
  readonly step?: { readonly number: number; readonly text: string } | undefined;
  readonly message: string;
}

/** What an operator types may be a password, whatever it looks like. */
const TYPED = /^(login\.password|enter\.text|type)$/;

function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof TestFault) return undefined;
    throw error;
  }
}

function stepsOf({ body }: ScreenTest): Field[] {
  return (
    attempt(() =>
      body
        .entries()
        .find(({ name }) => name === 'steps')
        ?.items(),
    ) ?? []
  );
}

function textOf(field: Field, path: string, passwords: Passwords): string {
  if (TYPED.test(path) || (path.includes('.') && passwords.heldBy(field.name))) return MASK;
  const entries = attempt(() => field.entries())?.map(
    (entry) => `${entry.name}: ${textOf(entry, path ? `${path}.${entry.name}` : entry.name, passwords)}`,
  );
  if (entries) return path ? `{${entries.join(', ')}}` : entries.join(', ');
  const items = attempt(() => field.items())?.map((item) => textOf(item, path, passwords));
  return items ? `[${items.join(', ')}]` : (attempt(() => field.text()) ?? '');
}

function failureOf({ line, message }: TestFault, test: ScreenTest, passwords: Passwords): Failure {
  const steps = stepsOf(test);
  const index = steps.findLastIndex((step) => step.line <= line);
  const step = steps[index];
  const text = step ? textOf(step, '', passwords) : '';
  // The cause would quote the values of a password's variable.
  const isSecret = message.match(/\/[^\s:;,"]+/g)?.some((name) => passwords.heldBy(name));
  return {
    line,
    step: step && { number: index + 1, text: passwords.mask(text) },
    message: isSecret ? 'The cause concerns a password, and is left out.' : passwords.mask(message),
  };
}

/** Runs the tests in the project's folder that name the project, on the document as it is now. It writes nothing. */
export async function runScreenTests(job: ExportJob, passwords: Passwords): Promise<TestRecord[]> {
  const { compiled, place, progress } = job;
  if (!place) return [];
  const { folder, projectFile } = place;
  const own = { name: projectFile ? basename(projectFile) : `${job.name}.pw`, path: projectFile };
  const names = (await sideFilesIn(folder)).filter((name) => sideFileKind(name) === 'test');
  const records: TestRecord[] = [];
  for (const [number, file] of names.entries()) {
    try {
      const read = await readSideFile(folder, file);
      if (!read || !testsProject(read.file, own)) continue;
      const { tests } = parseTestFile(read.file.text);
      const tested = { path: join(folder, file), project: { path: own.name, folder, compiled }, tests };
      for (const [index, test] of tests.entries()) {
        await progress((number + index / tests.length) / names.length);
        const { fault } = await runTest(tested, test, { confined: true });
        const failure = fault && failureOf(fault, test, passwords);
        records.push({ file, name: passwords.mask(test.name), steps: stepsOf(test).length, failure });
      }
    } catch (error) {
      if (!(error instanceof TestFault || error instanceof FileFault)) throw error;
      // Tests that could not run must not pass for none.
      const failure = {
        message: passwords.mask(error.message),
        ...(error instanceof TestFault && { line: error.line }),
      };
      records.push({ file, name: '', steps: 0, failure });
    }
  }
  return records;
}
