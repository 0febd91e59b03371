import { lstat, mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Project } from '#shared/project/document.ts';
import { libraryFile } from '#shared/runtime/scripts/libraries.ts';
import { isScriptName } from '#shared/scripts/message.ts';
import { someOf } from '#shared/text/excerpt.ts';
import { joinIgnoringCase } from '../disk/inside-folder.ts';
import { readNamedFile } from './images.ts';

const MAX_NAMED = 5;
const LOADED_SCRIPT = /loadScript\s*\(\s*["'`]([^"'`]+\.js)\b/gi;

/** The files that a script loads by a plain string. */
export function librariesOf(script: string): string[] {
  return [...script.matchAll(LOADED_SCRIPT)].map(([, url = '']) => libraryFile(url));
}

/** Replaces no file, and follows no link, which could lead out of the folder. */
async function addFile(folder: string, name: string, bytes: Buffer): Promise<void> {
  const segments = name.split(/[\\/]/);
  let parent = folder;
  for (const segment of segments.slice(0, -1)) {
    parent = joinIgnoringCase(parent, [segment]);
    await mkdir(parent, { recursive: true });
    if (!(await lstat(parent)).isDirectory()) throw new Error(`${parent} is a link.`);
  }
  await writeFile(join(parent, ...segments.slice(-1)), bytes, { flag: 'wx' });
}

/** Copies the images, text files and scripts that a project uses to its new folder. Gives notices of those that will not look the same there. */
export async function takeImagesAlong(project: Project, from: string, to: string): Promise<string[]> {
  if (from === to) return [];
  const { compileProject } = await import('#shared/compile/compile.ts');
  const left: string[] = [];
  const different: string[] = [];
  const names = new Set(compileProject(project).images.map((image) => image.name));
  for (const name of names) {
    try {
      const [source, present] = await Promise.all([from, to].map((folder) => readNamedFile({ folder }, name)));
      if (!source) continue;
      // A set's iterator also visits what is added on the way.
      if ('text' in source && isScriptName(name)) for (const library of librariesOf(source.text)) names.add(library);
      if ('fault' in source) left.push(name);
      else if (!present) await addFile(to, name, source.bytes);
      else if ('fault' in present || !present.bytes.equals(source.bytes)) different.push(name);
    } catch {
      left.push(name);
    }
  }
  const notices: string[] = [];
  if (left.length > 0)
    notices.push(`These images could not be copied from ${from} to ${to}: ${someOf(left, MAX_NAMED)}.`);
  if (different.length > 0)
    notices.push(
      `${to} has other images of these names, which the project now shows: ${someOf(different, MAX_NAMED)}.`,
    );
  return notices;
}
