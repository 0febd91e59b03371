import { numberedName } from '#shared/text/numbered-name.ts';
import { barePath, type DisplayFile, decoded } from './file-index.ts';

/** A name that means nothing in an action, an argument or an address. */
export function plainName(name: string): string {
  return name
    .replace(/[,&=:{}[\]/%\p{Cc}]/gu, '_')
    .trim()
    .slice(0, 100);
}

/** Notes the name that it gives. */
export function distinct(wanted: string, taken: Set<string>): string {
  const name = numberedName(wanted, '_', (one) => taken.has(one.toLowerCase()));
  taken.add(name.toLowerCase());
  return name;
}

export function stemOf({ path }: DisplayFile): string {
  return (
    plainName(
      barePath(decoded(path))
        .replace(/^.*\//s, '')
        .replace(/\.\w+$/i, ''),
    ) || 'display'
  );
}

/** Windows takes no file that is named as a device. */
export function fileStemOf(file: DisplayFile): string {
  return stemOf(file)
    .replace(/[^\p{L}\p{N}_-]/gu, '_')
    .replace(/^(con|prn|aux|nul|com\d|lpt\d)$/i, '$1_');
}
