import { type Curve, mappedCurve, parseCurve } from '../../paint/curve.ts';
import { atOrigin, cornersOf, middleOf, moved, type Point, type Size } from '../../paint/geometry.ts';
import { mapped, matrixOf, type Turn } from '../../paint/matrix.ts';
import { areaOutline, DIRECTIONS, type Outline, sideToward } from '../../paint/outline.ts';
import type { SymbolDrawing, SymbolPart } from '../../symbols/drawing.ts';

/** A symbol in a box of some size, turned. */
export interface SymbolShape {
  readonly parts: readonly (Omit<SymbolPart, 'path'> & { readonly curve: Curve })[];
  readonly lineWidth: number;
  readonly outline: Outline;
}

const LINE_WIDTH = 1.5;
/** A page holds many symbols in few sizes. One that a variable turns would fill the memory. */
const MAX_KEPT = 64;
const shapes = new WeakMap<SymbolDrawing, Map<string, SymbolShape>>();

export function shapeOf(drawing: SymbolDrawing, size: Size, turn: Turn): SymbolShape {
  const kept = shapes.get(drawing) ?? new Map<string, SymbolShape>();
  const key = `${size.width} ${size.height} ${turn.degrees} ${turn.flip}`;
  if (kept.size > MAX_KEPT) kept.clear();
  const shape = kept.get(key) ?? makeShape(drawing, size, turn);
  shapes.set(drawing, kept.set(key, shape));
  return shape;
}

function makeShape(drawing: SymbolDrawing, size: Size, turn: Turn): SymbolShape {
  const [across, down] = [size.width / drawing.width, size.height / drawing.height];
  const least = Math.min(across, down);
  const scale = drawing.stretches ? { x: across, y: down } : { x: least, y: least };
  const middle = middleOf(atOrigin(size));
  const matrix = matrixOf(turn, middle);
  const place = ({ x, y }: Point): Point =>
    mapped(matrix, {
      x: middle.x + (x - drawing.width / 2) * scale.x,
      y: middle.y + (y - drawing.height / 2) * scale.y,
    });
  const ports = drawing.ports.map((port) => {
    const { x, y } = place(port);
    const ahead = place(moved(port, DIRECTIONS[port.side]));
    return { x: Math.round(x), y: Math.round(y), side: sideToward({ x: ahead.x - x, y: ahead.y - y }) };
  });
  // Lines grow more slowly than the symbol, so that large and small ones look like one family.
  const lineWidth = Math.max(1, LINE_WIDTH * Math.sqrt(least));
  return {
    parts: drawing.parts.map(({ path, ...part }) => ({ ...part, curve: mappedCurve(parseCurve(path), place) })),
    lineWidth,
    outline: { ...areaOutline(cornersOf(atOrigin(drawing)).map(place), lineWidth / 2 + 1), ports },
  };
}
