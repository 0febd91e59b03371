import { stat } from 'node:fs/promises';
import type { FileState } from '#shared/host/file-api.ts';
import type { ProjectFile } from '../../files/project-file.ts';

/** Excel saves by renaming, and git deletes before it writes: a file counts once it has been left alone this long. */
const QUIET_MS = 300;

/**
 * Follows a file by looking at its path when asked. Unlike change events, that also works on network drives, and after
 * the file or its folder was replaced. The bytes are compared only once for each write.
 */
export class FileWatch {
  readonly #path: string;
  readonly #file: ProjectFile;
  #seen: { readonly stamp: string; readonly since: number; state?: FileState['state'] } | undefined;

  constructor(path: string, file: ProjectFile) {
    this.#path = path;
    this.#file = file;
  }

  async state(): Promise<FileState> {
    const stats = await stat(this.#path).catch(() => undefined);
    const stamp = stats ? [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join() : 'missing';
    if (this.#seen?.stamp !== stamp) this.#seen = { stamp, since: performance.now() };
    const seen = this.#seen;
    // A file that is locked just now is looked at again the next time.
    if (performance.now() - seen.since >= QUIET_MS)
      seen.state ??= await this.#file.changedOnDisk().catch(() => undefined);
    return { state: seen.state ?? 'settling', stamp };
  }
}
