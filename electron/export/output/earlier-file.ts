import { constants, copyFile, readFile } from 'node:fs/promises';
import { basename, join, parse } from 'node:path';
import { structureOf } from '#shared/compile/structure.ts';
import { EXPORT_LISTING } from '#shared/host/export-api.ts';
import { findProjectSheet } from '#shared/project/project-sheet.ts';
import { FileFault } from '../../files/disk/fault.ts';
import { readProject } from '../../files/read-project.ts';
import { readZip, unpack, writeZip } from '../../files/workbook/zip.ts';
import { checksum, formatOf } from './output-folder.ts';

// What becomes of a file that stands where an export is to go.

/** A page that can tell later whether somebody has edited it. */
export function sealed(html: string): Buffer {
  return Buffer.from(`${html}<!-- sha256 ${checksum(html)} -->\n`);
}

/** The same for a workbook, in the comment of its archive. */
export function sealedWorkbook(zip: Buffer): Buffer {
  const comment = Buffer.from(`sha256 ${checksum(zip)}`);
  const bytes = Buffer.concat([zip, comment]);
  bytes.writeUInt16LE(comment.length, zip.length - 2);
  return bytes;
}

function formatOfArchive(zip: Buffer): string | undefined {
  try {
    const names = readZip(zip).map(({ name }) => name);
    return names.includes(EXPORT_LISTING) ? formatOf(names) : undefined;
  } catch {
    return undefined;
  }
}

/** Nobody's work is in it, since an export wrote it just so. A CSV file has no way to say that. */
function isUntouched(bytes: Buffer, extension: string): boolean {
  try {
    if (extension === '.xlsx') return sealedWorkbook(writeZip(readZip(bytes))).equals(bytes);
    if (extension !== '.zip') return sealed(bytes.toString().replace(/<!-- sha256 \S+ -->\n$/, '')).equals(bytes);
    const files = new Map(readZip(bytes).map((entry) => [entry.name, unpack(entry)]));
    const listed: unknown = JSON.parse(String(files.get(EXPORT_LISTING))).sha256;
    return [...files].every(([name, content]) => name === EXPORT_LISTING || Object(listed)[name] === checksum(content));
  } catch {
    return false;
  }
}

async function holdsPages(bytes: Buffer, path: string): Promise<boolean> {
  const read = await readProject(bytes, path).catch(() => undefined);
  const sheet = read && findProjectSheet(read.project);
  return sheet !== undefined && structureOf(sheet).containers.length > 0;
}

/** Copies it aside unless nothing would be lost, and gives the notice for that. A project is refused. */
export async function keepEarlierFile(path: string, extension: string, coming: Buffer): Promise<string[]> {
  const bytes = await readFile(path).catch(() => undefined);
  if (!bytes || bytes.length === 0 || bytes.equals(coming)) return [];
  if (['.xlsx', '.csv'].includes(extension) && (await holdsPages(bytes, path)))
    throw new FileFault('this is another project. Export under another name.');
  if (extension === '.zip' && ![undefined, formatOfArchive(coming)].includes(formatOfArchive(bytes)))
    throw new FileFault('this archive holds an export of the other format. Export under another name.');
  if (isUntouched(bytes, extension)) return [];
  const { dir, name, ext } = parse(path);
  for (let number = 1; ; number++) {
    const aside = join(dir, `${name}.kept-${number}${ext}`);
    try {
      await copyFile(path, aside, constants.COPYFILE_EXCL);
      return [`${basename(path)} may have been edited, so it is kept as ${basename(aside)}.`];
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
  }
}
