import { existsSync } from 'node:fs';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { setImmediate as breathe } from 'node:timers/promises';
import { isScalar, isSeq, parseDocument, visit } from 'yaml';
import { compileProject } from '#shared/compile/compile.ts';
import type { TestFinding } from '#shared/host/side-file-api.ts';
import type { Project } from '#shared/project/document.ts';
import { FileError } from '#shared/project/file-error.ts';
import { parseDuration } from '#shared/text/numbers.ts';
import { runTest } from '../screen/runner/run-test.ts';
import { besideFile, readTestFile, type TestedProject } from '../screen/runner/test-file.ts';
import { fileInside } from './inside-folder.ts';
import type { ProjectFolder } from './text-files.ts';

// This runs at each pause in typing, in the process that also relays to a PLC.
const LONGEST_WAIT = 60_000;
const TIME_FOR_ALL = 3000;
const REFUSED_WAIT = 24 * 3_600_000;
const OUTSIDE = "The studio reads no project outside this one's folder.";

/** The runner's first fault in each test, or the one that makes the file unusable. */
export async function checkScreenTest(
  { folder, projectFile }: ProjectFolder,
  { name, text, project }: { name: string; text: string; project: Project },
): Promise<TestFinding[]> {
  const scratch = await mkdtemp(join(tmpdir(), 'panelwright-check-'));
  const path = join(scratch, 'draft.test.yaml');
  try {
    const { draft, skippedWaits, named } = draftOf(text, join(folder, name));
    const outside = named.find(({ path }) => resolve(path) !== projectFile && leavesFolder(folder, path));
    if (outside) return [{ kind: 'error', line: outside.line, message: OUTSIDE }];
    await writeFile(path, draft);
    const projects = new Map<string, TestedProject>();
    if (projectFile)
      projects.set(resolve(projectFile), { path: projectFile, folder, compiled: compileProject(project) });
    const read = await readTestFile(path, projects);
    // The scripts of a `source` lie beside the real file.
    const saved = fileInside(folder, name);
    const file =
      read.project.path === path
        ? { ...read, project: { ...read.project, folder: saved ? dirname(saved) : folder } }
        : read;
    const findings: TestFinding[] = [];
    const deadline = performance.now() + TIME_FOR_ALL;
    for (const test of file.tests) {
      if (performance.now() > deadline) break;
      const { fault, line } = await runTest(file, test, { confined: true });
      const dependsOnTime = fault?.kind === 'failure' || fault?.message.includes('on the open pages');
      const isDoubtful = dependsOnTime && skippedWaits.some((wait) => wait >= line && wait <= (fault?.line ?? 0));
      if (fault && !isDoubtful) findings.push({ kind: fault.kind, line: fault.line, message: fault.message });
      await breathe();
    }
    return findings;
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    const [, line = '1', message = ''] = /^(?::(?: line )?(\d+))?: (.*)$/s.exec(error.message.replace(path, '')) ?? [];
    return [{ kind: 'error', line: Number(line), message: message || error.message }];
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

function leavesFolder(folder: string, path: string): boolean {
  const name = relative(folder, path);
  return existsSync(path) ? !fileInside(folder, name) : /^\.\.([\\/]|$)/.test(name);
}

interface Draft {
  readonly draft: string;
  readonly skippedWaits: number[];
  /** The projects that it names. */
  readonly named: { readonly path: string; readonly line: number }[];
}

/** The same lines, fit to run from another folder, without screenshots and long waits. */
function draftOf(text: string, realPath: string): Draft {
  const document = parseDocument(text, { schema: 'failsafe' });
  const skippedWaits: number[] = [];
  const named: Draft['named'] = [];
  let [draft, at] = ['', 0];
  visit(document, {
    Pair(_, { key, value }, ancestors) {
      if (!isScalar(key) || !isScalar(value) || !key.range || !value.range || !value.value) return;
      const [[start], [, end], given] = [key.range, value.range, String(value.value)];
      const replace = (entry: string): void => {
        draft += text.slice(at, start) + entry + text.slice(start, end).replace(/[^\n]/g, '');
        at = end;
      };
      const isStep = isSeq(ancestors.at(-2));
      const time = isStep && key.value === 'wait' ? (parseDuration(given) ?? 0) : 0;
      const isLong = time > LONGEST_WAIT && time <= REFUSED_WAIT;
      const line = (): number => text.slice(0, start).split('\n').length;
      if (isLong) skippedWaits.push(line());
      if (isLong || (isStep && key.value === 'screenshot')) replace('wait: 0ms');
      else if (key.value === 'project' && ancestors.length === 2) {
        const path = besideFile(realPath, given);
        named.push({ path, line: line() });
        replace(`project: ${JSON.stringify(path)}`);
      }
    },
  });
  return { draft: draft + text.slice(at), skippedWaits, named };
}
