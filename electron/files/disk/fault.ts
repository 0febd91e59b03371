import { FileError } from '#shared/project/file-error.ts';

/** Why bytes cannot be read or made, from code that does not know the file's name. */
export class FileFault extends Error {}

export function damaged(detail: string): FileFault {
  return new FileFault(`the workbook is damaged: ${detail}.`);
}

export function cutShort(): FileFault {
  return new FileFault('the workbook is cut short: its end is missing. Copy or download it again.');
}

export function withFileName(error: unknown, file: string): unknown {
  return error instanceof FileFault ? new FileError(file, error.message) : error;
}
