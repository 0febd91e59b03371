import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** This code runs from `electron/` in tests and from below `dist/node/` in the product, so the depth varies. */
function packageFolderAbove(path: string): string {
  const folder = dirname(path);
  if (folder === path) throw new Error('The installation is incomplete: it has no package.json.');
  return existsSync(join(folder, 'package.json')) ? folder : packageFolderAbove(folder);
}

export const PACKAGE_FOLDER = packageFolderAbove(fileURLToPath(import.meta.url));

export const VERSION: string = JSON.parse(readFileSync(join(PACKAGE_FOLDER, 'package.json'), 'utf8')).version;

export function distPath(...parts: string[]): string {
  return join(PACKAGE_FOLDER, 'dist', ...parts);
}

export function resourcePath(...parts: string[]): string {
  return join(PACKAGE_FOLDER, 'resources', ...parts);
}
