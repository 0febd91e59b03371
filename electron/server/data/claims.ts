// A claim is an empty file whose name says which process made it. So it can be made on a full disk, is never half
// written, and is known to be over when that process is gone.
import { readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { uptime } from 'node:os';
import { join } from 'node:path';
import { withRetriesSync } from '../../files/disk/retry.ts';
import { isRunning } from '../../system/is-running.ts';

/** A server or a restore owns the folder. A backup only asks the server to leave the history's main file alone. */
type Purpose = 'owner' | 'backup';

const NAME = /^(owner|backup)-(\d+)-(\d*)-([\da-f]*)\.lock$/;

const RENEWED_WITHIN = 20_000;

const isClaim = (name: string): boolean => NAME.test(name);

/** Returns the function that ends the claim. Throws EEXIST if this process has it already. */
export function claim(folder: string, purpose: Purpose): () => void {
  const path = join(folder, ownName(purpose));
  if (!isLive(path, ownName(purpose))) remove(path);
  writeFileSync(path, '', { flag: 'wx' });
  return () => remove(path);
}

/** The ids of the running processes that claim to own the folder. */
export function ownersOf(folder: string): number[] {
  return readdirSync(folder).flatMap((name) => {
    const [, kind, pid] = NAME.exec(name) ?? [];
    return kind === 'owner' && isLive(join(folder, name), name) ? Number(pid) : [];
  });
}

/** It is renewed all the time, since a server in a container or a sandbox may not see the backup's process. */
export function claimForBackup(folder: string): () => void {
  const path = join(folder, ownName('backup'));
  const attempt = (step: () => void): void => {
    try {
      step();
    } catch {
      // A folder that can only be read is backed up too. If a server changes it meanwhile, the backup notices.
    }
  };
  attempt(() => claim(folder, 'backup'));
  const timer = setInterval(() => attempt(() => utimesSync(path, new Date(), new Date())), RENEWED_WITHIN / 10);
  return () => {
    clearInterval(timer);
    attempt(() => remove(path));
  };
}

export function isBackupRunning(folder: string): boolean {
  const renewedAt = (name: string): number => statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return readdirSync(folder).some(
    (name) => NAME.exec(name)?.[1] === 'backup' && Math.abs(Date.now() - renewedAt(name)) < RENEWED_WITHIN,
  );
}

export function removeEndedClaims(folder: string): void {
  for (const name of readdirSync(folder))
    if (isClaim(name) && !isLive(join(folder, name), name)) remove(join(folder, name));
}

/** Whether the process that wrote the file still runs. Where the system gives no start, the file's age must do. */
export function isWriterRunning(path: string, pid: number, start: string): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats || !isRunning(pid)) return false;
  return start ? startOf(pid) === start : stats.mtimeMs > Date.now() - uptime() * 1000;
}

function ownName(purpose: Purpose): string {
  return `${purpose}-${process.pid}-${startOf(process.pid)}-${bootId()}.lock`;
}

function isLive(path: string, name: string): boolean {
  const [, , pid, start = '', boot] = NAME.exec(name) ?? [];
  // A machine that boots in the same way each time can give a process the same id at the same moment.
  return boot === bootId() && isWriterRunning(path, Number(pid), start);
}

function remove(path: string): void {
  withRetriesSync(() => rmSync(path, { force: true }));
}

function systemText(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

const bootId = (): string => systemText('/proc/sys/kernel/random/boot_id').slice(0, 8);

/** Tells a process from a later one with its id, and from its own remains. Empty where the system does not say. */
function startOf(pid: number): string {
  const fields = systemText(`/proc/${pid}/stat`)
    .replace(/^.*\) /s, '')
    .split(' ');
  return fields[0] === 'Z' ? '' : (fields[19] ?? '');
}
