import { nameKey } from '../../base/name-key.ts';
import { cellOf, createRow, type Row, type Sheet } from '../../project/document.ts';
import { spliceRows, withRowCell } from '../../project/edits.ts';
import type { KeySetting, SheetField, SheetItem, SideSheet } from '../kit/property.ts';
import { logSheetOf } from './log-sheet.ts';

const TEXT = { kind: 'text' } as const;
/** The grid lists no more variables than this. */
const MAX_ITEMS = 100;

export const LOG_TAGS = {
  interval: {
    key: 'dt',
    label: 'Row every',
    editor: { kind: 'number', min: 0, max: 86_400 },
    default: '0',
    help: 'The seconds between the rows of an export. 0 gives a row for each change.',
  },
  separator: {
    key: 'Separator',
    label: 'Separator',
    editor: TEXT,
    default: ',',
    help: 'Between the cells of an export: one character, or the word tab.',
  },
  header: { key: 'Header', label: 'First line', editor: TEXT, isSpoken: true, help: 'Stands above the headings.' },
  timeFormat: {
    key: 'TimeFormat',
    label: 'Time format',
    editor: TEXT,
    help: 'Such as %d.%m.%Y %H:%M:%S, or %10lu for seconds since 1970. Empty: date and time to the millisecond.',
  },
} as const satisfies Record<string, KeySetting>;

/** A new tag goes above the variables, where EPAM looks for it. */
function withTag(sheet: Sheet, key: string, text: string): Sheet {
  const { tags, variables } = logSheetOf(sheet);
  const existing = tags.get(nameKey(key));
  if (existing) return withRowCell(sheet, existing, 1, text);
  const place = variables[0] ? sheet.rows.indexOf(variables[0]) : sheet.rows.length;
  return text === '' ? sheet : spliceRows(sheet, place, 0, [createRow([`#${key}`, text])]);
}

function itemOf(row: Row, index: number): SheetItem {
  const field: SheetField = {
    key: row.id,
    category: 'Data',
    label: 'Variable',
    help: "A variable to log. {%1} stands for the first of the object's arguments.",
    editor: { kind: 'variable' },
    cell: { row, index: 0 },
    write: (sheet, text) => withRowCell(sheet, row, 0, text),
  };
  const remove = (sheet: Sheet): Sheet => ({ ...sheet, rows: sheet.rows.filter(({ id }) => id !== row.id) });
  return { key: row.id, number: String(index + 1), caption: cellOf(row, 0), fields: [field], remove };
}

export const logSideSheet: SideSheet = {
  headers: ['Tag', 'Value'],
  keys: [
    {
      intro: 'Tags and their values, then a variable in each row. See [data logs](../trends.md#data-logs).',
      settings: Object.values(LOG_TAGS),
    },
  ],
  extent(sheet) {
    const { header, tags, variables } = logSheetOf(sheet);
    const used = Object.values(LOG_TAGS).flatMap(({ key }) => tags.get(nameKey(key)) ?? []);
    return { rows: [...(header ? [header] : []), ...used, ...variables], columns: [0, 1] };
  },
  summary(sheet) {
    const { header, tags } = logSheetOf(sheet);
    const isLog = nameKey(cellOf(header, 0)) === 'tag' || tags.has('dt') || tags.has('size');
    return isLog && !tags.has('column') ? 'a data log' : undefined;
  },
  spoken(sheet) {
    const row = logSheetOf(sheet).tags.get('header');
    return row ? [{ name: '#Header', row, column: 1, headerRow: undefined }] : [];
  },
  form(sheet) {
    const { tags, variables } = logSheetOf(sheet);
    const beyond = variables[MAX_ITEMS];
    return {
      noun: 'variable',
      headings: [],
      details: 'The name',
      items: variables.slice(0, MAX_ITEMS).map(itemOf),
      rest: beyond && { count: variables.length, row: beyond, column: 0 },
      add(current) {
        const name = `/PLC/Main/value${logSheetOf(current).variables.length + 1}`;
        return spliceRows(current, current.rows.length, 0, [createRow([name])]);
      },
      settings: Object.values<KeySetting>(LOG_TAGS).map(({ key, label, help, editor, default: unset }) => ({
        key: `${sheet.id} ${key}`,
        category: 'Data',
        label,
        help,
        editor: editor.kind === 'text' ? { kind: 'plain' } : editor,
        default: unset,
        cell: { row: tags.get(nameKey(key)), index: 1 },
        write: (current, text) => withTag(current, key, text),
      })),
    };
  },
};
