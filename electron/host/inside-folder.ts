import { readdir, realpath, stat } from 'node:fs/promises';
import { isAbsolute, join, relative, sep } from 'node:path';

/** Projects are made on Windows, where `Pump.PNG` finds `pump.png`. */
export async function joinIgnoringCase(folder: string, segments: readonly string[]): Promise<string> {
  let path = folder;
  for (const segment of segments) {
    const names = await readdir(path);
    path = join(path, names.find((name) => name.toLowerCase() === segment.toLowerCase()) ?? segment);
  }
  return path;
}

/** The real path of the file that `name` means, unless it is missing or lies outside the folder, links followed. */
export async function fileInside(folder: string, name: string): Promise<string | undefined> {
  const segments = name.split(/[\\/]/);
  // On Windows a colon names a drive or a hidden stream.
  if (segments[0] === '' || segments.includes('..') || name.includes(':')) return undefined;
  try {
    const root = await realpath(folder);
    const file = await realpath(join(root, ...segments)).catch(async () =>
      realpath(await joinIgnoringCase(root, segments)),
    );
    const fromRoot = relative(root, file);
    if (isAbsolute(fromRoot) || fromRoot.split(sep)[0] === '..') return undefined;
    return (await stat(file)).isFile() ? file : undefined;
  } catch {
    return undefined;
  }
}
