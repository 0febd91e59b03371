import { createHash } from 'node:crypto';
import { dirname, join, posix, resolve } from 'node:path';
import { problemsOf } from '#shared/checks/checks.ts';
import { type CompiledProject, compileProject, serverScriptFiles } from '#shared/compile/compile.ts';
import type { Problem } from '#shared/compile/problems.ts';
import { fileKey } from '#shared/project/player-document.ts';
import { isScriptName } from '#shared/scripts/message.ts';
import { PANEL_PATHS } from '../export/panel/paths.ts';
import { projectFolder } from '../export/panel/project-folder.ts';
import { fileInside } from '../files/disk/inside-folder.ts';
import { stampOf } from '../files/disk/stamp.ts';
import { decodeText } from '../files/disk/text-encoding.ts';
import { readNamedFile } from '../files/folder/images.ts';
import { folderOfProject } from '../files/folder/text-files.ts';
import { openUsableProject } from '../files/usable-project.ts';

/** One state of a project with the files that it names. */
export interface Revision {
  /** Changes with the content. */
  readonly id: string;
  readonly compiled: CompiledProject;
  /** By their paths from the project's folder. The project itself is `PROJECT_FILE`, in its text form. */
  readonly files: ReadonlyMap<string, Uint8Array>;
  /** The addresses that its display scripts write in plain strings. */
  readonly written: readonly string[];
  readonly errors: readonly Problem[];
  readonly notices: readonly string[];
}

export const PROJECT_FILE = posix.basename(PANEL_PATHS.project);

/** Throws a `FileError` for a file that is no project. */
export async function readRevision(path: string): Promise<Revision> {
  const { project, notices } = await openUsableProject(path);
  const compiled = compileProject(project);
  const place = folderOfProject(path);
  const job = { project, compiled, place, name: '', extension: '', progress: () => Promise.resolve() };
  const exported = await projectFolder(job);
  const files = new Map(Array.from(exported.files, ([name, bytes]) => [name.slice(name.indexOf('/') + 1), bytes]));
  const hash = createHash('sha256');
  for (const [name, bytes] of files) hash.update(`${name}\0${bytes.length}\0`).update(bytes);
  const unusable = [];
  for (const { name } of compiled.images) {
    if (exported.usable.has(name)) continue;
    const file = await readNamedFile(place, name);
    if (!file || 'fault' in file) unusable.push({ name, ...(file && { fault: file.fault }) });
  }
  const { problems, written } = await scriptsOf({ compiled, files });
  const errors = [...problemsOf(compiled, unusable), ...problems].filter(({ severity }) => severity === 'error');
  return { id: hash.digest('hex').slice(0, 16), compiled, files, written, errors, notices };
}

async function scriptsOf({
  compiled,
  files,
}: Pick<Revision, 'compiled' | 'files'>): Promise<{ problems: Problem[]; written: string[] }> {
  const scripts = [...files].flatMap(([name, bytes]) =>
    isScriptName(name) ? { name, text: decodeText(Buffer.from(bytes)) } : [],
  );
  if (scripts.length === 0) return { problems: [], written: [] };
  const { readingOf, sideProblems } = await import('#shared/side-files/index.ts');
  const onServer = new Set(serverScriptFiles(compiled).map(fileKey));
  const written = scripts
    .filter(({ name }) => !onServer.has(fileKey(name)))
    .flatMap((script) =>
      readingOf(compiled, script).mentions.flatMap(({ isWritten, name }) => (isWritten ? name : [])),
    );
  return { problems: [...sideProblems(compiled, scripts)], written };
}

/** Gives a text that changes when the project or one of these files does. */
export function stamper(path: string, names: readonly string[]): () => string {
  const folder = dirname(resolve(path));
  const paths = [path, ...new Set(names.map((name) => fileInside(folder, name) ?? join(folder, name)))];
  return () => paths.map(stampOf).join();
}

export const namesIn = ({ compiled, files }: Revision): string[] => [
  ...compiled.images.map(({ name }) => name),
  ...[...files.keys()].filter((name) => name !== PROJECT_FILE),
];
