import { basename, dirname, join } from 'node:path';
import { MAX_DISPLAY_FILES } from '#shared/host/display-api.ts';
import { isImageName, isSvgName } from '#shared/paint/painter.ts';
import { FileError } from '#shared/project/file-error.ts';
import { readBytes } from '../disk/disk.ts';
import { isFolder } from '../disk/real-path.ts';
import { walk } from '../disk/walk.ts';
import type { DisplayFile } from './file-index.ts';
import { type ImportedDisplays, importDisplays } from './import-displays.ts';

/** One display may lie in a home folder, which must not be searched whole. */
const MAX_FOLDERS_BESIDE = 200;

async function filesIn(folder: string, maxFolders: number): Promise<DisplayFile[]> {
  const files: DisplayFile[] = [];
  for await (const found of walk(folder, { folders: maxFolders + 1 })) {
    for (const { path, entry } of found)
      if (entry.isFile() && isImageName(path)) files.push({ path, read: () => readBytes(join(folder, path)) });
    if (files.length > MAX_DISPLAY_FILES) break;
  }
  return files;
}

/** One display with those around it that it refers to, or a whole folder. */
export async function importFromDisk(path: string): Promise<ImportedDisplays> {
  if (!(await isFolder(path))) {
    const display = { path: basename(path), read: () => readBytes(path) };
    const others = (await filesIn(dirname(path), MAX_FOLDERS_BESIDE)).filter((file) => file.path !== display.path);
    return importDisplays([display, ...others], { chosen: [display] });
  }
  const files = await filesIn(path, 2 * MAX_DISPLAY_FILES);
  if (files.length > MAX_DISPLAY_FILES)
    throw new FileError(path, `too many files: an import takes at most ${MAX_DISPLAY_FILES} displays and images.`);
  if (!files.some((file) => isSvgName(file.path))) throw new FileError(path, 'this folder holds no display (.svg).');
  return importDisplays(files);
}
