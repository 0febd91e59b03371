import { posix } from 'node:path';
import { nameKey } from '#shared/base/name-key.ts';
import { compileProject, serverScriptFiles } from '#shared/compile/compile.ts';
import type { Project } from '#shared/project/document.ts';
import { formatText } from '#shared/project/text-form/format.ts';
import { isScriptName } from '#shared/scripts/message.ts';
import { readDocument } from '../../files/folder/documents.ts';
import { readNamedFile } from '../../files/folder/images.ts';
import { neededCells } from '../../player/needed-cells.ts';
import type { Exported, ExportJob } from '../output/exporter.ts';
import { projectFiles } from '../web/project-files.ts';
import { PANEL_PATHS } from './paths.ts';

const QUOTED_FILE = /["'`]([^"'`\n]{1,260}\.[a-z]{3,4})["'`]/gi;

/** Its accounts open nothing on a panel, and their passwords may be somebody's real ones. */
const withoutUsers = ({ sheets }: Project): Project => ({
  sheets: sheets.filter(({ name }) => nameKey(name) !== 'users'),
});

/** The project in its text form, and the files that it or its scripts name, each as it is. `usable` has the names that were read. */
export async function projectFolder(job: ExportJob): Promise<Exported & { readonly usable: ReadonlySet<string> }> {
  const { project, compiled, place } = job;
  const shown = await projectFiles(job, compileProject(neededCells(compiled)));
  const notices = [...shown.notices];
  const files = new Map<string, Uint8Array>([[PANEL_PATHS.project, Buffer.from(formatText(withoutUsers(project)))]]);
  // Names ignore case, so each file and folder gets one spelling.
  const spellings = new Map<string, string>();
  const below = (folder: string, part: string): string => {
    const path = posix.join(folder, part);
    if (!spellings.has(path.toLowerCase())) spellings.set(path.toLowerCase(), path);
    return spellings.get(path.toLowerCase()) ?? path;
  };
  const add = (name: string, bytes: Uint8Array): unknown =>
    files.set(name.trim().split(/[\\/]/).reduce(below, posix.dirname(PANEL_PATHS.project)), bytes);

  const read = new Map(Array.from(shown.files.values(), ({ name, source }) => [name, source]));
  const usable = new Set<string>();
  for (const name of new Set([...read.keys(), ...serverScriptFiles(compiled)])) {
    const file = read.get(name) ?? (place && (await readNamedFile(place, name.trim())));
    if (!place || !file || 'fault' in file) {
      notices.push(`${name} ${file && 'fault' in file ? file.fault : 'is missing'}, so the export lacks it.`);
      continue;
    }
    add(name, file.bytes);
    usable.add(name);
    if (!('text' in file && isScriptName(name))) continue;
    for (const [, quoted = ''] of file.text.matchAll(QUOTED_FILE)) {
      const document = readDocument(place, quoted);
      if ('bytes' in document) add(quoted, document.bytes);
    }
    if (/InputFileStream\s*\((?!\s*(["'`])[^"'`$]*\1\s*[,)])/.test(file.text))
      notices.push(`${name} computes the name of a file. Copy the files that it reads into the folder "project".`);
  }
  return { files, notices, usable };
}
