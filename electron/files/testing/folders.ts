import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

/** Gives paths, each in an empty folder of its own that is removed after the calling file's tests. */
export function scratchPaths(): (name: string, content?: string | Uint8Array) => string {
  const root = mkdtempSync(join(tmpdir(), 'panelwright-'));
  afterAll(() => rmSync(root, { recursive: true }));
  return (name, content) => {
    const path = join(mkdtempSync(join(root, 'case-')), name);
    if (content !== undefined) writeFileSync(path, content);
    return path;
  };
}
