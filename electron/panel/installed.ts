// The server runs a copy of the project in its data folder. So it serves no other file, a half-copied update does no harm,
// and the last project without errors is still there after a restart.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { FileError } from '#shared/project/file-error.ts';
import { readStored } from '../files/disk/stored-file.ts';
import { causeOf, flushFolder, makeFolder, writeDurably } from '../server/data/durable.ts';
import { PROJECT_FILE, type Revision } from './revision.ts';

const RECORD = 'current.json';

const rootOf = (dataFolder: string): string => join(dataFolder, 'project');

/** The copy of the last project from this path that had no errors. */
export function lastGoodCopy(dataFolder: string, path: string): string | undefined {
  const { source, revision, isGood } = readStored(join(rootOf(dataFolder), RECORD)) ?? {};
  const fits = source === resolve(path) && isGood === true && /^[\da-f]+$/.test(String(revision));
  return fits ? join(rootOf(dataFolder), String(revision), PROJECT_FILE) : undefined;
}

function holds(path: string, bytes: Uint8Array): boolean {
  try {
    return readFileSync(path).equals(bytes);
  } catch {
    return false;
  }
}

/** Gives the copy's project file. Throws a `FileError`, and then leaves the earlier copy as it is. */
export function install(dataFolder: string, path: string, { id, files, errors }: Revision): string {
  const [root, folder] = [rootOf(dataFolder), join(rootOf(dataFolder), id)];
  const record = `${JSON.stringify({ version: 1, source: resolve(path), revision: id, isGood: errors.length === 0 })}\n`;
  try {
    const missing = [...files].filter(([name, bytes]) => !holds(join(folder, name), bytes));
    for (const [name, bytes] of missing) {
      makeFolder(dirname(join(folder, name)));
      writeFileSync(join(folder, name), bytes, { flush: true });
    }
    for (const changed of new Set(missing.map(([name]) => dirname(join(folder, name))))) flushFolder(changed);
    if (!holds(join(root, RECORD), Buffer.from(record))) writeDurably(join(root, RECORD), record);
  } catch (error) {
    if (readStored(join(root, RECORD))?.revision !== id) rmSync(folder, { recursive: true, force: true });
    throw new FileError(root, `cannot be written (${causeOf(error)}).`);
  }
  return join(folder, PROJECT_FILE);
}

export function removeOtherCopies(dataFolder: string, id: string): void {
  try {
    for (const name of readdirSync(rootOf(dataFolder)))
      if (name !== id && /^[\da-f]{16}$/.test(name)) rmSync(join(rootOf(dataFolder), name), { recursive: true });
  } catch {
    // Windows keeps a file that is being read. The next update tries again.
  }
}
