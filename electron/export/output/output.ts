import { mkdir, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { writeAtomically, writeFault } from '../../files/disk/disk.ts';
import { FileFault } from '../../files/disk/fault.ts';
import { isFolder } from '../../files/disk/real-path.ts';
import type { ProjectFolder } from '../../files/folder/text-files.ts';
import { pack, writeZip, type ZipEntry } from '../../files/workbook/zip.ts';
import { keepEarlierFile, sealedWorkbook } from './earlier-file.ts';
import type { Exported, ExportJob, Installation } from './exporter.ts';
import { withListing, writeFolder } from './output-folder.ts';

type Files = Exported['files'];
type Progress = ExportJob['progress'];

/** Whatever links and spellings lead there. */
async function isSameOnDisk(a: string, b: string | undefined): Promise<boolean> {
  const [one, other] = await Promise.all(
    [a, b ?? ''].map((path) => stat(path, { bigint: true }).catch(() => undefined)),
  );
  if (!one || !other) return false;
  // Some network drives number no files.
  return one.ino === 0n ? a.toLowerCase() === b?.toLowerCase() : one.ino === other.ino && one.dev === other.dev;
}

export async function spareProject(path: string, place: ProjectFolder | undefined): Promise<void> {
  if (await isSameOnDisk(path, place?.projectFile))
    throw new FileFault('this is the project itself. Export under another name.');
  if (await isSameOnDisk(path, place?.folder))
    throw new FileFault("this is the project's own folder. Export into another one, such as a folder inside it.");
}

async function zipped(files: Files, progress: Progress): Promise<Buffer> {
  const entries: ZipEntry[] = [];
  for (const [name, bytes] of files) {
    await progress(entries.length / files.size);
    entries.push(pack(name, Buffer.from(bytes)));
  }
  return writeZip(entries);
}

/** All of it or nothing: as a folder, as a `.zip` of that folder, or as the single file. `kept` are notices. */
export async function writeExport(
  path: string,
  extension: string,
  made: Files,
  progress: Progress,
  installation?: Installation,
): Promise<{ files: number; bytes: number; kept: string[] }> {
  const files = extension === '' || extension === '.zip' ? withListing(made) : made;
  try {
    if (extension === '') {
      const kept = await writeFolder(path, files, progress, installation);
      return { files: files.size, bytes: [...files.values()].reduce((sum, { length }) => sum + length, 0), kept };
    }
    if (await isFolder(path)) throw new FileFault('this is a folder, not a file.');
    const single = extension === '.zip' ? await zipped(files, progress) : Buffer.concat([...files.values()]);
    const bytes = extension === '.xlsx' ? sealedWorkbook(single) : single;
    await progress(1);
    if (!(await isFolder(dirname(path)))) await mkdir(dirname(path), { recursive: true });
    const kept = await keepEarlierFile(path, extension, bytes);
    await writeAtomically(path, bytes);
    return { files: 1, bytes: bytes.length, kept };
  } catch (error) {
    throw error instanceof Error && 'syscall' in error ? writeFault(error) : error;
  }
}
