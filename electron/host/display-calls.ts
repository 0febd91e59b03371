import { HTTPException } from 'hono/http-exception';
import { z } from 'zod';
import { type DisplayApi, MAX_DISPLAY_FILES } from '#shared/host/display-api.ts';
import { NO_IMAGE_FOLDER } from '#shared/host/image-api.ts';
import type { OpenProjects } from './core/open-projects.ts';
import type { Calls, Requests } from './core/requests.ts';
import { fileStore } from './file-store.ts';

export const DISPLAY_REQUESTS: Requests<DisplayApi> = {
  importDisplays: z.object({
    handle: z.string().optional(),
    pages: z.array(z.string()).optional(),
    files: z.array(z.object({ path: z.string().max(1000), base64: z.string() })).max(MAX_DISPLAY_FILES),
  }),
};

export function displayCalls(projects: OpenProjects): Calls<DisplayApi> {
  return {
    async importDisplays({ handle, pages, files }) {
      const { importDisplays, withFilesStored } = await import('../files/atvise/import-displays.ts');
      const place = projects.folderIfAny(handle);
      const imported = await importDisplays(
        files.map(({ path, base64 }) => ({ path, read: async () => Buffer.from(base64, 'base64') })),
        { takenNames: pages },
      );
      const store = place?.projectFile === undefined ? undefined : fileStore(place.folder);
      const project = await withFilesStored(imported, (name, bytes) => {
        if (!store) throw new HTTPException(409, { message: NO_IMAGE_FOLDER });
        return store(name, bytes);
      });
      return { project, losses: imported.losses };
    },
  };
}
