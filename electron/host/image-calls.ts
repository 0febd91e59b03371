import { readdir, readFile, writeFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { HTTPException } from 'hono/http-exception';
import { z } from 'zod';
import { droppedImageFault, type ImageApi, NO_IMAGE_FOLDER } from '#shared/host/image-api.ts';
import { fileInside } from '../files/disk/inside-folder.ts';
import { removeTemporary } from '../files/disk/temporary-files.ts';
import { damageOf, isDecodable } from '../files/folder/image-damage.ts';
import { drawableBytes, imageTypeOf } from '../files/folder/images.ts';
import type { OpenProjects } from './core/open-projects.ts';
import type { Calls, Requests } from './core/requests.ts';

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

/** Puts files into a folder, never over another. It gives the name that each has there, and lists the folder only once. */
export function fileStore(folder: string): (wanted: string, bytes: Buffer) => Promise<string> {
  let names: Set<string> | undefined;
  return async (wanted, bytes) => {
    names ??= new Set((await readdir(folder).catch(() => [])).map((name) => name.toLowerCase()));
    const name = await storeFile(folder, names, wanted, bytes);
    names.add(name.toLowerCase());
    return name;
  };
}

async function storeFile(folder: string, taken: ReadonlySet<string>, wanted: string, bytes: Buffer): Promise<string> {
  const ending = extname(wanted);
  for (let number = 1; ; number++) {
    const name = number === 1 ? wanted : `${wanted.slice(0, -ending.length)}_${number}${ending}`;
    if (taken.has(name.toLowerCase())) {
      const file = fileInside(folder, name);
      if (file && (await readFile(file).catch(() => undefined))?.equals(bytes)) return name;
      continue;
    }
    try {
      await writeFile(join(folder, name), bytes, { flag: 'wx' });
      return name;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EEXIST') continue;
      if (code === 'ENOSPC') await removeTemporary(join(folder, name));
      throw new HTTPException(500, { message: `${name} could not be written to the project's folder (${code}).` });
    }
  }
}
