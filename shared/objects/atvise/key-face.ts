import type { Color } from '../../paint/color.ts';
import { type Box, inset } from '../../paint/geometry.ts';
import type { Painter } from '../../paint/painter.ts';
import type { Live } from '../kit/object-type.ts';
import type { ColorSource, Style } from '../kit/property.ts';

export const INK: Color = '#1c2126';
export const PAPER: Color = '#ffffff';

export function radiusOf(style: Style | undefined): number {
  return style === 'standard' ? 0 : 4;
}

/** The plate of a switch or radiobutton. */
export interface KeyFace {
  readonly backcolor: Color;
  readonly radius: number;
  readonly borderColor: Color | undefined;
  /** While it is pressed or has the focus. */
  readonly lineColor: Color | undefined;
  readonly focused: boolean;
}

interface KeyProps {
  readonly style: Style | undefined;
  readonly inactiveFillColor: readonly ColorSource[];
  readonly borderColor: readonly ColorSource[];
  readonly pressedColor: readonly ColorSource[];
  readonly focusColor: readonly ColorSource[];
}

export function showKeyFace(props: KeyProps, live: Live, fill: readonly ColorSource[]): KeyFace {
  const line = live.pressed ? props.pressedColor : live.focused ? props.focusColor : undefined;
  return {
    backcolor: live.color(live.enabled ? fill : props.inactiveFillColor),
    radius: radiusOf(props.style),
    borderColor: props.style === 'standard' ? undefined : live.color(props.borderColor),
    lineColor: line && live.color(line),
    focused: live.focused,
  };
}

export function paintKeyFace(painter: Painter, box: Box, face: KeyFace): void {
  const { backcolor, radius, borderColor, lineColor, focused } = face;
  painter.rect(box, { fill: backcolor, radius, ...(borderColor && { stroke: borderColor }) });
  // The line is white by default, which alone would be lost on a light plate.
  if (focused) painter.rect(box, { stroke: INK, strokeWidth: 2, radius });
  if (lineColor) {
    const depth = focused ? 2 : 1;
    painter.rect(inset(box, depth), { stroke: lineColor, strokeWidth: 2, radius: Math.max(0, radius - depth) });
  }
}

/** A dashed line says on every control that a write is held, and not yet sent. It shows on any ground. */
export function paintHeldOutline(painter: Painter, box: Box, radius: number): void {
  painter.rect(box, { stroke: PAPER, strokeWidth: 2, radius });
  painter.rect(box, { stroke: '#0b5fd0', strokeWidth: 2, radius, dash: 3 });
}
