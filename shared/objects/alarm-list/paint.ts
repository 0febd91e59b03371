import { type Color, faded } from '../../paint/color.ts';
import { type Frame, paintBackground, paintBorder } from '../../paint/frame.ts';
import { atOrigin, type Box, inset, type Point, pointAround, type Size } from '../../paint/geometry.ts';
import { ALARM_MARK, paintLock } from '../../paint/marks.ts';
import type { Painter, ShapeStyle } from '../../paint/painter.ts';
import { isActive, needsAcknowledging } from '../../webmi/data.ts';
import { paintScrollBar } from '../kit/scroll-bar.ts';
import { paintSoftKey } from '../kit/soft-key.ts';
import { shortened } from '../kit/wrap.ts';
import { type AlarmRow, type AlarmTable, PADDING } from './table.ts';

const LOCK_ROOM = 22;

/** Each class of priority has a shape as well as a colour. */
const CLASSES = [
  { from: 700, color: ALARM_MARK.color, ink: '#ffffff', corners: 4, size: 1.15, drop: 0 },
  { from: 400, color: '#f0a020', ink: '#000000', corners: 3, size: 1.2, drop: 0.25 },
  { from: -Infinity, color: '#4a7fb5', ink: '#ffffff', corners: 24, size: 0.9, drop: 0 },
] as const;

export interface AlarmListLook extends Frame {
  readonly table: AlarmTable;
  readonly isLocked: boolean;
  readonly isFocused: boolean;
  readonly pressedKey: string | undefined;
}

export function paintAlarmList(painter: Painter, size: Size, look: AlarmListLook): void {
  const { table } = look;
  const { font, ink, header, footer, view, rows, rowHeight, scroll, keys, summary, isDoubtful } = table;
  const muted = { font, color: faded(ink, 0.82), align: 'left' } as const;
  const strong = { ...muted, font: { ...font, bold: true }, color: ink };
  const band = (box: Box, ruleAt: number): void => {
    painter.rect(box, { fill: faded(ink, 0.05) });
    painter.rect({ ...box, y: ruleAt, height: 1 }, { fill: faded(ink, 0.18) });
  };
  paintBackground(painter, size, look);
  if (header) {
    band(header, header.y + header.height - 1);
    for (const { title, x, width } of table.columns)
      painter.text(shortened(title, font, width), { x, y: header.y + header.height / 2 }, muted);
  }
  painter.within(view, () => {
    const first = Math.floor(scroll / rowHeight);
    for (const [index, row] of rows.slice(first, first + Math.ceil(view.height / rowHeight) + 1).entries())
      paintRow(painter, table, row, {
        x: 0,
        y: Math.round((first + index) * rowHeight - scroll),
        width: view.width,
        height: rowHeight,
      });
  });
  paintScrollBar(painter, table);
  const style = isDoubtful ? strong : muted;
  if (rows.length === 0) {
    const middle = { x: view.x + view.width / 2, y: view.y + view.height / 2 };
    painter.text(shortened(summary, style.font, view.width - PADDING), middle, { ...style, align: 'center' });
  }
  if (footer) {
    if (keys.length === 0) painter.rect(footer, { fill: look.backcolor });
    band(footer, footer.y);
    const space = (keys[0]?.box.x ?? footer.x + footer.width) - footer.x - PADDING - LOCK_ROOM;
    const at = { x: footer.x + PADDING, y: footer.y + footer.height / 2 };
    if (rows.length > 0) painter.text(shortened(summary, style.font, space), at, style);
  }
  for (const key of keys) paintSoftKey(painter, key, font, ink, key.id === look.pressedKey);
  const [firstKey] = keys;
  if (look.isLocked && firstKey)
    paintLock(painter, { x: firstKey.box.x - LOCK_ROOM, y: firstKey.box.y + firstKey.box.height / 2 - 8 });
  paintBorder(painter, size, look);
  if (look.isFocused) painter.rect(atOrigin(size), { stroke: ink });
}

/** Bold and tinted until it is acknowledged; its symbol is filled while it is active. */
function paintRow(painter: Painter, table: AlarmTable, { alarm, cells, isSelected }: AlarmRow, box: Box): void {
  const { ink, isDoubtful, view } = table;
  const kind = CLASSES.find(({ from }) => (alarm.priority ?? Infinity) >= from) ?? CLASSES[2];
  const color: Color = isDoubtful ? '#8a929a' : kind.color;
  const [isOn, isNew] = [isActive(alarm), needsAcknowledging(alarm)];
  if (isOn && isNew) painter.rect(box, { fill: faded(color, 0.16) });
  painter.rect({ ...box, y: box.y + box.height - 1, height: 1 }, { fill: faded(ink, 0.1) });
  if (isSelected) painter.rect(inset(box, 1), { stroke: ink, strokeWidth: 2, radius: 2 });

  const radius = table.font.size * 0.68;
  const y = box.y + box.height / 2;
  const center = { x: box.height / 2 + 2, y: y + radius * kind.drop };
  const corners = Array.from({ length: kind.corners }, (_, index) =>
    pointAround(center, radius * kind.size, 90 + (360 * index) / kind.corners),
  );
  const outline: ShapeStyle = { fill: isOn ? color : 'transparent', stroke: color, strokeWidth: 1.5 };
  painter.path(corners, outline);
  paintSign(painter, center, radius, isNew, isOn ? kind.ink : ink);

  const font = { ...table.font, bold: table.font.bold || isNew };
  const style = { font, color: isDoubtful ? faded(ink, 0.62) : ink, align: 'left' } as const;
  for (const { id, x, width } of table.columns)
    painter.text(shortened(cells[id], font, width), { x: x - view.x, y }, style);
}

/** An exclamation mark, or a tick once it is acknowledged. */
function paintSign(painter: Painter, { x, y }: Point, radius: number, isNew: boolean, color: Color): void {
  const line = (...places: (readonly [number, number])[]): void =>
    painter.path(
      places.map(([right, down]) => ({ x: x + right * radius, y: y + down * radius })),
      { stroke: color, strokeWidth: radius / 4.5 },
    );
  if (isNew) {
    line([0, -0.55], [0, 0.1]);
    line([0, 0.25], [0, 0.48]);
  } else line([-0.4, 0], [-0.1, 0.3], [0.4, -0.3]);
}
