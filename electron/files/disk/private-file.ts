// Our own files, such as settings and journals. They may hold passwords, and a crash leaves the old one or the new one.
import { renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { rename, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { realPathSync } from './real-path.ts';
import { withRetries, withRetriesSync } from './retry.ts';
import { removeTemporary, temporaryPath } from './temporary-files.ts';

const OWNER_ONLY = 0o600;

export async function writePrivateFile(path: string, text: string): Promise<void> {
  const temporary = temporaryPath(dirname(path));
  try {
    await writeFile(temporary, text, { flag: 'wx', mode: OWNER_ONLY, flush: true });
    await withRetries(() => rename(temporary, path));
  } catch (error) {
    await removeTemporary(temporary);
    throw error;
  }
}

/** A file that is there keeps its mode, and a link to it stays a link. */
export function writePrivateFileSync(path: string, text: string): void {
  const old = statSync(path, { throwIfNoEntry: false });
  const target = old ? realPathSync(path) : path;
  const temporary = temporaryPath(dirname(target));
  try {
    writeFileSync(temporary, text, { flag: 'wx', mode: old?.mode ?? OWNER_ONLY, flush: true });
    withRetriesSync(() => renameSync(temporary, target));
  } catch (error) {
    withRetriesSync(() => rmSync(temporary, { force: true }));
    throw error;
  }
}
