import { nameKey } from '../../base/name-key.ts';
import { cellOf, createRow, type Sheet } from '../../project/document.ts';
import { spliceRows, withCell, withRowCell } from '../../project/edits.ts';
import { counted } from '../../text/counted.ts';
import type { KeySetting, SheetField, SideSheet } from '../kit/property.ts';
import { ALIGNMENTS, COLUMN_CELLS, type ColumnCell, TAGS, tableSheetOf } from './sheet-rows.ts';

/** A new row stands after the last of its own part. */
function withTagged(sheet: Sheet, tag: string, value: string): Sheet {
  const { start, tagged, columns } = tableSheetOf(sheet);
  const isColumn = tag === 'Column';
  const last = tagged.findLast((row) => isColumn || !columns.includes(row));
  const first = columns[0] ? sheet.rows.indexOf(columns[0]) : sheet.rows.length;
  const row = withCell(withCell(createRow(), start, `#${tag}`), start + 1, value);
  return spliceRows(sheet, last ? sheet.rows.indexOf(last) + 1 : first, 0, [row]);
}

function tagField(sheet: Sheet, tag: KeySetting): SheetField {
  const { start, rowOf } = tableSheetOf(sheet);
  return {
    key: `${sheet.id} ${tag.key}`,
    category: 'Look',
    label: tag.label,
    help: tag.help,
    editor: tag.editor,
    default: tag.default,
    cell: { row: rowOf(tag), index: start + 1 },
    write(latest, text) {
      const table = tableSheetOf(latest);
      const row = table.rowOf(tag);
      if (row) return withRowCell(latest, row, table.start + 1, text);
      return text === '' ? latest : withTagged(latest, tag.key, text);
    },
  };
}

/** The kind of sheet that lays out a list with these columns. */
export function tableSideSheet(ids: readonly string[]): SideSheet {
  const cells: Record<ColumnCell, Pick<SheetField, 'editor' | 'help' | 'default'>> = {
    ID: { editor: { kind: 'choice', choices: ids }, help: 'What the column shows.' },
    Format: { editor: { kind: 'plain' }, help: 'How its numbers or times are written.' },
    Width: { editor: { kind: 'number', min: -1 }, help: 'In pixels. -1 is automatic, and 0 hides it.', default: '-1' },
    Title: { editor: { kind: 'plain' }, help: "Empty: the list's own title. T{key} is translated." },
    Alignment: { editor: { kind: 'choice', choices: ALIGNMENTS }, help: 'Of its title and cells.', default: 'left' },
    Options: { editor: { kind: 'plain' }, help: 'A comma list, for the lists that take any.' },
  };
  const idsIn = (sheet: Sheet): string[] => {
    const { columns, indexOf } = tableSheetOf(sheet);
    return columns.map((row) => nameKey(cellOf(row, indexOf('ID'))));
  };
  const column: KeySetting = {
    key: 'Column',
    label: 'Column',
    help: `Followed by ${COLUMN_CELLS.join(', ')}.`,
    editor: { kind: 'choice', choices: ids },
  };
  return {
    headers: ['Tag', 'Value'],
    keys: [
      { intro: 'Each row is a tag and its value.', settings: Object.values(TAGS) },
      { intro: 'Then a row for each column, from left to right:', settings: [column] },
    ],
    summary(sheet) {
      const used = idsIn(sheet);
      if (!ids.some((id) => used.includes(nameKey(id)))) return undefined;
      return counted(used.length, 'column');
    },
    extent(sheet) {
      const { start, tagged, indexOf } = tableSheetOf(sheet);
      return { rows: tagged, columns: [start, ...COLUMN_CELLS.map(indexOf)] };
    },
    spoken(sheet) {
      const { columns, indexOf } = tableSheetOf(sheet);
      return columns.map((row) => ({
        name: `#Column ${cellOf(row, indexOf('ID'))}`,
        row,
        column: indexOf('Title'),
        headerRow: undefined,
      }));
    },
    form(sheet) {
      const { columns, indexOf } = tableSheetOf(sheet);
      return {
        noun: 'column',
        headings: [],
        details: 'Title, width and format',
        items: columns.map((row, at) => ({
          key: row.id,
          number: String(at + 1),
          caption: cellOf(row, indexOf('ID')),
          fields: COLUMN_CELLS.map((name) => ({
            ...cells[name],
            key: `${row.id} ${name}`,
            category: 'Look',
            label: name,
            cell: { row, index: indexOf(name) },
            write: (latest, text) => withRowCell(latest, row, tableSheetOf(latest).indexOf(name), text),
          })),
          remove: (latest) => ({ ...latest, rows: latest.rows.filter(({ id }) => id !== row.id) }),
        })),
        settings: Object.values(TAGS).map((tag) => tagField(sheet, tag)),
        add(latest) {
          const used = idsIn(latest);
          return withTagged(latest, 'Column', ids.find((id) => !used.includes(nameKey(id))) ?? ids[0] ?? '');
        },
      };
    },
  };
}
