// What saving a workbook as another type of file changes and loses.
import type { Project } from '#shared/project/document.ts';
import { FileFault } from '../disk/fault.ts';
import { formulaCells } from './changes.ts';
import { CONTENT_TYPES } from './parts.ts';
import { listPlaces } from './report.ts';
import { isWorksheet, openWorkbook, type Workbook } from './workbook.ts';

const MAIN_TYPES = {
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml',
  xlsm: 'application/vnd.ms-excel.sheet.macroEnabled.main+xml',
};

const SHEET_EXTRAS: Readonly<Record<string, string>> = {
  comments: 'comments',
  drawing: 'pictures and charts',
  ctrlProp: 'form controls',
  pivotTable: 'pivot tables',
  table: 'table definitions',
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

/** What the text form of a project that came from this workbook does not have. */
export function lostInText(bytes: Buffer, project: Project): string[] {
  const workbook = openWorkbook(bytes);
  const lost = new Set(hasMacros(workbook) ? ['macros'] : []);
  for (const tab of workbook.tabs) {
    if (!isWorksheet(tab)) lost.add(`the sheet ${tab.name}`);
    else for (const { kind } of workbook.parts.related(tab.link.part)) lost.add(SHEET_EXTRAS[kind] ?? '');
  }
  lost.delete('');
  return lostAs('The text form', project, [...lost]);
}

/** What a file loses that has only the project's cells. */
export function lostAs(file: string, project: Project, extras: readonly string[]): string[] {
  const formulas = project.sheets.flatMap((sheet) => formulaCells(sheet).map((cell) => `${sheet.name}!${cell}`));
  return [
    ...(formulas.length > 0 ? [`${file} holds the results of formulas only: ${listPlaces(formulas)}.`] : []),
    ...(extras.length > 0 ? [`${file} holds cells only, so these were left out: ${extras.join(', ')}.`] : []),
  ];
}
