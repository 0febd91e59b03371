import type { Dirent } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { FileError } from '#shared/project/file-error.ts';
import { literalPattern } from '#shared/text/patterns.ts';
import { isFolder } from '../../files/disk/real-path.ts';

const TEST_FILE = /\.test\.ya?ml$/i;

/** The files that these arguments name, each once. Windows shells leave `*` to the program. */
export async function findTestFiles(args: readonly string[]): Promise<string[]> {
  const files = new Map<string, string>();
  for (const arg of args) {
    const matches = await expand(arg);
    const found: string[] = [];
    for (const path of matches) {
      if (await isFolder(path)) found.push(...(await below(path)).filter((file) => TEST_FILE.test(file)));
      else if (path === arg || /\.ya?ml$/i.test(path)) found.push(path);
    }
    if (found.length === 0) throw new FileError(arg, 'there is no .test.yaml file there.');
    for (const path of found) if (!files.has(resolve(path))) files.set(resolve(path), path);
  }
  return [...files.values()];
}

async function expand(pattern: string): Promise<string[]> {
  if (!pattern.includes('*')) return [pattern];
  const name = basename(pattern);
  const literals = name.split(/\*+/).map(literalPattern);
  const matcher = new RegExp(`^${literals.join('.*')}$`, 'i');
  const paths: string[] = [];
  for (const folder of await expand(dirname(pattern))) {
    if (name === '**') paths.push(folder, ...(await below(folder, true)));
    else
      for (const entry of await entriesOf(folder)) if (matcher.test(entry.name)) paths.push(join(folder, entry.name));
  }
  return paths;
}

/** The files at any depth, or else the folders. */
async function below(folder: string, folders = false): Promise<string[]> {
  const paths: string[] = [];
  for (const entry of await entriesOf(folder)) {
    const path = join(folder, entry.name);
    if (entry.isDirectory() === folders) paths.push(path);
    if (entry.isDirectory()) paths.push(...(await below(path, folders)));
  }
  return paths;
}

async function entriesOf(folder: string): Promise<Dirent[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(({ code }: NodeJS.ErrnoException) => {
    if (code === 'ENOENT' || code === 'ENOTDIR') return [];
    throw new FileError(folder, `the folder cannot be read (${code}).`);
  });
  return entries
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}
