// What a file loses that holds only the project's cells.
import type { Project } from '#shared/project/document.ts';
import { formulaCells } from './changes.ts';
import { hasMacros } from './convert.ts';
import { Parts } from './parts.ts';
import { listPlaces } from './report.ts';
import { isWorksheet, openWorkbook } from './workbook.ts';

const SHEET_EXTRAS: Readonly<Record<string, string>> = {
  comments: 'comments',
  drawing: 'pictures and charts',
  ctrlProp: 'form controls',
  pivotTable: 'pivot tables',
  table: 'table definitions',
};

/** What the text form of a project that came from this workbook does not have. */
export function lostInText(bytes: Buffer, project: Project): string[] {
  const workbook = openWorkbook(new Parts(bytes));
  const lost = new Set(hasMacros(workbook) ? ['macros'] : []);
  for (const tab of workbook.tabs) {
    if (!isWorksheet(tab)) lost.add(`the sheet ${tab.name}`);
    else for (const { kind } of workbook.parts.related(tab.link.part)) lost.add(SHEET_EXTRAS[kind] ?? '');
  }
  lost.delete('');
  return lostAs('The text form', project, [...lost]);
}

/** `file` starts each sentence, and `extras` are what the old file held beside its cells. */
export function lostAs(file: string, project: Project, extras: readonly string[]): string[] {
  const formulas = project.sheets.flatMap((sheet) => formulaCells(sheet).map((cell) => `${sheet.name}!${cell}`));
  return [
    ...(formulas.length > 0 ? [`${file} holds the results of formulas only: ${listPlaces(formulas)}.`] : []),
    ...(extras.length > 0 ? [`${file} holds cells only, so these were left out: ${extras.join(', ')}.`] : []),
  ];
}
