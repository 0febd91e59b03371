import { nameKey } from '../base/name-key.ts';
import type { Sheet } from './document.ts';

/** An object names its sheet with or without `.txt`. */
export function bareSheetName(text: string): string {
  return text.trim().replace(/\.txt$/i, '');
}

export function sheetNamedBy(sheets: readonly Sheet[], text: string): Sheet | undefined {
  return sheets.find(({ name }) => [nameKey(bareSheetName(text)), nameKey(text)].includes(nameKey(name)));
}
