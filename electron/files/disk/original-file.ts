import { link, mkdir, open, readFile, rename } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { withRetries } from './retry.ts';
import { removeTemporary, temporaryPath } from './temporary-files.ts';

/**
 * A file is more than its bytes: it has an access list, an owner, hard links, and streams such as the Mark of the Web.
 * A rename over it drops all that, and writing into it can be cut short. So a save does both in turn. It holds the
 * original by a second name, renames the new file over the first name, fills the original with the same bytes, and
 * renames that back. At every moment the first name stands for a whole file.
 */
export class OriginalFile {
  readonly #target: string;
  readonly #held: string;

  private constructor(target: string, held: string) {
    this.#target = target;
    this.#held = held;
  }

  /** Nothing on a drive without hard links. */
  static async hold(target: string): Promise<OriginalFile | undefined> {
    // The link has the file's age, by which it would pass for abandoned. A folder around it is new.
    const original = new OriginalFile(target, join(temporaryPath(dirname(target)), 'original'));
    try {
      await mkdir(dirname(original.#held));
      await link(target, original.#held);
      return original;
    } catch {
      await original.release();
      return undefined;
    }
  }

  /** Call it once the target holds `bytes`. It gives way to another program that has written the target since. */
  async putBack(bytes: Buffer): Promise<void> {
    await this.#fill(bytes);
    await withRetries(async () => {
      if ((await readFile(this.#target)).equals(bytes)) await rename(this.#held, this.#target);
    });
  }

  release(): Promise<void> {
    return removeTemporary(dirname(this.#held));
  }

  async #fill(bytes: Buffer): Promise<void> {
    const file = await withRetries(() => open(this.#held, 'r+'));
    const write = async (from: number, to: number): Promise<void> => {
      for (let at = from; at < to; ) at += (await file.write(bytes, at, to - at, at)).bytesWritten;
    };
    try {
      // The file grows first, so that a full disk leaves its other hard links with the old content.
      const { size } = await file.stat();
      await write(size, bytes.length).catch(async (error: unknown) => {
        await file.truncate(size);
        throw error;
      });
      await write(0, Math.min(size, bytes.length));
      await file.truncate(bytes.length);
      await file.sync();
    } finally {
      await file.close();
    }
  }
}
