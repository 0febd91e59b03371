import { HTTPException } from 'hono/http-exception';
import { z } from 'zod';
import { droppedImageFault, type ImageApi, NO_IMAGE_FOLDER } from '#shared/host/image-api.ts';
import { damageOf, isDecodable } from '../files/folder/image-damage.ts';
import { drawableBytes, imageTypeOf } from '../files/folder/images.ts';
import type { OpenProjects } from './core/open-projects.ts';
import type { Calls, Requests } from './core/requests.ts';
import { fileStore } from './file-store.ts';

export const IMAGE_REQUESTS: Requests<ImageApi> = {
  addImage: z.object({ handle: z.string(), name: z.string().max(200), base64: z.string() }),
};

export function imageCalls(projects: OpenProjects): Calls<ImageApi> {
  return {
    async addImage({ handle, name, base64 }) {
      const { folder, projectFile } = projects.folderOf(handle);
      if (projectFile === undefined) throw new HTTPException(409, { message: NO_IMAGE_FOLDER });
      const bytes = Buffer.from(base64, 'base64');
      const message = droppedImageFault(name, bytes.length) ?? (await contentFault(name, bytes));
      if (message) throw new HTTPException(400, { message });
      return { name: await fileStore(folder)(plainName(name), bytes) };
    },
  };
}

async function contentFault(name: string, bytes: Buffer): Promise<string | undefined> {
  const type = imageTypeOf(name) ?? '';
  const damage = damageOf(bytes, type);
  if (damage) return `${name} ${damage}.`;
  return (await isDecodable(drawableBytes({ bytes, type }))) ? undefined : `${name} is damaged, or is not an image.`;
}

/** A name in the folder itself, that Windows takes, and that has no meaning in a list or an argument. */
function plainName(name: string): string {
  return name
    .replace(/^.*[\\/]/s, '')
    .replace(/^[. ]+|[:*?"<>|,{}%&=\p{Cc}]/gu, '_')
    .replace(/^(con|prn|aux|nul|com\d|lpt\d)\./i, '$1_.');
}
