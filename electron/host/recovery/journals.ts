import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { applyDelta, type Delta } from '#shared/diff/delta.ts';
import type { JournalInfo, JournalSource, JournalText } from '#shared/host/recovery-api.ts';
import type { Project } from '#shared/project/document.ts';
import { FileError } from '#shared/project/file-error.ts';
import { writePrivateFile } from '../../files/disk/private-file.ts';
import { withRetries } from '../../files/disk/retry.ts';
import { isRunning } from '../../system/is-running.ts';
import { deltaSchema, projectSchema, sideEditSchema } from '../core/project-schema.ts';

const FORMAT_VERSION = 1;
/** A browser lets a hidden window renew its hold only once a minute. */
const HOLD_MS = 75_000;
const [BASE, EDITS, HOLDER] = ['base.json', 'edits.json', 'holder'];

export const journalId = z.uuid();
export const sourceSchema = z.object({ name: z.string(), path: z.string().optional(), example: z.string().optional() });
export const textsSchema = z
  .array(sideEditSchema.extend({ kind: z.enum(['typed', 'text-form', 'followed']) }))
  .optional();
const editsSchema = z.object({ source: sourceSchema, time: z.number(), delta: deltaSchema, texts: textsSchema });

/** It is there, but is not what we wrote. */
function isDamage(error: unknown): boolean {
  return error instanceof SyntaxError || error instanceof z.ZodError || error instanceof RangeError;
}

/**
 * Unsaved work, a folder for each journal: the saved document, written once; the edits to it, replaced after each
 * edit; and the process that holds it. Several studios share the parent folder.
 */
export class Journals {
  readonly #folder: string;
  /** By journal: the browser profile of the window of this host that holds it. */
  readonly profiles = new Map<string, string | undefined>();

  constructor(folder: string) {
    this.#folder = folder;
  }

  /** False when there is no base to write against. */
  async write(
    id: string,
    source: JournalSource,
    delta: Delta,
    base?: Project,
    texts?: readonly JournalText[],
  ): Promise<boolean> {
    const store = (name: string, fields: object): Promise<void> =>
      writePrivateFile(this.#path(id, name), JSON.stringify({ version: FORMAT_VERSION, ...fields }));
    try {
      if (base) {
        await mkdir(this.#path(id), { recursive: true, mode: 0o700 });
        await store(BASE, { project: base });
      }
      if (!(await this.hold(id, true))) return false;
      await store(EDITS, { source, time: Date.now(), delta, texts });
      return true;
    } catch (error) {
      throw new FileError(this.#folder, `cannot be written (${(error as NodeJS.ErrnoException).code ?? error}).`);
    }
  }

  /** False when the journal is gone. */
  async hold(id: string, held: boolean): Promise<boolean> {
    if (!existsSync(this.#path(id, BASE))) return false;
    await withRetries(() => writeFile(this.#path(id, HOLDER), held ? String(process.pid) : ''));
    return true;
  }

  drop(id: string): Promise<void> {
    return withRetries(() => rm(this.#path(id), { recursive: true, force: true, maxRetries: 1 }));
  }

  async list(profile?: string): Promise<{ journals: JournalInfo[]; damaged: string[] }> {
    const journals: JournalInfo[] = [];
    const damaged: string[] = [];
    for (const id of await readdir(this.#folder).catch(() => [])) {
      if (!journalId.safeParse(id).success || (await this.#isHeldElsewhere(id, profile))) continue;
      try {
        const stored = await this.#stored(id, EDITS);
        // One of a later version is left for that version.
        if (Number(stored.version) > FORMAT_VERSION) continue;
        const { source, time } = editsSchema.parse(stored);
        journals.push({ id, source, time });
      } catch (error) {
        if (isDamage(error)) damaged.push(await this.#setAside(id));
      }
    }
    return { journals: journals.sort((a, b) => b.time - a.time), damaged };
  }

  async read(id: string): Promise<{ base: Project; delta: Delta; texts: readonly JournalText[] }> {
    if (!existsSync(this.#path(id, EDITS)))
      throw new FileError(this.#path(id), 'this unsaved work is no longer there.');
    try {
      const { delta, texts = [] } = editsSchema.parse(await this.#stored(id, EDITS));
      const base = projectSchema.parse((await this.#stored(id, BASE)).project);
      applyDelta(base, delta);
      return { base, delta, texts };
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (!isDamage(error) && code !== 'ENOENT') throw new FileError(this.#path(id), `cannot be read (${code}).`);
      throw new FileError(await this.#setAside(id), 'this unsaved work is damaged, and cannot be restored.');
    }
  }

  #path(id: string, name = ''): string {
    return join(this.#folder, id, name);
  }

  async #stored(id: string, name: string): Promise<Record<string, unknown>> {
    return z
      .record(z.string(), z.unknown())
      .parse(JSON.parse(await withRetries(() => readFile(this.#path(id, name), 'utf8'))));
  }

  /** Whether a window of this host still lives is known to its own browser profile, so there the studio judges that. */
  async #isHeldElsewhere(id: string, profile: string | undefined): Promise<boolean> {
    const path = this.#path(id, HOLDER);
    const [pid, stats] = await Promise.all([readFile(path, 'utf8').then(Number), stat(path)]).catch(() => []);
    return (
      pid !== undefined &&
      stats !== undefined &&
      (pid !== process.pid || (this.profiles.get(id) ?? profile) !== profile) &&
      isRunning(pid) &&
      Date.now() - stats.mtimeMs < HOLD_MS
    );
  }

  async #setAside(id: string): Promise<string> {
    const aside = `${this.#path(id)}.damaged`;
    return withRetries(() => rename(this.#path(id), aside)).then(
      () => aside,
      () => this.#path(id),
    );
  }
}
