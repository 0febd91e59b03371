import { readFile, stat } from 'node:fs/promises';
import { extname } from 'node:path';
import type { UnusableFile } from '#shared/compile/compile.ts';
import { EXPORT_LISTING } from '#shared/host/export-api.ts';
import { MAX_IMAGE_MB } from '#shared/host/image-api.ts';
import { fileInside } from '../disk/inside-folder.ts';
import { walk } from '../disk/walk.ts';
import { damageOf, isDecodable } from './image-damage.ts';
import { holdsText, type ProjectFolder, readTextFile, type TextFile } from './text-files.ts';

const IMAGE_TYPES: ReadonlyMap<string, string> = new Map([
  ['.png', 'image/png'],
  ['.jpg', 'image/jpeg'],
  ['.jpeg', 'image/jpeg'],
  ['.gif', 'image/gif'],
  ['.bmp', 'image/bmp'],
  ['.svg', 'image/svg+xml'],
  ['.webp', 'image/webp'],
  ['.ico', 'image/x-icon'],
]);

const MAX_LISTED_FOLDERS = 200;
const MAX_LISTED_IMAGES = 5000;

export const imageTypeOf = (name: string): string | undefined => IMAGE_TYPES.get(extname(name).toLowerCase());

function findImage(folder: string, name: string): { file: string; type: string } | undefined {
  const type = imageTypeOf(name);
  const file = type && fileInside(folder, name);
  // A link that is named like an image may lead to the workbook.
  return type && file && imageTypeOf(file) ? { file, type } : undefined;
}

/** `fault` is the rest of a sentence that begins with the file's name. */
export type ImageFile =
  { readonly bytes: Buffer; readonly type: string } | { readonly fault: string; readonly tooLarge?: true };

/** Nothing when the folder has no such file. */
export async function readImage(folder: string, name: string): Promise<ImageFile | undefined> {
  const image = findImage(folder, name);
  if (!image)
    return /\.pcx$/i.test(name) && fileInside(folder, name)
      ? { fault: 'is a PCX image, which cannot be shown. Save it as PNG' }
      : undefined;
  try {
    if ((await stat(image.file)).size > MAX_IMAGE_MB * 2 ** 20)
      return { fault: `is larger than the limit of ${MAX_IMAGE_MB} MB`, tooLarge: true };
    const bytes = await readFile(image.file);
    const fault = damageOf(bytes, image.type);
    return fault ? { fault } : { bytes, type: image.type };
  } catch {
    return { fault: 'cannot be read' };
  }
}

export function drawableBytes({ bytes, type }: { readonly bytes: Buffer; readonly type: string }): Buffer {
  return type === 'image/svg+xml' ? withSize(withUnits(bytes)) : bytes;
}

/** A browser reads a bare number in an SVG's style as pixels. The native canvas drops it. */
function withUnits(svg: Buffer): Buffer {
  const bare = /((?:stroke-width|stroke-dashoffset|font-size)\s*:\s*-?[\d.]+)(?=\s*[;}"'!])/g;
  return Buffer.from(svg.toString('latin1').replace(bare, '$1px'), 'latin1');
}

/** An SVG with no size at all would be scaled by the canvas that it is drawn on. It gets a browser's default. */
function withSize(bytes: Buffer): Buffer {
  const start = bytes.toString('latin1').search(/<svg\s/);
  if (
    start < 0 ||
    /\s(viewBox\s*=|width\s*=\s*["'][^%"']*["'])/.test(bytes.toString('latin1', start, bytes.indexOf('>', start)))
  )
    return bytes;
  const place = start + '<svg'.length;
  return Buffer.concat([bytes.subarray(0, place), Buffer.from(' viewBox="0 0 300 150"'), bytes.subarray(place)]);
}

/** An image, a text file or a script. */
export async function readNamedFile(place: ProjectFolder, name: string): Promise<ImageFile | TextFile | undefined> {
  return holdsText(name) ? readTextFile(place, name) : readImage(place.folder, name);
}

/** Those of these images and text files that are missing or cannot be shown. */
export async function unusableFiles(place: ProjectFolder, names: readonly string[]): Promise<UnusableFile[]> {
  const unusable: UnusableFile[] = [];
  for (const name of new Set(names)) {
    const file = await readNamedFile(place, name);
    if (!file) unusable.push({ name });
    else if ('fault' in file) unusable.push({ name, fault: file.fault });
    else if ('type' in file && !(await isDecodable(file.bytes)))
      unusable.push({ name, fault: 'is damaged, or is not an image' });
  }
  return unusable;
}

export async function imageStamps(folder: string, names: readonly string[]): Promise<Record<string, string>> {
  const stamps: Record<string, string> = {};
  for (const name of new Set(names)) {
    const image = findImage(folder, name);
    const stats = image && (await stat(image.file).catch(() => undefined));
    if (stats) stamps[name] = `${stats.ctimeMs} ${stats.size}`;
  }
  return stamps;
}

/** As paths from the folder, with forward slashes. Nearer folders are searched first, and exports not at all. */
export async function listFiles(folder: string): Promise<{ name: string; isLink: boolean }[]> {
  const files: { name: string; isLink: boolean }[] = [];
  for await (const found of walk(folder, { folders: MAX_LISTED_FOLDERS, unlessHolding: EXPORT_LISTING }))
    for (const { path, entry } of found) files.push({ name: path, isLink: !entry.isFile() });
  return files;
}

export async function listImages(folder: string): Promise<string[]> {
  const images = (await listFiles(folder)).filter(({ name, isLink }) =>
    isLink ? findImage(folder, name) : imageTypeOf(name),
  );
  return images
    .slice(0, MAX_LISTED_IMAGES)
    .map(({ name }) => name)
    .sort();
}
