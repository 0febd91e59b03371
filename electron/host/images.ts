import { readdir, readFile, stat } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { fileInside } from './inside-folder.ts';
import { fileHeaders } from './pages.ts';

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

/** An SVG that is opened as a page gets no scripts, no requests and no share in our origin. */
const IMAGE_POLICY = "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:";
const MAX_IMAGE_MB = 64;
// A project may lie in a home folder or at the top of a drive, which must not be searched whole.
const MAX_LISTED_FOLDERS = 200;
const MAX_LISTED_IMAGES = 5000;

const imageTypeOf = (name: string): string | undefined => IMAGE_TYPES.get(extname(name).toLowerCase());

async function findImage(folder: string, name: string): Promise<{ file: string; type: string } | undefined> {
  const type = imageTypeOf(name);
  const file = type && (await fileInside(folder, name));
  // A link that is named like an image may lead to the workbook.
  return type && file && imageTypeOf(file) ? { file, type } : undefined;
}

/** Nothing for an image that is missing or too large. */
export async function readImage(folder: string, name: string): Promise<{ bytes: Buffer; type: string } | undefined> {
  const image = await findImage(folder, name);
  return image && !(await isTooLarge(image.file)) ? { bytes: await readFile(image.file), type: image.type } : undefined;
}

async function isTooLarge(file: string): Promise<boolean> {
  return (await stat(file)).size > MAX_IMAGE_MB * 2 ** 20;
}

export async function missingImages(folder: string, names: readonly string[]): Promise<string[]> {
  const missing: string[] = [];
  for (const name of new Set(names)) if (!(await findImage(folder, name))) missing.push(name);
  return missing;
}

/** As paths from the folder, with forward slashes. Nearer folders are searched first. */
export async function listImages(folder: string): Promise<string[]> {
  const images: string[] = [];
  const prefixes = [''];
  for (const prefix of prefixes) {
    for (const entry of await readdir(join(folder, prefix), { withFileTypes: true }).catch(() => [])) {
      if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
      const name = prefix + entry.name;
      if (entry.isDirectory()) {
        if (prefixes.length < MAX_LISTED_FOLDERS) prefixes.push(`${name}/`);
      } else if (entry.isFile() ? imageTypeOf(name) : await findImage(folder, name)) {
        images.push(name);
      }
    }
  }
  return images.slice(0, MAX_LISTED_IMAGES).sort();
}

export async function imageResponse(folder: string, name: string): Promise<Response> {
  const image = await findImage(folder, name);
  if (!image) return Response.json({ error: `The project's folder has no image ${name}.` }, { status: 404 });
  if (await isTooLarge(image.file)) {
    return Response.json({ error: `${name} is larger than the limit of ${MAX_IMAGE_MB} MB.` }, { status: 413 });
  }
  return new Response(await readFile(image.file), { headers: fileHeaders(image.type, IMAGE_POLICY) });
}
