import { type Color, faded } from '../../paint/color.ts';
import type { Font } from '../../paint/font.ts';
import type { Box } from '../../paint/geometry.ts';
import { type Point, pointAround } from '../../paint/geometry.ts';
import { ALARM_MARK } from '../../paint/marks.ts';
import type { Painter } from '../../paint/painter.ts';
import { type AlarmItem, isActive, needsAcknowledging } from '../../webmi/data.ts';
import type { TableRow } from '../table/model.ts';

/** Each class of priority has a shape as well as a colour. */
const CLASSES = [
  { from: 700, color: ALARM_MARK.color, ink: '#ffffff', corners: 4, size: 1.15, drop: 0 },
  { from: 400, color: '#f0a020', ink: '#000000', corners: 3, size: 1.2, drop: 0.25 },
  { from: -Infinity, color: '#4a7fb5', ink: '#ffffff', corners: 24, size: 0.9, drop: 0 },
] as const;

/** Bold and tinted until it is acknowledged; its symbol is filled while it is active. */
export function rowStyleOf(alarm: AlarmItem, font: Font, ink: Color, isDoubtful: boolean): Omit<TableRow, 'cells'> {
  const kind = CLASSES.find(({ from }) => (alarm.priority ?? Infinity) >= from) ?? CLASSES[2];
  const color: Color = isDoubtful ? '#8a929a' : kind.color;
  const [isOn, isNew] = [isActive(alarm), needsAcknowledging(alarm)];
  const mark: Mark = { kind, color, ink, isOn, isNew, radius: font.size * 0.68, paint: paintMark };
  return {
    backcolor: isOn && isNew ? faded(color, 0.16) : undefined,
    font: { ...font, bold: font.bold || isNew },
    mark,
  };
}

/** Data and not a closure, so that an unchanged row is known as such. */
interface Mark {
  readonly kind: (typeof CLASSES)[number];
  readonly color: Color;
  readonly ink: Color;
  readonly isOn: boolean;
  readonly isNew: boolean;
  readonly radius: number;
  paint(painter: Painter, box: Box): void;
}

function paintMark(this: Mark, painter: Painter, box: Box): void {
  const { kind, color, ink, isOn, isNew, radius } = this;
  const center = { x: box.x + box.width / 2, y: box.y + box.height / 2 + radius * kind.drop };
  const corners = Array.from({ length: kind.corners }, (_, index) =>
    pointAround(center, radius * kind.size, 90 + (360 * index) / kind.corners),
  );
  painter.path(corners, { fill: isOn ? color : 'transparent', stroke: color, strokeWidth: 1.5 });
  paintSign(painter, center, radius, isNew, isOn ? kind.ink : ink);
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
