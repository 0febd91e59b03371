import { randomUUID } from 'node:crypto';
import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { HTTPException } from 'hono/http-exception';
import { z } from 'zod';
import type { FileApi, StartProject } from '#shared/host/file-api.ts';
import { isFolder } from '../files/disk/real-path.ts';
import { imageStamps, listImages, unusableFiles } from '../files/folder/images.ts';
import { listFolder, makeFolder } from './browse.ts';
import { FIRST_EXAMPLE } from './core/examples.ts';
import { Jobs } from './core/jobs.ts';
import type { OpenProjects } from './core/open-projects.ts';
import { deltaSchema, projectSchema } from './core/project-schema.ts';
import { type Calls, nothing, type Requests } from './core/requests.ts';
import type { Preferences } from './preferences.ts';
import { Journals } from './recovery/journals.ts';
import { RECOVERY_REQUESTS, recoveryCalls } from './recovery/recovery-calls.ts';

/** The shell's native dialogs. Each starts at the given path, and gives `undefined` when the user cancels. */
export type FileDialogs = Readonly<Record<'open' | 'save', (startPath: string) => Promise<string | undefined>>>;

export interface FileParts {
  readonly firstProject?: string;
  readonly projects: OpenProjects;
  /** The folder of the user's settings. */
  readonly home: string;
  readonly preferences: Preferences;
  readonly dialogs?: FileDialogs;
}

const path = z
  .string()
  .min(1)
  .regex(/^[^\0]*$/);
const handle = z.string();
const saveOptions = { path: path.optional(), overwrite: z.boolean().optional(), sparesOthers: z.boolean().optional() };

export const FILE_REQUESTS: Requests<FileApi> = {
  ...RECOVERY_REQUESTS,
  open: z.object({ path, job: z.string().optional() }),
  openProgress: z.object({ job: z.string() }),
  cancelOpen: z.object({ job: z.string() }),
  fileState: z.object({ handle }),
  reread: z.object({ handle }),
  adoptReread: z.object({ handle }),
  openExample: z.object({ name: z.string() }),
  save: z.object({ handle: handle.optional(), project: projectSchema, ...saveOptions }),
  saveEdits: z.object({ handle, revision: z.string(), delta: deltaSchema, ...saveOptions }),
  close: z.object({ handle }),
  images: z.object({ handle, names: z.array(z.string()) }),
  browse: z.object({ path: path.optional() }),
  makeFolder: z.object({ path }),
  pickFile: z.object({ purpose: z.enum(['open', 'save']), suggestedName: z.string().optional() }),
  recentFiles: nothing,
};

/** `startProject` is no call: it tells a new window what to show. */
export function fileCalls({
  firstProject,
  projects,
  home,
  preferences,
  dialogs,
}: FileParts): Calls<FileApi> & { startProject(): StartProject } {
  let start: StartProject = firstProject ? { path: firstProject } : { example: FIRST_EXAMPLE };
  const jobs = new Jobs();

  function remember(path: string): void {
    start = { path };
    preferences.addRecentFile(path);
  }

  async function startFolder(): Promise<string> {
    for (const path of [...('path' in start ? [start.path] : []), ...preferences.recentFiles()]) {
      if (await isFolder(dirname(path))) return dirname(path);
    }
    return homedir();
  }

  return {
    startProject: () => start,
    ...recoveryCalls(new Journals(join(home, 'recovery')), projects),
    open: ({ path, job = randomUUID() }) =>
      jobs.run(job, async (options) => {
        try {
          const opened = await projects.open(path, options);
          remember(opened.path);
          return opened;
        } catch (error) {
          if (!options.signal.aborted) throw error;
          throw new HTTPException(409, { message: `Opening ${basename(path)} was cancelled.` });
        }
      }),
    openProgress: ({ job }) => ({ fraction: jobs.fractionOf(job) ?? 1 }),
    cancelOpen({ job }) {
      jobs.cancel(job);
      return {};
    },
    fileState: ({ handle }) => projects.fileState(handle),
    reread: ({ handle }) => projects.reread(handle),
    adoptReread({ handle }) {
      projects.adoptReread(handle);
      return {};
    },
    async openExample({ name }) {
      const opened = await projects.openExample(name);
      start = { example: name };
      return opened;
    },
    async save(request) {
      const result = await projects.save(request);
      if (result.outcome === 'saved') remember(result.path);
      return result;
    },
    async saveEdits(request) {
      const result = await projects.saveEdits(request);
      if (result.outcome === 'saved') remember(result.path);
      return result;
    },
    close({ handle }) {
      projects.close(handle);
      return {};
    },
    async images({ handle, names }) {
      const place = projects.folderOf(handle);
      return {
        available: await listImages(place.folder),
        missing: await unusableFiles(place, names),
        stamps: await imageStamps(place.folder, names),
      };
    },
    browse: async ({ path }) => listFolder(path ?? (await startFolder())),
    makeFolder: ({ path }) => makeFolder(path),
    async pickFile({ purpose, suggestedName = '' }) {
      if (!dialogs) throw new HTTPException(400, { message: 'Native dialogs need the Electron shell.' });
      const path = await dialogs[purpose](join(await startFolder(), basename(suggestedName)));
      if (path && purpose === 'save') projects.mayReplace(path);
      return { path };
    },
    recentFiles: () => ({ paths: preferences.recentFiles() }),
  };
}
