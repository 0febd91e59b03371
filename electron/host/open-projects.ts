import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { HTTPException } from 'hono/http-exception';
import type { FileApi, OpenedProject, SaveOutcome } from '#shared/host/file-api.ts';
import { isSameFile } from '../files/disk.ts';
import { newProjectFile, type ProjectFile } from '../files/project-file.ts';
import { examplePath } from './examples.ts';
import { takeImagesAlong } from './take-images.ts';
import type { ProjectFolder } from './text-files.ts';
import { openUsableProject } from './usable-project.ts';

type SaveRequest = Parameters<FileApi['save']>[0];

interface Entry {
  readonly file: ProjectFile;
  /** Where a plain save goes. An example has no such place. */
  readonly path?: string;
  /** Where the images are. */
  readonly folder: string;
}

/** The projects that the studio has open, by handle. Each remembers its file, so that a save can patch it. */
export class OpenProjects {
  readonly #entries = new Map<string, Entry>();
  #lastSave: Promise<unknown> = Promise.resolve();
  #replaceable: string | undefined;

  async open(path: string): Promise<OpenedProject & { path: string }> {
    const fullPath = resolve(path);
    return { ...(await this.#add(fullPath, { path: fullPath })), path: fullPath };
  }

  openExample(name: string): Promise<OpenedProject> {
    const path = examplePath(name);
    if (!path) throw new HTTPException(404, { message: `There is no example named ${name}.` });
    return this.#add(path, {});
  }

  /** One at a time, since a save as moves the place where the next save goes. */
  save(request: SaveRequest): Promise<SaveOutcome> {
    const outcome = this.#lastSave.then(() => this.#save(request));
    this.#lastSave = outcome.catch(() => undefined);
    return outcome;
  }

  /** The user has agreed in a native dialog to replace this file, so the next save does not ask again. */
  mayReplace(path: string): void {
    this.#replaceable = resolve(path);
  }

  /** Settles when no save is under way. */
  async saved(): Promise<void> {
    await this.#lastSave;
  }

  close(handle: string): void {
    this.#entries.delete(handle);
  }

  folderOf(handle: string): ProjectFolder {
    const { folder, path } = this.#entry(handle);
    return { folder, projectFile: path };
  }

  #entry(handle: string): Entry {
    const entry = this.#entries.get(handle);
    if (!entry) throw new HTTPException(404, { message: 'This project is no longer open.' });
    return entry;
  }

  async #add(source: string, place: Pick<Entry, 'path'>): Promise<OpenedProject> {
    const file = await openUsableProject(source);
    const handle = randomUUID();
    this.#entries.set(handle, { file, folder: dirname(source), ...place });
    return { handle, name: basename(source), project: file.project };
  }

  async #save(request: SaveRequest): Promise<SaveOutcome> {
    const entry = request.handle === undefined ? undefined : this.#entry(request.handle);
    const file = entry?.file ?? newProjectFile();
    const path = request.path === undefined ? entry?.path : resolve(request.path);
    if (path === undefined) throw new HTTPException(400, { message: 'This project has no file yet: use Save As.' });
    const agreed = request.overwrite || path === this.#replaceable;
    this.#replaceable = undefined;
    if (!agreed && existsSync(path) && !(entry?.path && (await isSameFile(path, entry.path)))) {
      return { outcome: 'needs-consent', reasons: [`${basename(path)} already exists. Saving replaces it.`] };
    }
    const folder = dirname(path);
    const result = await file.save(request.project, { path, overwrite: request.overwrite });
    if (result.outcome !== 'saved') return result;
    const imageNotices = entry ? await takeImagesAlong(request.project, entry.folder, folder) : [];
    const handle = request.handle ?? randomUUID();
    this.#entries.set(handle, { file, path, folder });
    return { outcome: 'saved', handle, path, name: basename(path), notices: [...result.notices, ...imageNotices] };
  }
}
