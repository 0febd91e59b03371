import type { Dirent } from 'node:fs';
import { mkdir, readdir } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, extname, join, resolve, sep } from 'node:path';
import type { FolderListing } from '#shared/host/file-api.ts';
import { FileError } from '#shared/project/file-error.ts';
import { isFolder } from '../files/disk/real-path.ts';
import { PROJECT_EXTENSIONS } from '../files/extensions.ts';
import { driveLister } from './drives.ts';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such folder.',
  ENOTDIR: 'is not a folder.',
  EACCES: 'you may not read this folder.',
  EPERM: 'you may not read this folder.',
};

const byName = new Intl.Collator('en', { numeric: true }).compare;

const driveLetters = driveLister(isFolder);

async function drives(): Promise<FolderListing['places']> {
  const letters = process.platform === 'win32' ? await driveLetters() : [];
  return letters.map((letter) => ({ name: `${letter}:`, path: `${letter}:\\` }));
}

/** One new folder in an existing one. */
export async function makeFolder(path: string): Promise<FolderListing> {
  await mkdir(path).catch(({ code = '' }: NodeJS.ErrnoException) => {
    throw new FileError(path, code === 'EEXIST' ? 'is there already.' : `cannot be made (${code}).`);
  });
  return listFolder(path);
}

async function entriesOf(folder: string): Promise<Dirent[]> {
  try {
    return await readdir(folder, { withFileTypes: true });
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    throw new FileError(folder, CAUSES[code] ?? `cannot be read (${code}).`);
  }
}

/** Folders first, then project files; without hidden files and Excel's lock files. */
export async function listFolder(folder: string): Promise<FolderListing> {
  const path = resolve(folder);
  const shown = (await entriesOf(path)).filter(({ name }) => !/^(\.|~\$)/.test(name));
  const entries = await Promise.all(
    shown.map(async (entry) => {
      const entryPath = join(path, entry.name);
      const isLinkedFolder = entry.isSymbolicLink() && (await isFolder(entryPath));
      return { name: entry.name, path: entryPath, folder: entry.isDirectory() || isLinkedFolder };
    }),
  );
  return {
    path,
    ...(dirname(path) !== path && { parent: dirname(path) }),
    separator: sep,
    places: [{ name: 'Home', path: homedir() }, ...(await drives())],
    entries: entries
      .filter((entry) => entry.folder || PROJECT_EXTENSIONS.includes(extname(entry.name).slice(1).toLowerCase()))
      .sort((a, b) => Number(b.folder) - Number(a.folder) || byName(a.name, b.name)),
  };
}
