import { lstatSync } from 'node:fs';
import { mkdir, stat } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import {
  type SideFile,
  type SideFileApi,
  type SideFileOutcome,
  sideFileNameFault,
} from '#shared/host/side-file-api.ts';
import { sideFileKind } from '#shared/project/side-file.ts';
import { sha256 } from '../../system/sha256.ts';
import { readBytes, writeAtomically } from '../disk/disk.ts';
import { FileFault } from '../disk/fault.ts';
import { fileInside } from '../disk/inside-folder.ts';
import { realPathSync } from '../disk/real-path.ts';
import { decodeText } from '../disk/text-encoding.ts';
import { walk } from '../disk/walk.ts';

export const MAX_MB = { script: 1, test: 5 };
/** A project may lie in a home folder, which is too large to search through. */
const SEARCH = { depth: 4, folders: 500 };

/** The file on disk is not the version that the text was edited from. */
class Changed extends Error {}

export async function sideFilesIn(root: string): Promise<string[]> {
  const names: string[] = [];
  for await (const found of walk(root, SEARCH))
    for (const { path, entry } of found) if (sideFileKind(entry.name) && fileInside(root, path)) names.push(path);
  return names.sort((a, b) => a.localeCompare(b));
}

function checkSize(name: string, size: number): void {
  const limit = MAX_MB[sideFileKind(name) ?? 'script'];
  if (size > limit * 2 ** 20) throw new FileFault(`it is larger than the limit of ${limit} MB.`);
}

export async function readSideFile(
  folder: string,
  name: string,
): Promise<{ path: string; raw: string; file: SideFile } | undefined> {
  const kind = sideFileKind(name);
  if (!kind) throw new FileFault('it is neither a script (.js) nor a screen test (.test.yaml).');
  const path = fileInside(folder, name);
  if (!path) return undefined;
  if (sideFileKind(path) !== kind) throw new FileFault('it is a link to another kind of file.');
  checkSize(name, (await stat(path)).size);
  const bytes = await readBytes(path);
  const raw = decodeText(bytes);
  if (raw.includes('\0')) throw new FileFault('it is not text.');
  const text = raw.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
  const spelt = relative(realPathSync(folder), path).split(sep).join('/');
  return { path, raw, file: { name: spelt, text, stamp: sha256(bytes) } };
}

/** Passes through no link, since one could lead out of the folder. */
async function placeForNew(folder: string, name: string): Promise<string> {
  const fault = sideFileNameFault(name);
  if (fault) throw new FileFault(fault);
  let path = folder;
  for (const part of name.split('/')) {
    if (path !== folder && !lstatSync(path, { throwIfNoEntry: false })?.isDirectory())
      await mkdir(path).catch(() => {
        throw new FileFault('its folder cannot be made.');
      });
    path = join(path, part);
  }
  if (lstatSync(path, { throwIfNoEntry: false })) throw new FileFault('a link or a folder has this name.');
  return path;
}

export async function writeSideFile(
  folder: string,
  request: Parameters<SideFileApi['writeSideFile']>[0],
): Promise<SideFileOutcome> {
  const { name, text, stamp } = request;
  const old = await readSideFile(folder, name);
  if (old?.file.stamp !== stamp) return { outcome: 'changed' };
  const ended = old?.raw.includes('\r\n') ? text.replace(/\r?\n/g, '\r\n') : text;
  const bytes = Buffer.from((old?.raw.startsWith('\ufeff') ? '\ufeff' : '') + ended);
  checkSize(name, bytes.length);
  const verify = (written: Buffer): void => {
    if (!written.equals(bytes)) throw new FileFault('the disk gave back other bytes than were written.');
  };
  try {
    await writeAtomically(old?.path ?? (await placeForNew(folder, name)), bytes, verify, async () => {
      if ((await readSideFile(folder, name))?.file.stamp !== stamp) throw new Changed();
    });
  } catch (error) {
    if (error instanceof Changed) return { outcome: 'changed' };
    throw error;
  }
  return { outcome: 'saved', stamp: sha256(bytes) };
}

/** Those that can be read. A project that names one of the others says what is wrong with it. */
export async function readSideFiles(folder: string): Promise<SideFile[]> {
  const files: SideFile[] = [];
  for (const name of await sideFilesIn(folder)) {
    const read = await readSideFile(folder, name).catch(() => undefined);
    if (read) files.push(read.file);
  }
  return files;
}
