import { FileError } from '#shared/project/file-error.ts';
import { findProjectSheet } from '#shared/project/project-sheet.ts';
import { openProjectFile, type ProjectFile, type ReadOptions } from './project-file.ts';

/** Opens a file that must hold screens, where `openProjectFile` takes any workbook. */
export async function openUsableProject(path: string, options?: ReadOptions): Promise<ProjectFile> {
  const file = await openProjectFile(path, options);
  if (findProjectSheet(file.project)) return file;
  throw new FileError(path, 'holds no project: no sheet is named Project or has a #Page= row.');
}
