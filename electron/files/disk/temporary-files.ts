import { randomBytes } from 'node:crypto';
import { readdir, rm, stat } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { isRunning } from '../../system/is-running.ts';
import { sha256 } from '../../system/sha256.ts';
import { withRetries } from './retry.ts';

/** A folder may be shared between machines, and a process id means something on its own machine only. */
const MACHINE = sha256(hostname()).slice(0, 6);
const NAME = /^\.panelwright-(?:([\da-f]{6})-(\d+)-)?[\da-f]{12}\.tmp$/;
const ABANDONED_MS = 3_600_000;

export function temporaryPath(folder: string): string {
  return join(folder, `.panelwright-${MACHINE}-${process.pid}-${randomBytes(6).toString('hex')}.tmp`);
}

/** Never fails: what stays is removed by a later save. */
export async function removeTemporary(path: string): Promise<void> {
  await withRetries(() => rm(path, { recursive: true, force: true })).catch(() => undefined);
}

/** Removes what saves and exports left behind when their process was killed. */
export async function removeAbandoned(folder: string): Promise<void> {
  const names = await readdir(folder).catch(() => []);
  await Promise.allSettled(
    names.map(async (name) => {
      const match = NAME.exec(name);
      if (!match) return;
      const path = join(folder, name);
      const hasEnded = match[1] === MACHINE && !isRunning(Number(match[2]));
      if (hasEnded || Date.now() - (await stat(path)).mtimeMs > ABANDONED_MS) await rm(path, { recursive: true });
    }),
  );
}
