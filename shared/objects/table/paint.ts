import { type Color, faded } from '../../paint/color.ts';
import { type Font, lineHeight } from '../../paint/font.ts';
import { paintBackground, paintBorder } from '../../paint/frame.ts';
import { atOrigin, type Box, inset, type Size } from '../../paint/geometry.ts';
import { paintLock } from '../../paint/marks.ts';
import type { Painter } from '../../paint/painter.ts';
import { ALIGNED_SHARE } from '../../paint/painter.ts';
import { paintScrollBar, paintSideScrollBar } from '../kit/scroll-bar.ts';
import { paintSoftKey } from '../kit/soft-key.ts';
import { shortened, wrap } from '../kit/wrap.ts';
import { PADDING } from './layout.ts';
import type { TableLook } from './look.ts';
import type { PlacedColumn, ShownTable, TableRow } from './model.ts';

const LOCK_ROOM = 22;

export function paintTable(painter: Painter, size: Size, look: TableLook): void {
  const { table } = look;
  const { model, header, filterRow, footer, view, rowHeight, scroll, keys } = table;
  const { font, ink, summary, count, style = {} } = model;
  const muted = { font, color: faded(ink, 0.82), align: 'left' } as const;
  const strong = { ...muted, font: { ...font, bold: true }, color: ink };
  const band = (box: Box, ruleAt: number, fill = faded(ink, 0.05)): void => {
    painter.rect(box, { fill });
    painter.rect({ ...box, y: ruleAt, height: 1 }, { fill: faded(ink, 0.18) });
  };
  paintBackground(painter, size, look);
  if (header) {
    band(header, header.y + header.height - 1, style.headerBackcolor);
    const pen = { font: style.headerFont ?? font, color: style.headerColor ?? muted.color };
    painter.within(header, () => {
      for (const column of table.columns) paintCell(painter, table, column, [column.title], header.height / 2, pen);
    });
  }
  painter.within(view, () => {
    for (const { index, row } of table.shown) {
      const box = { x: 0, y: Math.round(index * rowHeight - scroll), width: view.width, height: rowHeight };
      paintRow(painter, table, row, box, index === model.selected);
    }
  });
  paintScrollBar(painter, table);
  paintSideScrollBar(painter, table);
  const pen = model.isDoubtful ? strong : muted;
  if (count === 0) {
    const middle = { x: view.x + view.width / 2, y: view.y + view.height / 2 };
    painter.text(shortened(summary, pen.font, view.width - PADDING), middle, { ...pen, align: 'center' });
  }
  if (table.note) {
    const { box, lines } = table.note;
    band(box, box.y, faded(ink, 0.02));
    for (const [index, line] of lines.entries()) {
      const at = { x: box.x + PADDING, y: box.y + PADDING / 2 + (index + 0.5) * lineHeight(font) };
      painter.text(shortened(line, font, box.width - 2 * PADDING), at, { ...muted, color: ink });
    }
  }
  if (filterRow) band(filterRow, filterRow.y);
  if (footer) {
    if (keys.length === 0) painter.rect(footer, { fill: look.backcolor });
    band(footer, footer.y);
    const space = (keys[0]?.box.x ?? footer.x + footer.width) - footer.x - PADDING - LOCK_ROOM;
    const at = { x: footer.x + PADDING, y: footer.y + footer.height / 2 };
    if (count > 0) painter.text(shortened(summary, pen.font, space), at, pen);
  }
  for (const key of [...keys, ...table.filters]) paintSoftKey(painter, key, font, ink, key.id === look.pressedKey);
  const [firstKey] = keys;
  if (look.isLocked && firstKey)
    paintLock(painter, { x: firstKey.box.x - LOCK_ROOM, y: firstKey.box.y + firstKey.box.height / 2 - 8 });
  paintBorder(painter, size, look);
  if (look.isFocused) painter.rect(atOrigin(size), { stroke: ink });
}

function paintRow(painter: Painter, table: ShownTable, row: TableRow, box: Box, isSelected: boolean): void {
  const { ink, isDoubtful, style = {} } = table.model;
  const { grid = 'rows', gridColor: fill = faded(ink, 0.1), rowLines = 1 } = style;
  if (row.backcolor) painter.rect(box, { fill: row.backcolor });
  if (grid !== 'none') painter.rect({ ...box, y: box.y + box.height - 1, height: 1 }, { fill });
  if (grid === 'cells')
    for (const { x } of table.columns.slice(1))
      painter.rect({ ...box, x: Math.round(x - table.scrollX - PADDING / 2), width: 1 }, { fill });
  const color = row.color ?? ink;
  if (isSelected) painter.rect(inset(box, 1), { stroke: color, strokeWidth: 2, radius: 2 });
  row.mark?.paint(painter, { ...box, x: 2 - table.scrollX, width: box.height });
  const pen = { font: row.font ?? table.model.font, color: isDoubtful ? faded(color, 0.62) : color };
  const most = Math.min(rowLines, Math.floor(box.height / lineHeight(pen.font)));
  for (const column of table.columns) {
    const text = row.cells[column.index] ?? '';
    const lines = most > 1 ? wrap(text, pen.font, column.width) : [text];
    // The last line takes the rest, and so ends in an ellipsis.
    if (most > 1 && lines.length > most) lines.push(lines.splice(most - 1).join(' '));
    paintCell(painter, table, column, lines, box.y + box.height / 2, pen);
  }
}

function paintCell(
  painter: Painter,
  { scrollX }: ShownTable,
  { x, width, align }: PlacedColumn,
  lines: readonly string[],
  middle: number,
  pen: { readonly font: Font; readonly color: Color },
): void {
  for (const [index, line] of lines.entries()) {
    const y = middle + (index - (lines.length - 1) / 2) * lineHeight(pen.font);
    painter.text(
      shortened(line, pen.font, width),
      { x: x - scrollX + width * ALIGNED_SHARE[align], y },
      { ...pen, align },
    );
  }
}
