import { copyFile, lstat, mkdir, readFile, rm, rmdir, writeFile } from 'node:fs/promises';
import { dirname, join, posix } from 'node:path';
import { z } from 'zod';
import { EXPORT_LISTING } from '#shared/host/export-api.ts';
import { someOf } from '#shared/text/excerpt.ts';
import { followLinks, renamePatiently } from '../../files/disk/disk.ts';
import { FileFault } from '../../files/disk/fault.ts';
import { removeAbandoned, temporaryPath } from '../../files/disk/temporary-files.ts';
import { sha256 } from '../../system/sha256.ts';
import type { Exported, ExportJob, Installation } from './exporter.ts';

type Files = Exported['files'];

interface Earlier {
  /** They give way to the new files. */
  readonly replaced: string[];
  /** Those of `replaced` that somebody has changed. */
  readonly edited: string[];
  /** They are already as they should be. */
  readonly same: Set<string>;
}

const NOTHING: Earlier = { replaced: [], edited: [], same: new Set() };
export const PANEL_MARK = 'panel.mjs';
export const EPAM_NOTES = 'epam-notes.txt';
/** The file that tells each format. */
const MARKS = { panel: PANEL_MARK, web: 'project.json', epam: EPAM_NOTES };

/** Of an export that has these files. */
export function formatOf(names: Iterable<string>): string {
  const all = new Set(names);
  return Object.entries(MARKS).find(([, mark]) => all.has(mark))?.[0] ?? 'atvise';
}

const isPlainPath = (name: string): boolean => name.split('/').every((part) => /^(?!\.\.?$)[^\\:\0]+$/.test(part));
const listingSchema = z.object({ panelwrightExport: z.literal(1), sha256: z.record(z.string(), z.string()) });
const entryAt = (path: string): Promise<Awaited<ReturnType<typeof lstat>> | undefined> =>
  lstat(path).catch(() => undefined);

export const checksum = (content: Uint8Array | string): string => sha256(content, 'base64');

/** The files in the order of their names, and their listing. */
export function withListing(files: Files): Files {
  const sorted = [...files].sort(([a], [b]) => (a < b ? -1 : 1));
  const stray = sorted.find(([name]) => !isPlainPath(name));
  if (stray) throw new FileFault(`"${stray[0]}" cannot be the name of an exported file.`);
  const sums = Object.fromEntries(sorted.map(([name, bytes]) => [name, checksum(bytes)]));
  const listing: z.infer<typeof listingSchema> = { panelwrightExport: 1, sha256: sums };
  return new Map([...sorted, [EXPORT_LISTING, Buffer.from(`${JSON.stringify(listing, null, 2)}\n`)]]);
}

async function readListing(folder: string): Promise<Map<string, string>> {
  try {
    const bytes = await readFile(join(folder, EXPORT_LISTING));
    const listed = Object.entries(listingSchema.parse(JSON.parse(bytes.toString())).sha256);
    return new Map([...listed.filter(([name]) => isPlainPath(name)), [EXPORT_LISTING, checksum(bytes)]]);
  } catch {
    return new Map();
  }
}

/** `a/b/c` has `a/b` and `a`. */
function foldersOf(name: string): string[] {
  const parent = posix.dirname(name);
  return parent === '.' ? [] : [parent, ...foldersOf(parent)];
}

/** `other` also where the way there leads through a link or a file. */
async function contentAt(folder: string, name: string): Promise<{ sum: string } | 'none' | 'other'> {
  for (const parent of foldersOf(name))
    if ((await entryAt(join(folder, parent)))?.isDirectory() === false) return 'other';
  const entry = await entryAt(join(folder, name));
  if (!entry) return 'none';
  return entry.isFile() ? { sum: checksum(await readFile(join(folder, name))) } : 'other';
}

