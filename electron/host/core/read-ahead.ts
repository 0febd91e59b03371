import { resolve } from 'node:path';
import type { OpenOptions, ProjectFile } from '../../files/project-file.ts';
import { openUsableProject } from '../../files/usable-project.ts';

/** The reading of a file that the studio is about to ask for. */
export class ReadAhead {
  readonly #path: string;
  readonly #stop = new AbortController();
  #file: Promise<ProjectFile> | undefined;
  #onProgress: OpenOptions['onProgress'];

  constructor(path: string) {
    this.#path = resolve(path);
    this.#file = openUsableProject(path, {
      signal: this.#stop.signal,
      onProgress: (fraction) => this.#onProgress?.(fraction),
    });
    // Whoever asks for an unusable file is told.
    this.#file.catch(() => undefined);
  }

  /** Until it is taken. It fails if the file is unusable. */
  get file(): Promise<ProjectFile> | undefined {
    return this.#file;
  }

  /** Serves only the first question, and only with what is on the disk now. A reading under way follows `options`. */
  async take(path: string, options: OpenOptions = {}): Promise<ProjectFile | undefined> {
    const reading = this.#file;
    this.#file = undefined;
    if (path !== this.#path) this.#stop.abort();
    if (path !== this.#path || !reading) return undefined;
    this.#onProgress = options.onProgress;
    options.signal?.addEventListener('abort', () => this.#stop.abort());
    const file = await reading.catch(() => undefined);
    options.signal?.throwIfAborted();
    return (await file?.changedOnDisk().catch(() => 'unreadable')) === 'same' ? file : undefined;
  }
}
