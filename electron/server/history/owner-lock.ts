import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { uptime } from 'node:os';
import { FileError } from '#shared/project/file-error.ts';
import { withRetriesSync } from '../../files/disk/retry.ts';
import { isRunning } from '../../system/is-running.ts';

/**
 * Makes this process the file's only user, and returns the function that lets go. SQLite's own lock is a directory
 * that names no owner and outlives a killed process, so a file beside it says whose it is.
 */
export function lockFile(path: string): () => void {
  const ownerPath = `${path}.owner`;
  const claim = (): void => writeFileSync(ownerPath, `${process.pid} ${startOf(process.pid)}`, { flag: 'wx' });
  try {
    claim();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    const [pid = '', start = ''] = readFileSync(ownerPath, 'utf8').split(' ');
    const sinceBoot = statSync(ownerPath).mtimeMs > Date.now() - uptime() * 1000;
    if (isRunning(Number(pid)) && (start ? startOf(Number(pid)) === start : sinceBoot)) {
      throw new FileError(path, `is in use by process ${pid}. Stop that, or give this server another --data folder.`);
    }
    remove(ownerPath);
    claim();
  }
  remove(`${path}.lock`);
  return () => remove(ownerPath);
}

function remove(path: string): void {
  withRetriesSync(() => rmSync(path, { recursive: true, force: true }));
}

/** Tells a process from a later one with its id, and from its own remains. Empty where the system does not say. */
function startOf(pid: number): string {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8')
      .replace(/^.*\) /s, '')
      .split(' ');
    return fields[0] === 'Z' ? '' : (fields[19] ?? '');
  } catch {
    return '';
  }
}
