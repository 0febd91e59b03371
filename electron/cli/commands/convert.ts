import { stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { isSvgName } from '#shared/paint/painter.ts';
import { FileError } from '#shared/project/file-error.ts';
import { newProjectFile, openProjectFile } from '../../files/project-file.ts';
import type { ExitStatus } from '../support/exit-status.ts';
import { mentionNotices } from '../support/problem-text.ts';
import { saveAndTell } from '../support/save.ts';

/** Any workbook will do, with or without screens. So will an atvise display, or a folder of them. */
export async function convert(from: string, to: string): Promise<ExitStatus> {
  if (isSvgName(from) || (await stat(from).catch(() => undefined))?.isDirectory()) return convertDisplays(from, to);
  const file = await openProjectFile(from);
  await saveAndTell(file, file.project, to);
  return 0;
}

async function convertDisplays(from: string, to: string): Promise<ExitStatus> {
  // Before any image is written.
  if (!/\.(pw|xlsx)$/i.test(to)) throw new FileError(to, 'displays are converted to .pw or .xlsx.');
  if (!(await stat(dirname(to)).catch(() => undefined))?.isDirectory())
    throw new FileError(to, `the folder ${dirname(to)} does not exist. Create it first.`);
  const [{ importFromDisk }, { withFilesStored }, { fileStore }] = await Promise.all([
    import('../../files/atvise/display-files.ts'),
    import('../../files/atvise/import-displays.ts'),
    import('../../host/file-store.ts'),
  ]);
  const imported = await importFromDisk(from);
  const store = fileStore(dirname(to));
  const project = await withFilesStored(imported, (name, bytes) =>
    store(name, bytes).catch(({ message }: Error) => {
      throw new FileError(to, message);
    }),
  );
  await saveAndTell(newProjectFile(), project, to);
  mentionNotices(imported.losses);
  return 0;
}