/** What an earlier export has left. A file that somebody has edited stays, unless the new export has it too. */
async function earlierFiles(folder: string, files: Files): Promise<Earlier> {
  const listed = await readListing(folder);
  if (listed.size > 0 && formatOf(listed.keys()) !== formatOf(files.keys()))
    throw new FileFault(`this folder holds the ${formatOf(listed.keys())} export. Export into another one.`);
  const { replaced, edited, same }: Earlier = { replaced: [], edited: [], same: new Set() };
  for (const name of new Set([...listed.keys(), ...files.keys()])) {
    const [found, coming] = [await contentAt(folder, name), files.get(name)];
    if (found === 'none') continue;
    const sum = found === 'other' ? undefined : found.sum;
    if (sum && coming && listed.has(name) && sum !== listed.get(name) && sum !== checksum(coming)) edited.push(name);
    if (coming && listed.has(name) && sum === checksum(coming)) same.add(name);
    else if (sum && (coming ? listed.has(name) || sum === checksum(coming) : sum === listed.get(name)))
      replaced.push(name);
    else if (coming)
      throw new FileFault(`${name} is in the way, and no export wrote it. Move it, or export into another folder.`);
  }
  return { replaced, edited, same };
}

async function freeFolderName(folder: string): Promise<string> {
  let number = 1;
  while (await entryAt(join(folder, `kept-${number}`))) number++;
  return `kept-${number}`;
}

async function move(from: string, to: string): Promise<void> {
  await mkdir(dirname(to), { recursive: true });
  await renamePatiently(from, to);
}

/** Makes all of the moves, or takes back those that were made. */
async function moveAll(moves: readonly (readonly [string, string])[]): Promise<void> {
  let done = 0;
  try {
    for (const [from, to] of moves) {
      await move(from, to);
      done++;
    }
  } catch (error) {
    for (const [from, to] of moves.slice(0, done).reverse()) await move(to, from).catch(() => undefined);
    throw error;
  }
}

/** Writes everything aside first. An earlier export in the folder goes, and all other files stay. Gives its notices. */
export async function writeFolder(
  path: string,
  files: Files,
  progress: ExportJob['progress'],
  installation?: Installation,
): Promise<string[]> {
  const folder = await followLinks(path);
  const entry = await entryAt(folder);
  if (entry && !entry.isDirectory())
    throw new FileFault(`this is a file. Name a folder${installation ? '' : ', or a file that ends in .zip'}.`);
  const { replaced, edited, same } = entry ? await earlierFiles(folder, files) : NOTHING;
  const last = installation?.last;
  const coming = new Map([...files].filter(([name]) => !same.has(name) || name === last));
  for (const [name, bytes] of installation?.defaults ?? [])
    if (!(await entryAt(join(folder, name)))) coming.set(name, bytes);
  const kept = await freeFolderName(folder);
  // A folder that is there may be a drive of its own, or the only one that we may write in.
  const nearby = entry ? folder : dirname(folder);
  await removeAbandoned(nearby);
  const aside = temporaryPath(nearby);
  const [fresh, old] = [join(aside, 'new'), join(aside, 'old')];
  try {
    for (const [index, [name, bytes]] of [...coming].entries()) {
      await progress(index / coming.size);
      await mkdir(dirname(join(fresh, name)), { recursive: true });
      await writeFile(join(fresh, name), bytes, {
        flag: 'wx',
        flush: true,
        mode: name.endsWith('.sh') ? 0o777 : 0o666,
      });
    }
    if (!entry) return await move(fresh, folder).then(() => []);
    // The listing leaves last and comes first, so it covers whatever a power cut would leave.
    const isListing = (name: string): number => Number(name === EXPORT_LISTING);
    const rank = (name: string): number => Number(name === last) - isListing(name);
    // The last file is never missing, so an edited one is kept as a copy.
    const copies = edited.filter((name) => name === last);
    for (const name of copies) await copyFile(join(folder, name), join(aside, 'edited'));
    await moveAll([
      ...copies.map((name) => [join(aside, 'edited'), join(folder, kept, name)] as const),
      ...replaced
        .filter((name) => name !== last)
        .sort((a, b) => isListing(a) - isListing(b))
        .map((name) => [join(folder, name), join(edited.includes(name) ? join(folder, kept) : old, name)] as const),
      ...[...coming.keys()]
        .sort((a, b) => rank(a) - rank(b))
        .map((name) => [join(fresh, name), join(folder, name)] as const),
    ]);
    const emptied = [...new Set(replaced.flatMap(foldersOf))].sort((a, b) => b.length - a.length);
    for (const name of emptied) await rmdir(join(folder, name)).catch(() => undefined);
    return [
      ...(edited.length > 0
        ? [`Edited since the last export, and so kept in the folder ${kept}: ${someOf(edited)}.`]
        : []),
      ...(installation?.noticesOn(replaced) ?? []),
    ];
  } finally {
    await rm(aside, { recursive: true, force: true }).catch(() => undefined);
  }
}
