import { dirname, isAbsolute, join, resolve } from 'node:path';
import { LineCounter, parseDocument } from 'yaml';
import { type CompiledProject, compileProject } from '#shared/compile/compile.ts';
import { FileError } from '#shared/project/file-error.ts';
import { findProjectSheet } from '#shared/project/project-sheet.ts';
import { parseText } from '#shared/project/text-form/parse.ts';
import { readBytes } from '../../files/disk/disk.ts';
import { withFileName } from '../../files/disk/fault.ts';
import { checkBytes } from '../../files/disk/limits.ts';
import { decodeText } from '../../files/disk/text-encoding.ts';
import { openUsableProject } from '../../files/usable-project.ts';
import { Field, QUOTE_HINT, TestFault } from './field.ts';

const MAX_TEST_FILE_BYTES = 5 * 1024 * 1024;

export interface TestedProject {
  /** Of the test file, when that holds the project. */
  readonly path: string;
  /** Where its scripts and images are. */
  readonly folder: string | undefined;
  readonly compiled: CompiledProject;
}

export interface ScreenTest {
  readonly name: string;
  /** Read as the test runs, so that a fault in it fails no other. */
  readonly body: Field;
}

export interface TestFile {
  readonly path: string;
  readonly project: TestedProject;
  readonly tests: readonly ScreenTest[];
}

/** Throws a `FileError` when the file is unusable. Files that share `projects` compile each project once. */
export async function readTestFile(path: string, projects = new Map<string, TestedProject>()): Promise<TestFile> {
  try {
    const bytes = await readBytes(path);
    checkBytes(bytes.length, MAX_TEST_FILE_BYTES, 'the file has');
    const parsed = parseTestFile(decodeText(bytes));
    return { path, project: await projectOf(parsed, path, projects), tests: parsed.tests };
  } catch (error) {
    throw error instanceof TestFault
      ? new FileError(`${path}:${error.line}`, error.message)
      : withFileName(error, path);
  }
}

/** Throws a `TestFault` when the file is unusable. */
export function parseTestFile(text: string): { root: Field; tests: ScreenTest[]; project?: Field; source?: Field } {
  const root = parse(text);
  if (!root.isMap) throw root.error('This is no test file: it needs "tests", and "project" or "source".');
  const { tests, project, source } = root.fields(['tests'], ['project', 'source']);
  const bodies = tests.items('A test');
  if (bodies.length === 0) throw tests.error('There are no tests.');
  if (project && source) throw source.error('Give either "project" or "source", not both.');
  return { root, project, source, tests: bodies.map((body) => ({ name: nameOf(body), body })) };
}

/** The project that the test file at `path` names or holds. */
export async function projectOf(
  { root, project, source }: ReturnType<typeof parseTestFile>,
  path: string,
  projects: Map<string, TestedProject>,
): Promise<TestedProject> {
  if (project) return openProject(project, path, projects);
  if (source) return compileSource(source, path);
  throw root.error('The file needs "project" or "source".');
}

/** A path as a test file gives it, with either kind of slash. */
export function besideFile(file: string, path: string): string {
  return isAbsolute(path) ? path : join(dirname(file), path.replaceAll('\\', '/'));
}

function parse(text: string): Field {
  const lines = new LineCounter();
  const document = parseDocument(text.replace(/\r\n?/g, '\n'), {
    schema: 'failsafe',
    lineCounter: lines,
    prettyErrors: false,
  });
  const [fault] = document.errors;
  if (fault) {
    const cause = fault.code === 'MULTIPLE_DOCS' ? 'a second document starts here' : fault.message;
    const hint = /[{,]\s*\w+: #[\da-f]{6}/i.test(text) ? ` ${QUOTE_HINT}` : '';
    throw new TestFault('error', lines.linePos(fault.pos[0]).line, `This is not valid YAML: ${cause}.${hint}`);
  }
  return new Field('The file', 1, document.contents, { document, lines });
}

async function openProject(field: Field, file: string, projects: Map<string, TestedProject>): Promise<TestedProject> {
  const path = besideFile(file, field.text());
  try {
    const project = projects.get(resolve(path)) ?? {
      path,
      folder: dirname(resolve(path)),
      compiled: compileProject((await openUsableProject(path)).project),
    };
    projects.set(resolve(path), project);
    return project;
  } catch (error) {
    throw error instanceof FileError ? field.error(error.message) : error;
  }
}

function compileSource(source: Field, path: string): TestedProject {
  // The empty lines make a message count lines as the test file does.
  const project = parseText('\n'.repeat(source.line) + source.text(), path);
  if (!findProjectSheet(project)) throw source.error('The source has no [Project] sheet.');
  return { path, folder: dirname(resolve(path)), compiled: compileProject(project) };
}

function nameOf(body: Field): string {
  const unnamed = `the test at line ${body.line}`;
  try {
    return (
      body
        .entries()
        .find(({ name }) => name === 'name')
        ?.text() || unnamed
    );
  } catch (error) {
    // Running the test reports it.
    if (error instanceof TestFault) return unnamed;
    throw error;
  }
}
