import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { HTTPException } from 'hono/http-exception';
import { z } from 'zod';
import type { FileApi, StartProject } from '#shared/host/file-api.ts';
import { isFolder, listFolder } from './browse.ts';
import { FIRST_EXAMPLE } from './examples.ts';
import { listImages, unusableFiles } from './images.ts';
import type { OpenProjects } from './open-projects.ts';
import type { Preferences } from './preferences.ts';
import { type Calls, nothing, type Requests } from './requests.ts';

/** The shell's native dialogs. Each starts at the given path, and gives `undefined` when the user cancels. */
export type FileDialogs = Readonly<Record<'open' | 'save', (startPath: string) => Promise<string | undefined>>>;

export interface FileParts {
  readonly firstProject?: string;
  readonly projects: OpenProjects;
  readonly preferences: Preferences;
  readonly dialogs?: FileDialogs;
}

const path = z
  .string()
  .min(1)
  .regex(/^[^\0]*$/);
const handle = z.string();

// Loose objects, so that a field which the document gains is not dropped on its way through.
const note = z.looseObject({
  formula: z.string().optional(),
  noResult: z.literal(true).optional(),
  percent: z.literal(true).optional(),
});
const row = z.looseObject({
  id: z.string(),
  cells: z.array(z.string()),
  notes: z.record(z.string(), note).optional(),
});
const project = z.looseObject({
  sheets: z.array(z.looseObject({ id: z.string(), name: z.string(), rows: z.array(row) })),
});

export const FILE_REQUESTS: Requests<FileApi> = {
  startProject: nothing,
  open: z.object({ path }),
  openExample: z.object({ name: z.string() }),
  save: z.object({ handle: handle.optional(), project, path: path.optional(), overwrite: z.boolean().optional() }),
  close: z.object({ handle }),
  images: z.object({ handle, names: z.array(z.string()) }),
  browse: z.object({ path: path.optional() }),
  pickFile: z.object({ purpose: z.enum(['open', 'save']), suggestedName: z.string().optional() }),
  recentFiles: nothing,
};

export function fileCalls({ firstProject, projects, preferences, dialogs }: FileParts): Calls<FileApi> {
  let start: StartProject = firstProject ? { path: firstProject } : { example: FIRST_EXAMPLE };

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
    async open({ path }) {
      const opened = await projects.open(path);
      remember(opened.path);
      return opened;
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
    close({ handle }) {
      projects.close(handle);
      return {};
    },
    async images({ handle, names }) {
      const place = projects.folderOf(handle);
      return { available: await listImages(place.folder), missing: await unusableFiles(place, names) };
    },
    browse: async ({ path }) => listFolder(path ?? (await startFolder())),
    async pickFile({ purpose, suggestedName = '' }) {
      if (!dialogs) throw new HTTPException(400, { message: 'Native dialogs need the Electron shell.' });
      const path = await dialogs[purpose](join(await startFolder(), basename(suggestedName)));
      if (path && purpose === 'save') projects.mayReplace(path);
      return { path };
    },
    recentFiles: () => ({ paths: preferences.recentFiles() }),
  };
}
