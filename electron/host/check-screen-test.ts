import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { isScalar, isSeq, parseDocument, visit } from 'yaml';
import { DAY } from '#shared/base/clock.ts';
import { compileProject } from '#shared/compile/compile.ts';
import type { TestFinding } from '#shared/host/side-file-api.ts';
import type { Project } from '#shared/project/document.ts';
import { FileError } from '#shared/project/file-error.ts';
import { parseDuration } from '#shared/text/numbers.ts';
import { fileInside } from '../files/disk/inside-folder.ts';
import type { ProjectFolder } from '../files/folder/text-files.ts';
import { TestFault } from '../screen/runner/field.ts';
import { runTest } from '../screen/runner/run-test.ts';
import { besideFile, parseTestFile, projectOf, type TestedProject, type TestFile } from '../screen/runner/test-file.ts';

// This runs at each pause in typing, so it must be short.
const LONGEST_WAIT = 60_000;
const TIME_FOR_ALL = 3000;
const REFUSED_WAIT = DAY;
const OUTSIDE = "The studio reads no project outside this one's folder.";

export interface DraftCheck {
  readonly place: ProjectFolder;
  /** Of the test file, from the folder. */
  readonly name: string;
  readonly text: string;
  /** As it is in the studio. It stands in for its file. */
  readonly project: Project;
}

/** The runner's first fault in each test, or the one that makes the file unusable. */
export async function checkScreenTest(check: DraftCheck): Promise<TestFinding[]> {
  const path = join(check.place.folder, check.name);
  try {
    const { draft, skippedWaits } = draftOf(check.text);
    const file = await testFileOf(draft, path, check);
    const findings: TestFinding[] = [];
    const deadline = performance.now() + TIME_FOR_ALL;
    for (const test of file.tests) {
      if (performance.now() > deadline) break;
      const { fault, line } = await runTest(file, test, { confined: true });
      const isDoubtful =
        fault?.dependsOnTime && skippedWaits.some((wait) => wait >= line && wait <= (fault?.line ?? 0));
      if (fault && !isDoubtful) findings.push({ kind: fault.kind, line: fault.line, message: fault.message });
    }
    return findings;
  } catch (error) {
    if (error instanceof TestFault) return [{ kind: 'error', line: error.line, message: error.message }];
    if (!(error instanceof FileError)) throw error;
    const isOwn = error.file === path;
    return [{ kind: 'error', line: (isOwn && error.line) || 1, message: isOwn ? error.reason : error.message }];
  }
}

async function testFileOf(text: string, path: string, { place, name, project }: DraftCheck): Promise<TestFile> {
  const { folder, projectFile } = place;
  const parsed = parseTestFile(text);
  const projects = new Map<string, TestedProject>();
  if (parsed.project) {
    const named = resolve(besideFile(path, parsed.project.text()));
    if (named === projectFile) projects.set(named, { path: named, folder, compiled: compileProject(project) });
    else if (leavesFolder(folder, named)) throw parsed.project.error(OUTSIDE);
  }
  const tested = await projectOf(parsed, path, projects);
  // The scripts of a `source` lie beside the file, unless its name leads out of the folder.
  const saved = fileInside(folder, name);
  const beside = saved ? dirname(saved) : folder;
  return { path, tests: parsed.tests, project: parsed.source ? { ...tested, folder: beside } : tested };
}

function leavesFolder(folder: string, path: string): boolean {
  const name = relative(folder, path);
  return existsSync(path) ? !fileInside(folder, name) : /^\.\.([\\/]|$)/.test(name);
}

/** The same lines without screenshots and long waits, and the lines of those waits. */
function draftOf(text: string): { draft: string; skippedWaits: number[] } {
  const document = parseDocument(text, { schema: 'failsafe' });
  const skippedWaits: number[] = [];
  let [draft, at] = ['', 0];
  visit(document, {
    Pair(_, { key, value }, ancestors) {
      if (!isScalar(key) || !isScalar(value) || !key.range || !value.range || !value.value) return;
      const [[start], [, end], given] = [key.range, value.range, String(value.value)];
      if (!isSeq(ancestors.at(-2))) return;
      const time = key.value === 'wait' ? (parseDuration(given) ?? 0) : 0;
      const isLong = time > LONGEST_WAIT && time <= REFUSED_WAIT;
      if (!isLong && key.value !== 'screenshot') return;
      if (isLong) skippedWaits.push(text.slice(0, start).split('\n').length);
      draft += `${text.slice(at, start)}wait: 0ms${text.slice(start, end).replace(/[^\n]/g, '')}`;
      at = end;
    },
  });
  return { draft: draft + text.slice(at), skippedWaits };
}
