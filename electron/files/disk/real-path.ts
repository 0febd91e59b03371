import { realpath as realpathByLinks, realpathSync } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { promisify } from 'node:util';

// The system's own call also gives a name's true spelling, but some RAM, network and cloud drives do not have it.
// Node's other way follows the links one by one, and works on every drive.

export function realPathSync(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return realpathSync(path);
  }
}

export function realPath(path: string): Promise<string> {
  return realpath(path).catch(() => promisify(realpathByLinks)(path));
}

export async function isFolder(path: string): Promise<boolean> {
  return (await stat(path).catch(() => undefined))?.isDirectory() ?? false;
}
