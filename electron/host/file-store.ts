import { readdir, readFile, writeFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { HTTPException } from 'hono/http-exception';
import { fileInside } from '../files/disk/inside-folder.ts';
import { removeTemporary } from '../files/disk/temporary-files.ts';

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
