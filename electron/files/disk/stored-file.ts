import { copyFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { z } from 'zod';
import { FileError } from '#shared/project/file-error.ts';
import { writePrivateFileSync } from './private-file.ts';
import { withRetriesSync } from './retry.ts';
import { decodeText } from './text-encoding.ts';

type Fields = Record<string, unknown>;

const FORMAT_VERSION = 1;
export const anyFields = z.record(z.string(), z.unknown());

/** The fields of one of our own JSON files. `undefined` when it is missing or damaged. */
export function readStored(path: string): Fields | undefined {
  try {
    const bytes = withRetriesSync(() => readFileSync(path));
    return anyFields.parse(JSON.parse(decodeText(bytes).replace(/^\uFEFF/, '')));
  } catch {
    return undefined;
  }
}

/**
 * Changes some fields and keeps the others, which a later version or another running studio may have written.
 * A damaged file is kept beside the new one.
 */
export function updateStored(path: string, change: (stored: Fields) => Fields): void {
  const stored = readStored(path);
  const fields = { version: FORMAT_VERSION, ...stored, ...change(stored ?? {}) };
  try {
    mkdirSync(dirname(path), { recursive: true });
    if (!stored && existsSync(path)) withRetriesSync(() => copyFileSync(path, `${path}.damaged`));
    writePrivateFileSync(path, `${JSON.stringify(fields, null, 2)}\n`);
  } catch (error) {
    throw new FileError(path, `cannot be written (${(error as NodeJS.ErrnoException).code ?? error}).`);
  }
}
