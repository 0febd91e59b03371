import { lstat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { FileFault } from './fault.ts';

/**
 * Only Windows keeps others from replacing an open file. Elsewhere, and on some network drives, the one sign is the
 * program's lock file, and its next save would undo ours.
 */
export async function refuseIfOpenElsewhere(path: string): Promise<void> {
  const locks = { Excel: `~$${basename(path)}`, LibreOffice: `.~lock.${basename(path)}#` };
  for (const [program, lock] of Object.entries(locks)) {
    if (!(await lstat(join(dirname(path), lock)).catch(() => undefined))) continue;
    throw new FileFault(
      `the file is locked: it is open in ${program}. Close it there, or save under another name. If it is not open, delete the hidden file ${lock} beside it.`,
    );
  }
}
