import { nameKey } from '../base/name-key.ts';
import type { Sheet } from './document.ts';

/** An object names its sheet with or without `.txt`. */
export function bareSheetName(text: string): string {
  return text.trim().replace(/\.txt$/i, '');
}

export function sheetNamedBy<Named extends Pick<Sheet, 'name'>>(
  sheets: readonly Named[],
  text: string,
): Named | undefined {
  return sheets.find(({ name }) => [nameKey(bareSheetName(text)), nameKey(text)].includes(nameKey(name)));
}
