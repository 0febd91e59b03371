import { posix } from 'node:path';
import { type CompiledProject, serverScriptFiles } from '#shared/compile/compile.ts';
import { isImageName, isTextFileName } from '#shared/paint/painter.ts';
import { fileKey } from '#shared/project/player-document.ts';
import { isScriptName } from '#shared/scripts/message.ts';
import { drawableBytes, type ImageFile, listFiles, readNamedFile } from '../../files/folder/images.ts';
import { librariesOf } from '../../files/folder/take-images.ts';
import type { ProjectFolder, TextFile } from '../../files/folder/text-files.ts';
import { placedNodes } from '../../player/player-document.ts';
import { sha256 } from '../../system/sha256.ts';
import type { ExportJob } from '../output/exporter.ts';
import { inertSvg } from './inert-svg.ts';

export interface ProjectFile {
  /** As the project names it. */
  readonly name: string;
  /** Below `files/`. */
  readonly path: string;
  readonly bytes: Buffer;
  readonly text?: string;
  /** As it was read, before it was made fit for a browser. */
  readonly source: ImageFile | TextFile;
}

const PLAIN_NAME = /^(?!(con|prn|aux|nul|com\d|lpt\d)\b)[a-z\d][a-z\d_-]{0,39}$/;
const MAX_PLAIN_LENGTH = 80;

/** Lower-case ASCII, short and with one dot. A name that is not gets a mark, which keeps it apart from similar ones. */
function pathOf(key: string): string {
  const { dir, name, ext } = posix.parse(key);
  const parts = [...(dir === '' ? [] : dir.split('/')), name];
  if (key.length <= MAX_PLAIN_LENGTH && parts.every((part) => PLAIN_NAME.test(part))) return key;
  const mark = sha256(key).slice(0, 12);
  return `_${name.replace(/[^a-z\d]+/g, '-').slice(0, 24)}-${mark}${ext}`;
}

/** The images, text files and display scripts that `shipped`, the player's part of the project, can ask for. */
export async function projectFiles(
  { compiled, place, progress }: ExportJob,
  shipped: CompiledProject,
): Promise<{ files: Map<string, ProjectFile>; notices: string[] }> {
  const folder: ProjectFolder | undefined = place && { ...place, withheld: serverScriptFiles(compiled) };
  const named = new Set(shipped.images.map(({ name }) => name));
  const translated = [...shipped.scope.definitions.texts.values()]
    .flatMap(({ base, translations }) => [base, ...(translations?.values() ?? [])])
    .filter((text) => isImageName(text) || isTextFileName(text));
  const chooser = placedNodes(shipped).find(({ node }) => node.type.valueNamesTextFile && node.props.value)?.node;
  const choices = (chooser && folder ? await listFiles(folder.folder) : [])
    .map(({ name }) => name)
    .filter(isTextFileName);

  const files = new Map<string, ProjectFile>();
  const notices: string[] = [];
  const names = new Set([...named, ...translated, ...choices]);
  let done = 0;
  // A set's iterator also visits what is added on the way.
  for (const name of names) {
    await progress(done++ / names.size);
    const key = fileKey(name);
    if (files.has(key)) continue;
    const file = folder && (await readNamedFile(folder, name.trim()));
    if (!file || 'fault' in file) {
      if (named.has(name)) notices.push(`${name} ${file?.fault ?? 'is missing'}, so the export lacks it.`);
      continue;
    }
    const content =
      'text' in file
        ? { text: file.text, bytes: Buffer.from(file.text) }
        : { bytes: file.type === 'image/svg+xml' ? await inertSvg(drawableBytes(file)) : file.bytes };
    files.set(key, { name, path: pathOf(key), source: file, ...content });
    if (!('text' in file && isScriptName(name))) continue;
    for (const library of librariesOf(file.text)) names.add(library);
    if (/loadScript\s*\((?!\s*(["'`])[^"'`$]*\1\s*[,)])/.test(file.text))
      notices.push(`${name} computes the name of a library. The export has only those named in a plain string.`);
  }
  const unnamed = choices.filter((name) => !named.has(name) && files.has(fileKey(name)));
  if (chooser && unnamed.length > 0)
    notices.push(
      `A variable chooses the text file of ${chooser.address}, so the export also has ${unnamed.join(', ')}.`,
    );
  return { files, notices };
}
