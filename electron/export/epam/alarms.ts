import * as losses from '#shared/base/losses.ts';
import { nameKey } from '#shared/base/name-key.ts';
import { type AlarmColumn, alarmTable } from '#shared/compile/alarms.ts';
import { cellRef } from '#shared/compile/problems.ts';
import { objectTypeNamed } from '#shared/objects/registry.ts';
import { findSheet } from '#shared/project/document.ts';
import { addressKey } from '#shared/values/address.ts';
import type { Draft } from './draft.ts';

const [FIRST_WORD, WORD_BITS] = [4, 16];
const SHEET = 'AlarmBits';

/** The Alarms sheet becomes EPAM's: an `#Alarm` with a bit for each alarm, which the PLC has to set. */
export function rewriteAlarms(draft: Draft): void {
  const { compiled, variables, losses: list } = draft;
  const { alarms } = compiled.scope.definitions;
  const sheet = findSheet(compiled.project, 'Alarms');
  if (!sheet || alarms.size === 0) return;
  const table = alarmTable(sheet);
  const words = variables.add('alarmWords', 'WORD[]', "EPAM's alarm words");
  const rows: string[][] = [];
  for (const row of table.rows) {
    const cell = (column: AlarmColumn): string => table.cell(row, column).trim();
    const at = (column: AlarmColumn) => cellRef(sheet, row, table.columns[column]);
    const { variable, condition } = alarms.get(addressKey(cell('Address'))) ?? {};
    if (variable === undefined || !condition) continue;
    const bit = `[${FIRST_WORD + Math.floor(rows.length / WORD_BITS)}].${rows.length % WORD_BITS}`;
    const [name, number] = [words + bit, String(rows.length + 1)];
    const compared = condition.map(({ operator, limit }) => `{${variable}} ${operator} ${limit}`).join(' AND ');
    const expression = variables.inEpamNames(compared, at('Variable'));
    variables.tasks.set(addressKey(name), { name, expression });
    list.add(at('Condition'), losses.alarmBit({ name, expression }));
    for (const column of ['Delay', 'Deadband'] as const)
      if (!['', '0'].includes(cell(column)))
        list.add(at(column), losses.alarmTiming({ column, value: cell(column), name }));
    const isWarning = nameKey(cell('Class')) === 'warning';
    const hasOwnClass = !isWarning && !['', 'error'].includes(nameKey(cell('Class')));
    for (const column of ['Priority', 'Display', ...(hasOwnClass ? (['Class'] as const) : [])] as const) {
      const header = cellRef(sheet, sheet.rows[table.headerRow], table.columns[column]);
      if (cell(column) !== '') list.add(header, losses.column({ column, sheet: sheet.name }));
    }
    // EPAM's help is a file.
    const isText = cell('Help') !== '' && !/\.txt$/i.test(cell('Help'));
    const help = isText ? `${SHEET}${number}.txt` : cell('Help');
    if (isText) draft.texts.set(help, `${draft.inLanguage(cell('Help'), '').replaceAll('|', '\n')}\n`);
    if (isText && cell('Help').includes('T{')) list.add(at('Help'), losses.firstLanguage());
    rows.push([bit, number, cell('Text'), '', '', '', '', help, isWarning ? 'Warning' : 'Error']);
  }
  const [headers = []] = objectTypeNamed('Alarm')?.sheetTemplate ?? [];
  draft.addToInit('Alarm', { Text: draft.addSheet(SHEET, [headers, ...rows]), VarValue: words });
}
