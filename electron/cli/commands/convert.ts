import { openProjectFile } from '../../files/project-file.ts';
import type { ExitStatus } from '../main.ts';
import { saveAndTell } from '../save.ts';

/** Any workbook will do, with or without screens. */
export async function convert(from: string, to: string): Promise<ExitStatus> {
  const file = await openProjectFile(from);
  await saveAndTell(file, file.project, to);
  return 0;
}
