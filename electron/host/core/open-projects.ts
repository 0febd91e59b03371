import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { HTTPException } from 'hono/http-exception';
import { applyDelta } from '#shared/diff/delta.ts';
import { type IdMap, withIds } from '#shared/diff/id-map.ts';
import type { FileState, OpenedProject, SaveEditsRequest, SaveOutcome, SaveRequest } from '#shared/host/file-api.ts';
import type { Project } from '#shared/project/document.ts';
import type { SideEdit } from '#shared/project/side-file.ts';
import { isSameFile } from '../../files/disk/disk.ts';
import { takeImagesAlong } from '../../files/folder/take-images.ts';
import type { ProjectFolder } from '../../files/folder/text-files.ts';
import { newProjectFile, type ProjectFile } from '../../files/project-file.ts';
import { openUsableProject } from '../../files/usable-project.ts';
import { unexpected } from '../../http/late-code.ts';
import { examplePath } from './examples.ts';
import { FileWatch } from './file-watch.ts';
import type { ReadAhead } from './read-ahead.ts';

type OpenOptions = Parameters<typeof openUsableProject>[1];

/** One reading of a file. */
interface Reading {
  readonly file: ProjectFile;
  /** What the file holds, under the studio's ids. */
  readonly project: Project;
  /** After a reload, the studio keeps its old ids. This leads from them to those that `file` gave out. */
  readonly fileIds?: IdMap;
}

interface HeldProject extends Reading {
  /** Another one for each `project`. */
  readonly revision: string;
  readonly watch?: FileWatch;
  /** A later reading, which the studio has not yet taken. */
  reread?: Reading;
  /** Where a plain save goes. An example has no such place. */
  readonly path?: string;
  /** Where the images are. */
  readonly folder: string;
}

/** The projects that the studio has open, by handle. Each remembers its file, so that a save can patch it. */
export class OpenProjects {
  readonly #entries = new Map<string, HeldProject>();
  readonly #sideEdits = new Map<string, SideEdit[]>();
  #lastSave: Promise<unknown> = Promise.resolve();
  #replaceable: string | undefined;
  readonly #readAhead: ReadAhead | undefined;

  constructor(readAhead?: ReadAhead) {
    this.#readAhead = readAhead;
  }

  async open(path: string, options?: OpenOptions): Promise<OpenedProject & { path: string }> {
    const fullPath = resolve(path);
    return { ...(await this.#add(fullPath, { path: fullPath }, options)), path: fullPath };
  }

  async openExample(name: string): Promise<OpenedProject> {
    const path = examplePath(name);
    if (!path) throw new HTTPException(404, { message: `There is no example named ${name}.` });
    return { ...(await this.#add(path, {})), example: name };
  }

  /** One at a time, since a save as moves the place where the next save goes. */
  save(request: SaveRequest): Promise<SaveOutcome> {
    return this.#inTurn(() => this.#save(request));
  }

  saveEdits({ revision, delta, ...request }: SaveEditsRequest): Promise<SaveOutcome | { outcome: 'other-revision' }> {
    return this.#inTurn(async () => {
      const base = this.projectAt(request.handle, revision);
      return base ? this.#save({ ...request, project: applyDelta(base, delta) }) : { outcome: 'other-revision' };
    });
  }

  /** Nothing once the project has been saved, reloaded or closed. */
  projectAt(handle: string, revision: string): Project | undefined {
    const entry = this.#entries.get(handle);
    return entry?.revision === revision ? entry.project : undefined;
  }

  /** The user has agreed in a native dialog to replace this file, so the next save does not ask again. */
  mayReplace(path: string): void {
    this.#replaceable = resolve(path);
  }

  /** Settles when no save is under way. */
  async saved(): Promise<void> {
    await this.#lastSave;
  }

  async fileState(handle: string): Promise<FileState> {
    // Our own save is no change.
    await this.#lastSave;
    return this.#entry(handle).watch?.state() ?? { state: 'same', stamp: '' };
  }

  /** What the file holds now; nothing if it is as we left it. */
  async reread(handle: string): Promise<Partial<Pick<OpenedProject, 'project' | 'remarks'>>> {
    await this.#lastSave;
    const entry = this.#entry(handle);
    if (entry.path === undefined || (await entry.file.changedOnDisk()) === 'same') return {};
    // It needs every object type, which the host can start without.
    const { matchIds } = await import('#shared/diff/match.ts');
    const file = await openUsableProject(entry.path);
    const ids = matchIds(entry.project, file.project);
    const fileIds = new Map([...ids].map(([fileId, studioId]) => [studioId, fileId]));
    entry.reread = { file, project: withIds(file.project, ids), fileIds };
    return { project: entry.reread.project, remarks: file.remarks };
  }

  /** From now on, saves patch the bytes that `reread` found. */
  adoptReread(handle: string): void {
    const { reread, path, folder } = this.#entry(handle);
    if (!reread) throw new HTTPException(409, { message: 'The file has not been read again.' });
    this.#keep(handle, { ...reread, path, folder });
  }

  close(handle: string): void {
    this.#entries.delete(handle);
    this.#sideEdits.delete(handle);
  }

  folderOf(handle: string): ProjectFolder {
    const { folder, path } = this.#entry(handle);
    const edits = this.#sideEdits.get(handle) ?? [];
    this.#sideEdits.set(handle, edits);
    return { folder, projectFile: path, edits };
  }

  /** For a call that a new project may make too, which has no handle and no folder. */
  folderIfAny(handle: string | undefined): ProjectFolder | undefined {
    return handle === undefined ? undefined : this.folderOf(handle);
  }

  /** In place, since a running simulator keeps the folder that it was given. */
  setSideEdits(handle: string, edits: readonly SideEdit[]): void {
    this.folderOf(handle);
    this.#sideEdits.get(handle)?.splice(0, Infinity, ...edits);
  }

  #entry(handle: string): HeldProject {
    const entry = this.#entries.get(handle);
    if (!entry) throw new HTTPException(404, { message: 'This project is no longer open.' });
    return entry;
  }

  #inTurn<Outcome>(save: () => Promise<Outcome>): Promise<Outcome> {
    const outcome = this.#lastSave.then(save);
    this.#lastSave = outcome.catch(() => undefined);
    return outcome;
  }

