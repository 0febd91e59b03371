import * as messages from '../../base/messages.ts';
import { nameKey } from '../../base/name-key.ts';
import type { Color } from '../../paint/color.ts';
import type { Font } from '../../paint/font.ts';
import type { Align } from '../../paint/painter.ts';
import { cellOf, type Row, type Sheet } from '../../project/document.ts';
import { splitList } from '../../text/lists.ts';
import { parseNumber } from '../../text/numbers.ts';
import { parseFlag } from '../../text/options.ts';
import { closest } from '../../text/suggest.ts';
import type { Live } from '../kit/object-type.ts';
import type { ColorSource, KeySetting, Property, ReadContext } from '../kit/property.ts';
import type { TableColumn, TableStyle } from './model.ts';
import { ALIGNMENTS, TAGS, tableSheetOf } from './sheet-rows.ts';
import { tableSideSheet } from './side-sheet.ts';

const MAX_PIXELS = 10_000;
const MAX_LINES = 20;

export interface ColumnDefinition<Id extends string> {
  readonly id: Id;
  /** As typed, for the list to apply. */
  readonly format: string;
  readonly width: NonNullable<TableColumn['width']>;
  readonly title: string;
  readonly align: Align;
  /** By `nameKey`. */
  readonly options: readonly string[];
}

/** What a table sheet says. */
export interface TableDefinition<Id extends string> {
  readonly columns: readonly ColumnDefinition<Id>[];
  readonly style: Omit<TableStyle, 'headerColor' | 'headerBackcolor' | 'gridColor'>;
  readonly colors: Readonly<Record<'header' | 'headerBack' | 'grid', ColorSource | undefined>>;
}

/** The Text cell of a list with these columns. It reads as nothing without a sheet, or without a usable column. */
export function tableSheetProperty<Id extends string>(
  ids: readonly Id[],
  checkColumn?: (column: ColumnDefinition<Id>, cell: (name: 'Format' | 'Options') => ReadContext) => void,
): Property<TableDefinition<Id> | undefined> {
  function readColumn(sheet: Sheet, row: Row, context: ReadContext): ColumnDefinition<Id>[] {
    const { indexOf } = tableSheetOf(sheet);
    const [idCell, widthCell, alignCell] = [indexOf('ID'), indexOf('Width'), indexOf('Alignment')];
    const read = readerOf(sheet, context);
    const typed = cellOf(row, idCell).trim();
    const id = ids.find((one) => nameKey(one) === nameKey(typed));
    if (id === undefined) {
      const message = messages.unknownTableColumn({ text: typed, known: ids.join(', ') }, closest(typed, ids));
      context.at(sheet, row, idCell).error(message);
      return [];
    }
    const width = read(row, widthCell, 'Width', ...whole(-1, MAX_PIXELS)) ?? -1;
    const align = read(row, alignCell, 'Alignment', 'left, center or right', (text) =>
      ALIGNMENTS.find((one) => one === nameKey(text)),
    );
    const column: ColumnDefinition<Id> = {
      id,
      format: cellOf(row, indexOf('Format')).trim(),
      width: width < 0 ? 'auto' : width || 'hidden',
      title: cellOf(row, indexOf('Title')).trim(),
      align: align ?? 'left',
      options: splitList(cellOf(row, indexOf('Options')))
        .map(nameKey)
        .filter(Boolean),
    };
    checkColumn?.(column, (name) => context.at(sheet, row, indexOf(name)));
    return [column];
  }
  return {
    label: 'Sheet',
    column: 'Text',
    category: 'Look',
    help: 'The sheet that describes the header and the columns. The list also works without one.',
    editor: { kind: 'sheet', sheet: tableSideSheet(ids) },
    read(text, context) {
      const sheet = text.trim() === '' ? undefined : context.sheet(text, 'wanted');
      if (!sheet) return undefined;
      const rows = tableSheetOf(sheet).columns;
      if (rows.length === 0) context.warn(messages.tableWithoutColumn({ name: sheet.name }));
      const tags = readTags(sheet, context);
      const columns = rows.flatMap((row) => readColumn(sheet, row, context));
      return columns.length > 0 ? { ...tags, columns } : undefined;
    },
  };
}

