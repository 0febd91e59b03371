import type { Dirent } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';

/** A project may lie in a home folder or at the top of a drive, which must not be searched whole. */
interface Bounds {
  /** Counting the root. */
  readonly folders: number;
  readonly depth?: number;
  /** A folder below the root that holds a file of this name is passed over. */
  readonly unlessHolding?: string;
}

interface Found {
  /** From the root, with forward slashes. */
  readonly path: string;
  readonly entry: Dirent;
}

/** What each folder holds besides folders, nearer folders first. Hidden names are left out, and links not followed. */
export async function* walk(
  root: string,
  { folders, depth = Infinity, unlessHolding }: Bounds,
): AsyncGenerator<Found[]> {
  const queue = [{ prefix: '', level: 0 }];
  for (const { prefix, level } of queue) {
    const entries = await readdir(join(root, prefix), { withFileTypes: true }).catch(() => []);
    if (level > 0 && entries.some(({ name }) => name === unlessHolding)) continue;
    const found: Found[] = [];
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
      const path = prefix + entry.name;
      if (!entry.isDirectory()) found.push({ path, entry });
      else if (level < depth && queue.length < folders) queue.push({ prefix: `${path}/`, level: level + 1 });
    }
    yield found;
  }
}