  /** Gives the new revision. */
  #keep(handle: string, entry: Omit<HeldProject, 'revision'>): string {
    const revision = randomUUID();
    const watch = entry.path ? new FileWatch(entry.path, entry.file) : undefined;
    this.#entries.set(handle, { ...entry, revision, watch });
    return revision;
  }

  async #add(source: string, place: Pick<HeldProject, 'path'>, options?: OpenOptions): Promise<OpenedProject> {
    const file = (await this.#readAhead?.take(source, options)) ?? (await openUsableProject(source, options));
    options?.signal?.throwIfAborted();
    const handle = randomUUID();
    const { project, notices, remarks, savesInPlace } = file;
    const revision = this.#keep(handle, { file, project, folder: dirname(source), ...place });
    return {
      handle,
      name: basename(source),
      project,
      revision,
      notices,
      remarks,
      ...(!savesInPlace && { needsNewName: true }),
    };
  }

  async #save(request: SaveRequest): Promise<SaveOutcome> {
    const entry = request.handle === undefined ? undefined : this.#entry(request.handle);
    const file = entry?.file ?? newProjectFile();
    const path = request.path === undefined ? entry?.path : resolve(request.path);
    if (path === undefined) throw new HTTPException(400, { message: 'This project has no file yet: use Save As.' });
    const agreed = request.overwrite || path === this.#replaceable;
    this.#replaceable = undefined;
    const isInPlace = entry?.path !== undefined && (await isSameFile(path, entry.path));
    if (!agreed && existsSync(path) && !isInPlace) {
      return { outcome: 'needs-consent', reasons: [`${basename(path)} already exists. Saving replaces it.`] };
    }
    const folder = dirname(path);
    const isChanged = async (): Promise<boolean> => isInPlace && (await file.changedOnDisk()) === 'different';
    const overwrite = request.overwrite && !(request.sparesOthers && (await isChanged()));
    const fileIds = entry?.fileIds;
    const result = await file.save(fileIds ? withIds(request.project, fileIds) : request.project, { path, overwrite });
    if (result.outcome !== 'saved') return (await isChanged()) ? { ...result, changedOnDisk: true } : result;
    // The project is saved by now, whatever becomes of its images.
    const imageNotices = entry
      ? await takeImagesAlong(request.project, entry.folder, folder).catch((error: Error) => [
          `The images and scripts were not copied from ${entry.folder}. ${unexpected(error)}`,
        ])
      : [];
    const handle = request.handle ?? randomUUID();
    const revision = this.#keep(handle, { file, project: request.project, fileIds, path, folder });
    const notices = [...result.notices, ...imageNotices];
    return { outcome: 'saved', handle, path, name: basename(path), revision, notices };
  }
}
