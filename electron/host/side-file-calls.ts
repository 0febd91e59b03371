import { HTTPException } from 'hono/http-exception';
import { z } from 'zod';
import { takingTurns } from '#shared/base/turns.ts';
import { NO_FOLDER, type SideFileApi } from '#shared/host/side-file-api.ts';
import { FileFault } from '../files/disk/fault.ts';
import { readSideFile, readSideFiles, sideFilesIn, writeSideFile } from '../files/folder/side-files.ts';
import type { OpenProjects } from './core/open-projects.ts';
import { projectSchema, sideEditSchema } from './core/project-schema.ts';
import type { Calls, Requests } from './core/requests.ts';

const named = z.object({ handle: z.string(), name: z.string().max(1000) });

export const SIDE_FILE_REQUESTS: Requests<SideFileApi> = {
  sideFiles: z.object({ handle: z.string() }),
  readSideFiles: z.object({ handle: z.string() }),
  setSideEdits: z.object({ handle: z.string(), edits: z.array(sideEditSchema) }),
  readSideFile: named,
  writeSideFile: named.extend({ text: z.string(), stamp: z.string().optional() }),
  checkScreenTest: named.extend({ text: z.string(), project: projectSchema }),
};

export function sideFileCalls(projects: OpenProjects): Calls<SideFileApi> {
  const inTurn = takingTurns();
  return {
    sideFiles: async ({ handle }) => ({ names: await sideFilesIn(projects.folderOf(handle).folder) }),
    readSideFiles: async ({ handle }) => ({ files: await readSideFiles(projects.folderOf(handle).folder) }),
    setSideEdits({ handle, edits }) {
      projects.setSideEdits(handle, edits);
      return {};
    },
    readSideFile: ({ handle, name }) =>
      naming(name, async () => ({ file: (await readSideFile(projects.folderOf(handle).folder, name))?.file })),
    async checkScreenTest({ handle, ...draft }) {
      const place = projects.folderOf(handle);
      const { checkInBackground } = await import('./background-check.ts');
      return { faults: await checkInBackground({ ...draft, place }) };
    },
    writeSideFile(request) {
      const { folder, projectFile } = projects.folderOf(request.handle);
      if (projectFile === undefined) throw new HTTPException(409, { message: NO_FOLDER });
      return inTurn(() => naming(request.name, () => writeSideFile(folder, request)));
    },
  };
}

async function naming<Result>(name: string, task: () => Promise<Result>): Promise<Result> {
  try {
    return await task();
  } catch (error) {
    throw error instanceof FileFault ? new HTTPException(400, { message: `${name}: ${error.message}` }) : error;
  }
}
