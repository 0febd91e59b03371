import type { Project } from '#shared/project/document.ts';
import { FileError } from '#shared/project/file-error.ts';
import { isSameFile } from '../../files/disk/disk.ts';
import type { ProjectFile } from '../../files/project-file.ts';
import { printable } from './problem-text.ts';

/** A script cannot be asked, so what the studio would ask about is said on standard error, with all the notices. */
export async function saveAndTell(
  file: ProjectFile,
  project: Project,
  path: string,
  notices: readonly string[] = [],
): Promise<void> {
  let result = await file.save(project, { path });
  const reasons = result.outcome === 'needs-consent' ? result.reasons : [];
  if (result.outcome === 'needs-consent') {
    if ((await isSameFile(path, file.path ?? '')) && (await file.changedOnDisk()) === 'different') {
      throw new FileError(path, 'not saved, because another program changed the file just now.');
    }
    result = await file.save(project, { path, overwrite: true });
  }
  const lines = [...file.notices, ...notices, ...reasons, ...(result.outcome === 'saved' ? result.notices : [])];
  for (const line of lines) console.error(printable(`${path}: ${line}`));
}
