import { cellOf, createRow, type Row, type Sheet } from '../../project/document.ts';
import { EditRefused } from '../../project/edit-refused.ts';
import { spliceRows, withCell } from '../../project/edits.ts';
import { type Table, tableOf, withText } from '../../project/table.ts';
import { counted } from '../../text/counted.ts';
import type { Editor, SideSheet } from '../kit/property.ts';

export const PAIR_HEADERS = ['Variable1', 'Variable1 Type', 'Variable2', 'Variable2 Type', 'Option'] as const;
export type PairColumn = (typeof PAIR_HEADERS)[number];

/** The grid is no place for more. */
const MAX_SHOWN_PAIRS = 100;

/** As in EPAM, the list ends at the first row that does not start with a slash. `stray` is a pair below that. */
export function pairSheetOf(sheet: Sheet): Table<PairColumn> & { readonly stray: Row | undefined } {
  const table = tableOf(sheet, PAIR_HEADERS);
  const isPair = (row: Row): boolean => /^\s*\/(?!\/)/.test(cellOf(row, table.columns.Variable1));
  const below = sheet.rows.slice(table.headerRow < 0 ? Math.max(0, sheet.rows.findIndex(isPair)) : table.headerRow + 1);
  const end = below.findIndex((row) => !isPair(row));
  const rows = end < 0 ? below : below.slice(0, end);
  return { ...table, rows, stray: below.slice(rows.length).find(isPair) };
}

const FIELDS: readonly (readonly [PairColumn, Editor, help: string])[] = [
  ['Variable1', { kind: 'variable' }, 'At the start, its value is written to Variable2.'],
  ['Variable2', { kind: 'variable' }, 'The variable that is kept equal to Variable1.'],
  ['Variable1 Type', { kind: 'dataType' }, 'Empty: the type in UserVar.'],
  ['Variable2 Type', { kind: 'dataType' }, 'Empty: the type in UserVar.'],
  ['Option', { kind: 'choice', choices: ['force=1', 'force=2'] }, 'force=n: only Variable n is written. Empty: both.'],
];

function withNewPair(sheet: Sheet): Sheet {
  const { rows, headerRow, columns } = pairSheetOf(sheet);
  const last = rows.at(-1);
  const row = withCell(createRow(), columns.Variable1, `/S/TMP/copy${rows.length + 1}`);
  return spliceRows(sheet, (last ? sheet.rows.indexOf(last) : headerRow) + 1, 0, [row]);
}

export const pairSideSheet: SideSheet = {
  headers: PAIR_HEADERS,
  summary(sheet) {
    const { rows, headerRow } = pairSheetOf(sheet);
    return headerRow < 0 ? undefined : counted(rows.length, 'pair');
  },
  extent(sheet) {
    const { rows, headerRow, columns } = pairSheetOf(sheet);
    const header = sheet.rows[headerRow];
    return { rows: header ? [header, ...rows] : rows, columns: Object.values(columns) };
  },
  spoken: () => [],
  form(sheet) {
    const { rows, columns } = pairSheetOf(sheet);
    const next = rows[MAX_SHOWN_PAIRS];
    return {
      noun: 'pair',
      headings: [],
      details: 'Variables, types and direction',
      items: rows.slice(0, MAX_SHOWN_PAIRS).map((row, index) => ({
        key: row.id,
        number: String(index + 1),
        caption: `${cellOf(row, columns.Variable1)} ↔ ${cellOf(row, columns.Variable2)}`,
        fields: FIELDS.map(([column, editor, help]) => ({
          key: `${row.id} ${column}`,
          category: 'Data',
          label: column,
          help,
          editor,
          cell: { row, index: columns[column] },
          write(latest, text) {
            if (column === 'Variable1' && !text.startsWith('/'))
              throw new EditRefused('Variable1 must start with /, or the list would end here.');
            return withText(pairSheetOf(latest), row.id, column, text);
          },
        })),
        remove: (latest) => ({ ...latest, rows: latest.rows.filter(({ id }) => id !== row.id) }),
      })),
      settings: [],
      rest: next && { count: rows.length, row: next, column: columns.Variable1 },
      add: withNewPair,
    };
  },
};
