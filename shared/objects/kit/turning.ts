import { atOrigin, cornersOf, middleOf, type Size } from '../../paint/geometry.ts';
import { isTurned, type Matrix, mapped, matrixOf, type Turn } from '../../paint/matrix.ts';
import { areaOutline, type Outline } from '../../paint/outline.ts';
import type { Painter } from '../../paint/painter.ts';
import type { Live } from './object-type.ts';
import type { ValuesOf } from './property.ts';
import { choiceProperty, oneOf, operandProperty } from './property-kinds.ts';

const FLIPS = ['h', 'v'] as const;

/** For an object that can be rotated and mirrored. */
export const turning = {
  rotate: operandProperty(
    {
      label: 'Rotation',
      column: 'Option',
      option: 'Rotate',
      category: 'Geometry',
      help: 'Degrees clockwise about its middle, or a variable.',
    },
    false,
  ),
  flip: choiceProperty(
    {
      label: 'Flip',
      column: 'Option',
      option: 'Flip',
      category: 'Geometry',
      help: 'Mirrors it: h swaps left and right, v top and bottom.',
    },
    FLIPS,
    oneOf(FLIPS),
  ),
};

export function turnOf({ rotate, flip }: ValuesOf<typeof turning>, live: Live): Turn {
  const degrees = live.number(rotate) ?? 0;
  return { degrees: Number.isFinite(degrees) ? degrees % 360 : 0, flip };
}

/** The part of a look that turns an object which paints its whole box. */
export interface TurnedBox {
  readonly matrix?: Matrix;
  readonly outline?: Outline;
}

export function turnedBox(turn: Turn, size: Size): TurnedBox {
  if (!isTurned(turn)) return {};
  const box = atOrigin(size);
  const matrix = matrixOf(turn, middleOf(box));
  return {
    matrix,
    outline: areaOutline(
      cornersOf(box).map((corner) => mapped(matrix, corner)),
      0,
    ),
  };
}

export function paintTurned(
  painter: Painter,
  size: Size,
  { matrix }: TurnedBox,
  draw: (painter: Painter) => void,
): void {
  if (matrix) painter.transformed(matrix, (turned) => turned.within(atOrigin(size), () => draw(turned)));
  else draw(painter);
}
