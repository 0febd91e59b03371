import type { Change } from '#shared/diff/change.ts';
import { compareProjects } from '#shared/diff/changes.ts';
import type { Project } from '#shared/project/document.ts';
import { FileError } from '#shared/project/file-error.ts';
import { openProjectFile } from '../../files/project-file.ts';
import type { ExitStatus } from '../support/exit-status.ts';
import { printable } from '../support/problem-text.ts';

interface DiffOptions {
  readonly json?: boolean;
}

/** Git's name, on every system, for the side on which a file does not exist. */
const NO_FILE = '/dev/null';
/** Path, old file, hash and mode, new file, hash and mode; after a rename also the new path and a note. */
const GIT_ARGUMENT_COUNTS = [7, 9];

async function read(path: string): Promise<Project> {
  return path === NO_FILE ? { sheets: [] } : (await openProjectFile(path)).project;
}

async function compare(before: string, after: string): Promise<Change[]> {
  return compareProjects(await read(before), await read(after));
}

function print(changes: readonly Change[], { json }: DiffOptions): void {
  if (json)
    console.log(
      JSON.stringify(
        changes.map(({ sheetId: _sheet, rowId: _row, ...change }) => change),
        null,
        2,
      ),
    );
  else if (changes.length > 0) console.log(changes.map(({ text }) => printable(text)).join('\n'));
}

/** Git stops at any status but 0, so a version that cannot be read is only mentioned. */
async function diffForGit(args: readonly string[], options: DiffOptions): Promise<ExitStatus> {
  const [path = '', before = '', , , after = '', , , newPath = path] = args;
  if (!options.json) console.log(printable(`diff --panelwright a/${path} b/${newPath}`));
  try {
    const changes = await compare(before, after);
    if (changes.length === 0 && !options.json) console.log('No cell has another value.');
    print(changes, options);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    console.error(printable(`${error.file === before ? `a/${path}` : `b/${newPath}`}: ${error.detail}`));
  }
  return 0;
}

export async function diff(paths: readonly string[], options: DiffOptions): Promise<ExitStatus> {
  if (GIT_ARGUMENT_COUNTS.includes(paths.length)) return diffForGit(paths, options);
  const [before = '', after] = paths;
  // During a merge, git names a file that is in conflict by its path alone.
  if (paths.length === 1 && process.env.GIT_DIFF_PATH_TOTAL) {
    console.log(printable(`${before} is not merged yet.`));
    return 0;
  }
  if (after === undefined || paths.length > 2) {
    console.error(`panelwright: diff compares two files, and was given ${paths.length}.`);
    return 2;
  }
  const changes = await compare(before, after);
  print(changes, options);
  return changes.length > 0 ? 1 : 0;
}
