import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { resourcePath } from '../../system/paths.ts';

export const FIRST_EXAMPLE = 'filling-line';

export function exampleNames(): string[] {
  return readdirSync(resourcePath('examples'))
    .filter((file) => file.endsWith('.xlsx') && !file.startsWith('~$'))
    .map((file) => basename(file, '.xlsx'));
}

export function examplePath(name: string): string | undefined {
  return exampleNames().includes(name) ? resourcePath('examples', `${name}.xlsx`) : undefined;
}
