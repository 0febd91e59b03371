import { statSync } from 'node:fs';

/** A text that changes with the file. Nothing for one that is not there. */
export function stampOf(path: string): string | undefined {
  try {
    const { ino, ctimeMs, mtimeMs, size } = statSync(path);
    return `${ino} ${ctimeMs} ${mtimeMs} ${size}`;
  } catch {
    return undefined;
  }
}
