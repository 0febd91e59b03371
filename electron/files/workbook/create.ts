import type { Worksheet } from 'exceljs';
import { columnLetters } from '#shared/project/cell-address.ts';
import { COLUMNS, headerKey } from '#shared/project/columns.ts';
import { cellOf, type Project, type Sheet } from '#shared/project/document.ts';
import { findProjectSheet, layoutOf } from '#shared/project/project-sheet.ts';
import { DATA_TYPE_NAMES } from '#shared/values/data-types.ts';
import { SHEET_COLUMNS, SHEET_ROWS } from '../disk/limits.ts';
import { Pacer } from '../disk/pacer.ts';
import { Parts } from './parts.ts';
import { patchWorkbook } from './patch.ts';
import { readZip, writeZip } from './zip.ts';

/** exceljs has this, but leaves it out of its types. */
type WithValidations = Worksheet & { dataValidations: { add(range: string, rule: object): void } };

const COLORS = ['black', 'white', 'grey', 'red', 'yellow', 'green', 'blue', 'orange', 'transparent'];
const CHOICES: ReadonlyMap<string, readonly string[]> = new Map([
  ['vartype', DATA_TYPE_NAMES],
  ['type', DATA_TYPE_NAMES],
  ['color', COLORS],
  ['backcolor', COLORS],
  ['format', ['Border=R1', 'Border=Signal', 'Border=Button', 'Border=Shadow', 'Border=Standard', 'Invisible']],
]);

/** Columns in which Excel must not turn what is typed into a fraction, a date or a formula. */
const TEXT_COLUMNS = /^(text.*|parameter\d|password|condition|value|unit|description|address)$/;
const [MIN_WIDTH, MAX_WIDTH] = [9, 48];
const FIXED_DATE = new Date(Date.UTC(2000, 0, 1));

/** A new workbook. exceljs makes its empty, styled sheets; patching fills them, which keeps every character. */
export async function createWorkbook(project: Project): Promise<Buffer> {
  const { default: ExcelJS } = await import('exceljs');
  const workbook = new ExcelJS.Workbook();
  workbook.creator = workbook.lastModifiedBy = 'Panelwright';
  workbook.created = workbook.modified = FIXED_DATE;
  const projectSheet = findProjectSheet(project);
  const sheets = project.sheets.map((sheet, index) => {
    const name = `Sheet${index + 1}`;
    styleSheet(workbook.addWorksheet(name) as WithValidations, sheet, sheet === projectSheet);
    return { id: sheet.id, name, rows: [] };
  });
  // Zipping it again takes out the time stamps.
  const empty = writeZip(readZip(Buffer.from(await workbook.xlsx.writeBuffer())));
  return (await new Pacer().run(patchWorkbook(new Parts(empty), { sheets }, project))).bytes;
}

function styleSheet(worksheet: WithValidations, sheet: Sheet, isProject: boolean): void {
  const layout = layoutOf(sheet);
  const startsWithHeader = /^[^#$/]/.test(cellOf(sheet.rows[0], 0));
  const headerRow = isProject && layout.headerRow >= 0 ? layout.headerRow : startsWithHeader ? 0 : -1;
  const header = (sheet.rows[headerRow]?.cells ?? []).slice(0, SHEET_COLUMNS);

  const columns = header.map((text) => ({ width: text.length, hasPercent: false }));
  for (const { cells } of sheet.rows.slice(headerRow + 1)) {
    if (cells[0]?.startsWith('//')) continue;
    for (const [index, text] of cells.slice(0, SHEET_COLUMNS).entries()) {
      columns[index] ??= { width: 0, hasPercent: false };
      columns[index].width = Math.max(columns[index].width, text.length);
      columns[index].hasPercent ||= text.endsWith('%');
    }
  }
  for (const [index, { width, hasPercent }] of columns.entries()) {
    const standard = isProject ? COLUMNS.find((name) => layout.columns[name] === index) : undefined;
    const key = headerKey(standard ?? header[index] ?? '');
    const column = worksheet.getColumn(index + 1);
    column.width = Math.min(MAX_WIDTH, Math.max(MIN_WIDTH, width) + 2);
    if (hasPercent || TEXT_COLUMNS.test(key)) column.numFmt = '@';
    const choices = CHOICES.get(key);
    if (!choices) continue;
    // The list only offers: a variable or a placeholder may stand there too.
    const range = `${columnLetters(index)}${headerRow + 2}:${columnLetters(index)}${SHEET_ROWS}`;
    worksheet.dataValidations.add(range, { type: 'list', allowBlank: true, formulae: [`"${choices.join(',')}"`] });
  }

  if (headerRow < 0) return;
  worksheet.views = [{ state: 'frozen', xSplit: 1, ySplit: headerRow + 1 }];
  for (const index of header.keys()) {
    const cell = worksheet.getCell(headerRow + 1, index + 1);
    cell.font = { name: 'Calibri', size: 11, bold: true, color: { argb: 'FFFFFFFF' } };
    cell.fill = { type: 'pattern', pattern: 'solid', fgColor: { argb: 'FF334155' } };
  }
}
