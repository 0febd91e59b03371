import { readFileSync, statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { isTextFileName } from '#shared/paint/painter.ts';
import type { SideEdit } from '#shared/project/side-file.ts';
import type { TextFiles } from '#shared/runtime/stage/appearance.ts';
import { isScriptName } from '#shared/scripts/message.ts';
import { withEdit } from '#shared/side-files/edits.ts';
import { FileFault } from '../disk/fault.ts';
import { fileInside } from '../disk/inside-folder.ts';
import { decodeText } from '../disk/text-encoding.ts';

export const MAX_TEXT_FILE_MB = 1;

/** Where a project's images and text files are. */
export interface ProjectFolder {
  readonly folder: string;
  /** A project can be a `.txt` file itself, and its comments are not for whoever stands at a panel. */
  readonly projectFile?: string | undefined;
  /** Where server scripts read files, if `folder` is only a copy of those that the project names. */
  readonly original?: ProjectFolder;
  /** Files that count as missing, under whatever name they are asked for. */
  readonly withheld?: readonly string[];
  /** What the studio has changed in scripts along with the project, and not saved yet. */
  readonly edits?: readonly SideEdit[];
}

export function folderOfProject(path: string): ProjectFolder {
  return { folder: dirname(resolve(path)), projectFile: resolve(path) };
}

/** `fault` is the rest of a sentence that begins with the file's name. */
export type TextFile = { readonly text: string; readonly bytes: Buffer } | { readonly fault: string };

/** A text file or a script. */
export function holdsText(name: string): boolean {
  return isTextFileName(name) || isScriptName(name);
}

/** Nothing when the folder has no such file. */
export function readTextFile(
  { folder, projectFile, withheld = [], edits = [] }: ProjectFolder,
  name: string,
): TextFile | undefined {
  const file = holdsText(name) ? fileInside(folder, name) : undefined;
  // A link that is named like a text file may lead to the workbook.
  if (!file || !holdsText(file) || isScriptName(file) !== isScriptName(name)) return undefined;
  if (withheld.some((other) => fileInside(folder, other) === file)) return undefined;
  if (projectFile && file === fileInside(dirname(projectFile), basename(projectFile)))
    return { fault: 'is the project itself' };
  try {
    if (statSync(file).size > MAX_TEXT_FILE_MB * 2 ** 20)
      return { fault: `is larger than the limit of ${MAX_TEXT_FILE_MB} MB` };
    const stored = readFileSync(file);
    const plain = decodeText(stored)
      .replace(/^\ufeff/, '')
      .replace(/\r\n?/g, '\n');
    const edit = edits.find((one) => fileInside(folder, one.name) === file);
    const whole = edit ? withEdit(plain, edit) : plain;
    const [text, bytes] = [whole.trimEnd(), edit ? Buffer.from(whole) : stored];
    return text.includes('\0') ? { fault: 'is not text' } : { text, bytes };
  } catch (error) {
    return {
      fault: error instanceof FileFault ? `cannot be read: ${error.message.replace(/\.$/, '')}` : 'cannot be read',
    };
  }
}

/** Each file is read once. */
export function textFilesIn(place: ProjectFolder): TextFiles {
  const files = new Map<string, ReturnType<TextFiles>>();
  return (name) => {
    const file = files.get(name) ?? readTextFile(place, name);
    const found = typeof file === 'object' && 'text' in file ? file : 'missing';
    files.set(name, found);
    return found;
  };
}
