import { FileFault } from '../disk/fault.ts';
import { CONTENT_TYPES } from './parts.ts';
import type { Workbook } from './workbook.ts';

const MAIN_TYPES = {
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml',
  xlsm: 'application/vnd.ms-excel.sheet.macroEnabled.main+xml',
};

export function hasMacros({ parts, main }: Workbook): boolean {
  return parts.related(main, 'vbaProject').length > 0;
}

/** Returns what the user should know about it. */
export function convertWorkbook({ parts, main, tabs }: Workbook, type: keyof typeof MAIN_TYPES): string[] {
  const isOfType = parts.has(CONTENT_TYPES) && parts.text(CONTENT_TYPES).includes(MAIN_TYPES[type]);
  if (isOfType) return [];
  parts.setContentType(main, MAIN_TYPES[type]);
  if (type === 'xlsm') return [];

  const macroSheet = tabs.find(({ link }) => /macrosheet/i.test(link?.kind ?? ''));
  if (macroSheet)
    throw new FileFault(`an .xlsx file cannot hold the macro sheet ${macroSheet.name}. Save it as .xlsm.`);
  const macros = parts.related(main, 'vbaProject');
  for (const { id } of macros) parts.unrelate(main, id);
  parts.editElements(CONTENT_TYPES, 'Default', (entry) => {
    const isUsed = parts.names().some((name) => name.endsWith(`.${entry.get('Extension')}`));
    if (!isUsed && entry.get('ContentType')?.includes('vbaProject')) entry.remove();
  });
  return macros.length > 0 ? ['The macros were left out, because an .xlsx file cannot hold them.'] : [];
}
