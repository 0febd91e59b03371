import type { Dirent } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, extname, join, resolve, sep } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { FolderListing } from '#shared/host/file-api.ts';
import { FileError } from '#shared/project/file-error.ts';
import { PROJECT_EXTENSIONS } from '../files/project-file.ts';

const DRIVE_WAIT_MS = 300;
const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such folder.',
  ENOTDIR: 'is not a folder.',
  EACCES: 'you may not read this folder.',
  EPERM: 'you may not read this folder.',
};

const byName = new Intl.Collator('en', { numeric: true }).compare;

export async function isFolder(path: string): Promise<boolean> {
  return (await stat(path).catch(() => undefined))?.isDirectory() ?? false;
}

async function drives(): Promise<FolderListing['places']> {
  if (process.platform !== 'win32') return [];
  const all = [...'CDEFGHIJKLMNOPQRSTUVWXYZ'].map((letter) => ({ name: `${letter}:`, path: `${letter}:\\` }));
  // A network drive that has lost its server takes many seconds to say so.
  const timeUp = sleep(DRIVE_WAIT_MS, false);
  const present = await Promise.all(all.map(({ path }) => Promise.race([isFolder(path), timeUp])));
  return all.filter((_, index) => present[index]);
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
