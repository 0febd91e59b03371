import { existsSync, readdirSync, statSync } from 'node:fs';
import { isAbsolute, join, relative, sep } from 'node:path';
import { realPathSync } from './real-path.ts';

/** Projects are made on Windows, where `Pump.PNG` finds `pump.png`. */
export function joinIgnoringCase(folder: string, segments: readonly string[]): string {
  let path = folder;
  for (const segment of segments) {
    const names = readdirSync(path);
    path = join(path, names.find((name) => name.toLowerCase() === segment.toLowerCase()) ?? segment);
  }
  return path;
}

/** The real path of the file that `name` means, unless it is missing or lies outside the folder, links followed. */
export function fileInside(folder: string, name: string): string | undefined {
  const segments = name.split(/[\\/]/);
  // On Windows a colon names a drive or a hidden stream.
  if (segments[0] === '' || segments.includes('..') || name.includes(':')) return undefined;
  try {
    const root = realPathSync(folder);
    const exact = join(root, ...segments);
    const file = realPathSync(existsSync(exact) ? exact : joinIgnoringCase(root, segments));
    const fromRoot = relative(root, file);
    if (isAbsolute(fromRoot) || fromRoot.split(sep)[0] === '..') return undefined;
    return statSync(file).isFile() ? file : undefined;
  } catch {
    return undefined;
  }
}
