import { nameKey } from '../../base/name-key.ts';
import { cellOf, type Row, type Sheet } from '../../project/document.ts';
import type { KeySetting } from '../kit/property.ts';

const setting = (
  key: string,
  label: string,
  help: string,
  editor: KeySetting['editor'],
  unset?: string,
): KeySetting => ({
  key,
  label,
  help,
  editor,
  ...(unset !== undefined && { default: unset }),
});

export const TAGS = {
  headerHeight: setting(
    'Header:Height',
    'Header height',
    'In pixels. 0 hides the header, and -1 follows its font.',
    { kind: 'number' },
    '0',
  ),
  headerFont: setting('Header:Font', 'Header font', "Empty: the object's font.", { kind: 'font' }),
  headerColor: setting('Header:Color', 'Header colour', 'The colour of the titles.', { kind: 'color' }),
  headerBackcolor: setting('Header:BackColor', 'Header background', 'The colour behind the titles.', { kind: 'color' }),
  rowLines: setting(
    'Row:Lines',
    'Lines in a row',
    'Long texts wrap into this many lines.',
    { kind: 'number', min: 0 },
    '0',
  ),
  rowHeight: setting(
    'Row:Height',
    'Row height',
    'In pixels. 0 follows the font and the lines.',
    { kind: 'number', min: 0 },
    '0',
  ),
  hidesGrid: setting('Grid:Hide', 'Hide the grid', 'Leaves out the lines between the cells.', { kind: 'flag' }, 'no'),
  gridColor: setting('Grid:Color', 'Grid colour', 'The colour of the lines between the cells.', { kind: 'color' }),
};

/** The cells that follow `#Column`, in their order. */
export const COLUMN_CELLS = ['ID', 'Format', 'Width', 'Title', 'Alignment', 'Options'] as const;
export type ColumnCell = (typeof COLUMN_CELLS)[number];

export const ALIGNMENTS = ['left', 'center', 'right'] as const;

/** Cells go by position, since the two parts of the sheet have different captions, or none. */
export interface TableSheet {
  /** The index of the column with the tags. */
  readonly start: number;
  readonly tagged: readonly Row[];
  readonly columns: readonly Row[];
  rowOf(tag: KeySetting): Row | undefined;
  indexOf(cell: ColumnCell): number;
}

export function tableSheetOf({ rows }: Sheet): TableSheet {
  const isTag = (cell: string): boolean => /^\s*#(column\s*$|(header|row|grid)\s*:)/i.test(cell);
  const active = rows.filter((row) => !cellOf(row, 0).trimStart().startsWith('//'));
  const start = active.find(({ cells }) => cells.some(isTag))?.cells.findIndex(isTag) ?? 0;
  const tagOf = (row: Row): string => nameKey(cellOf(row, start)).replace(/\s+/g, '');
  const tagged = active.filter((row) => tagOf(row).startsWith('#'));
  return {
    start,
    tagged,
    columns: tagged.filter((row) => tagOf(row) === '#column'),
    rowOf: ({ key }) => tagged.findLast((row) => tagOf(row) === nameKey(`#${key}`)),
    indexOf: (cell) => start + 1 + COLUMN_CELLS.indexOf(cell),
  };
}