type Parser<T> = (text: string, cell: ReadContext) => T | undefined;

function whole(min: number, max: number): [string, Parser<number>] {
  return [
    `a whole number from ${min} to ${max}`,
    (text) => {
      const number = parseNumber(text);
      return number !== undefined && Number.isInteger(number) && number >= min && number <= max ? number : undefined;
    },
  ];
}

/** Without `expected`, the parser reports for itself. */
function readerOf(sheet: Sheet, context: ReadContext) {
  return <T>(row: Row | undefined, index: number, name: string, expected: string, parse: Parser<T>): T | undefined => {
    const text = cellOf(row, index).trim();
    if (text === '') return undefined;
    const cell = context.at(sheet, row, index);
    const value = parse(text, cell);
    if (value === undefined && expected) cell.error(messages.badTableSetting({ name, expected, text }));
    return value;
  };
}

function readTags(sheet: Sheet, context: ReadContext): Omit<TableDefinition<string>, 'columns'> {
  const { start, tagged, columns, rowOf } = tableSheetOf(sheet);
  const known = ['#Column', ...Object.values(TAGS).map(({ key }) => `#${key}`)];
  const used = new Set([...columns, ...Object.values(TAGS).map(rowOf)]);
  for (const row of tagged.filter((one) => !used.has(one))) {
    const typed = cellOf(row, start).trim();
    context.at(sheet, row, start).warn(messages.unknownTableTag({ typed }, closest(typed, known)));
  }
  const read = <T>(tag: KeySetting, expected: string, parse: Parser<T>): T | undefined =>
    readerOf(sheet, context)(rowOf(tag), start + 1, `#${tag.key}`, expected, parse);
  const color = (tag: KeySetting): ColorSource | undefined => read(tag, '', (text, cell) => cell.color(text));
  const headerHeight = read(TAGS.headerHeight, ...whole(-MAX_PIXELS, MAX_PIXELS)) ?? 0;
  return {
    style: {
      headerHeight: headerHeight < 0 ? undefined : headerHeight,
      headerFont: read<Font>(TAGS.headerFont, '', (text, cell) => cell.font(text)),
      rowLines: read(TAGS.rowLines, ...whole(0, MAX_LINES)),
      rowHeight: read(TAGS.rowHeight, ...whole(0, MAX_PIXELS)),
      grid: read(TAGS.hidesGrid, 'yes or no', (text) => parseFlag(text)) ? 'none' : 'cells',
    },
    colors: { header: color(TAGS.headerColor), headerBack: color(TAGS.headerBackcolor), grid: color(TAGS.gridColor) },
  };
}

/** A sheet's part of a `TableModel`. `own` gives what the list knows of a column: its title, samples, and whether it is flexible. */
export function applyTableSheet<Id extends string>(
  { columns, style, colors }: TableDefinition<Id>,
  live: Live,
  own: (column: ColumnDefinition<Id>) => Pick<TableColumn, 'title' | 'samples' | 'isFlexible'>,
): { readonly columns: TableColumn[]; readonly style: TableStyle } {
  const color = (source: ColorSource | undefined): Color | undefined => (source ? live.color([source]) : undefined);
  return {
    style: {
      ...style,
      headerColor: color(colors.header),
      headerBackcolor: color(colors.headerBack),
      gridColor: color(colors.grid),
    },
    columns: columns.map((column) => {
      const { id, width, align } = column;
      const { title, samples, isFlexible } = own(column);
      const shown = column.title === '' ? title : live.text({ base: column.title });
      return { id, width, align, samples, title: shown, isFlexible: isFlexible && width === 'auto' };
    }),
  };
}
