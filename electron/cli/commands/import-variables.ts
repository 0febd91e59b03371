import { FileError } from '#shared/project/file-error.ts';
import type { ExitStatus } from '../main.ts';

export async function importVariables(
  _project: string,
  file: string,
  _options: { readonly output?: string },
): Promise<ExitStatus> {
  throw new FileError(file, 'the import of variables is not available.');
}
