import { readFileSync, statSync } from 'node:fs';
import { basename, dirname, extname } from 'node:path';
import { fileInside } from '../disk/inside-folder.ts';
import { imageTypeOf } from './images.ts';
import type { ProjectFolder } from './text-files.ts';

const MAX_DOCUMENT_MB = 16;
const TYPES: Readonly<Record<string, string>> = {
  '.txt': 'text/plain',
  '.xml': 'application/xml',
  '.html': 'text/html',
  '.htm': 'text/html',
  '.pdf': 'application/pdf',
};

const typeOf = (name: string): string | undefined => TYPES[extname(name).toLowerCase()] ?? imageTypeOf(name);

/** A file that a script may ask for, as it is. That is never a project, a script or a list of tags. */
export function readDocument(
  { folder, projectFile }: ProjectFolder,
  name: string,
): { readonly bytes: Buffer; readonly type: string } | { readonly fault: string } {
  const file = typeOf(name) && fileInside(folder, name);
  // A link that is named like a document may lead to the workbook.
  const type = file && typeOf(file);
  if (!file || !type || (projectFile && file === fileInside(dirname(projectFile), basename(projectFile))))
    return { fault: `The project's folder has no text, XML, HTML, PDF or image file ${name}` };
  if (statSync(file).size > MAX_DOCUMENT_MB * 2 ** 20)
    return { fault: `${name} is larger than the limit of ${MAX_DOCUMENT_MB} MB` };
  return { bytes: readFileSync(file), type };
}
