import { type Font, lineHeight } from '../../paint/font.ts';
import { borderWidth } from '../../paint/frame.ts';
import { atOrigin, type Box, inset } from '../../paint/geometry.ts';
import { clamp } from '../../text/numbers.ts';
import type { Live } from '../kit/object-type.ts';
import { BAR_WIDTH } from '../kit/scroll-bar.ts';
import type { SoftKey } from '../kit/soft-key.ts';
import { widthOf, wrap } from '../kit/wrap.ts';
import type { PlacedColumn, Table, TableKey, TableModel } from './model.ts';

export const PADDING = 8;
const KEY_GAP = 6;
/** The first rows and not those in view, so that columns stand still while the rows scroll. */
const MEASURED_ROWS = 50;
const MIN_FLEXIBLE_EMS = 8;

type Outline = Pick<TableModel<unknown>, 'font' | 'border' | 'style' | 'hasMarks'>;

/** The width of a column that holds these texts. */
export function fittingWidth(texts: readonly string[], font: Font): number {
  const bold = { ...font, bold: true };
  return Math.max(0, ...texts.map((text) => widthOf(text, bold))) + 1.5 * PADDING;
}

function rowHeightOf({ font, style }: Outline): number {
  return style?.rowHeight || ((style?.rowLines || 1) + 1) * lineHeight(font);
}

const faceOf = ({ border }: Outline, live: Live): Box => inset(atOrigin(live.size), borderWidth(border ?? 'none'));
const indentOf = (outline: Outline): number => (outline.hasMarks ? rowHeightOf(outline) + 6 : PADDING);

/** How wide the columns can be together without scrolling. */
export function columnSpace(outline: Outline, live: Live): number {
  return faceOf(outline, live).width - BAR_WIDTH - indentOf(outline);
}

/** The rows from `first` up to `end`. */
export function rowsOf<Item>(model: TableModel<Item>, first: number, end: number): Table['shown'] {
  return Array.from({ length: Math.max(0, Math.min(end, model.count) - first) }, (_, at) => first + at).flatMap(
    (index) => {
      const item = model.itemAt(index);
      return item === undefined ? [] : [{ index, row: model.rowOf(item) }];
    },
  );
}

export function layOutTable<Item, Key extends string>(model: TableModel<Item, Key>, live: Live): Table<Item, Key> {
  const { font, style = {}, count, keys = [], filters = [], selected = -1 } = model;
  const face = faceOf(model, live);
  const rowHeight = rowHeightOf(model);
  const keyHeight = 2 * lineHeight(font);
  const top = style.headerHeight ?? lineHeight(style.headerFont ?? font) + 12;
  const noteHeight = model.isDoubtful && count > 0 ? Math.min(keyHeight, face.height) : 0;
  const footerHeight = keys.length > 0 ? keyHeight + 2 * KEY_GAP : noteHeight;
  const filterHeight = filters.length > 0 ? keyHeight + 2 * KEY_GAP : 0;
  const band = (y: number, height: number): Box | undefined => (height > 0 ? { ...face, y, height } : undefined);
  const footer = band(face.y + face.height - footerHeight, footerHeight);
  const filterRow = band(face.y + face.height - footerHeight - filterHeight, filterHeight);
  const room = Math.max(0, face.height - top - footerHeight - filterHeight);
  const lines = noteLines(model, face.width, room);
  const noteBand = lines.length > 0 ? lines.length * lineHeight(font) + PADDING : 0;
  const view = { ...face, y: face.y + top, height: room - noteBand };
  const noteBox = band(view.y + view.height, noteBand);
  const maxScroll = Math.max(0, count * rowHeight - view.height);
  const scroll = clamp(live.scroll, 0, maxScroll);
  const first = Math.floor(scroll / rowHeight);
  const { columns, excess } = placeColumns(model, Math.max(0, columnSpace(model, live)));
  const place = (wanted: readonly TableKey<Key>[], row: Box | undefined, side: 'left' | 'right'): SoftKey<Key>[] =>
    row
      ? placeKeys(wanted, inset(row, KEY_GAP), font, side).map((key) => ({
          ...key,
          enabled: key.enabled && live.enabled,
        }))
      : [];
  return {
    model,
    selectedItem: selected < 0 ? undefined : model.itemAt(selected),
    rowHeight,
    columns,
    shown: rowsOf(model, first, Math.ceil((scroll + view.height) / rowHeight)),
    header: band(face.y, top),
    note: noteBox && { box: noteBox, lines },
    filterRow,
    footer,
    view,
    scroll,
    maxScroll,
    scrollX: clamp(live.scrollX, 0, excess),
    maxScrollX: excess,
    keys: place(keys, footer, 'right'),
    filters: place(filters, filterRow, 'left'),
  };
}

/** A note takes half of the rows' room at most. Its last line has the rest, and so ends in an ellipsis. */
function noteLines({ note, font }: Pick<TableModel<unknown>, 'note' | 'font'>, width: number, room: number): string[] {
  const most = Math.floor((room / 2 - PADDING) / lineHeight(font));
  if (!note || most < 1) return [];
  const lines = note.split('\n').flatMap((line) => wrap(line, font, width - 2 * PADDING));
  return lines.length > most ? [...lines.slice(0, most - 1), lines.slice(most - 1).join(' ')] : lines;
}

function placeColumns<Item>(model: TableModel<Item>, space: number): { columns: PlacedColumn[]; excess: number } {
  const { font, style } = model;
  let measured: Table['shown'] | undefined;
  const widths = model.columns.map(({ width = 'auto', title, samples, isFlexible }, index) => {
    if (width !== 'auto') return width === 'hidden' ? 0 : width;
    const ofTitle = fittingWidth([title], style?.headerFont ?? font);
    if (isFlexible) return Math.max(ofTitle, MIN_FLEXIBLE_EMS * font.size);
    if (samples) return Math.max(ofTitle, fittingWidth(samples, font));
    measured ??= rowsOf(model, 0, MEASURED_ROWS);
    return Math.max(ofTitle, ...measured.map(({ row }) => fittingWidth([row.cells[index] ?? ''], row.font ?? font)));
  });
  const spare = space - widths.reduce((sum, width) => sum + width, 0);
  const flexible = model.columns.findIndex(({ isFlexible, width }) => isFlexible && width !== 'hidden');
  let x = indentOf(model);
  const columns = model.columns.flatMap(({ id, title, align = 'left' }, index) => {
    const width = (widths[index] ?? 0) + (index === flexible ? Math.max(0, spare) : 0);
    x += width;
    return width > 0 ? [{ id, title, align, index, x: x - width, width: width - PADDING }] : [];
  });
  return { columns, excess: Math.max(0, -spare) };
}

function placeKeys<Key extends string>(
  keys: readonly TableKey<Key>[],
  row: Box,
  font: Font,
  side: 'left' | 'right',
): SoftKey<Key>[] {
  const gaps = KEY_GAP * (keys.length - 1);
  const wanted = keys.map(({ label }) => widthOf(label, font) + 3 * PADDING);
  const sum = (widths: number[]): number => widths.reduce((total, width) => total + width, gaps);
  const widths =
    sum(wanted) <= row.width ? wanted : wanted.map((width) => Math.min(width, (row.width - gaps) / keys.length));
  let x = side === 'left' ? row.x : row.x + row.width - sum(widths);
  return keys.map((key, index) => {
    const box = { ...row, x: Math.round(x), width: Math.round(widths[index] ?? 0) };
    x += box.width + KEY_GAP;
    return { ...key, box };
  });
}
