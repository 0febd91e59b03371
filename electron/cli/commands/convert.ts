import { openProjectFile } from '../../files/project-file.ts';
import type { ExitStatus } from '../main.ts';

/** Any workbook will do, with or without screens. */
export async function convert(from: string, to: string): Promise<ExitStatus> {
  const file = await openProjectFile(from);
  const result = await file.save(file.project, { path: to, overwrite: true });
  for (const notice of result.outcome === 'saved' ? result.notices : result.reasons) console.error(`${to}: ${notice}`);
  return result.outcome === 'saved' ? 0 : 2;
}
