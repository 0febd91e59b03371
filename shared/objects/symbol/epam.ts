import { colorText } from '../../paint/color.ts';
import type { Curve } from '../../paint/curve.ts';
import { atOrigin, type Box, type Point } from '../../paint/geometry.ts';
import { isVisible } from '../../paint/painter.ts';
import { between, segmentsOf } from '../../paint/polyline.ts';
import { tidy } from '../../text/numbers.ts';
import { constantOf } from '../kit/check-ends.ts';
import { cellsIn, defineForm, type Part } from '../kit/epam-form.ts';
import { limitCells, loseMotion, pictured, touchAreas } from '../kit/epam-pictures.ts';
import type { CommonProps } from '../kit/property-values.ts';
import { LIQUID, type SymbolLook } from './symbol.ts';

/** In pixels: how far the wall may lean within one band, and the height of the lowest. */
const [LEAN, LOWEST_BAND] = [3, 2];
const SIGHT_GLASS = 8;
const STEPS_OF_A_BEND = 12;

function cornersAlong({ steps, points }: Curve): Point[] {
  const [corners, rest] = [[] as Point[], [...points]];
  for (const step of steps.replaceAll('Z', '')) {
    const handles = [...corners.slice(-1), ...rest.splice(0, step === 'C' ? 3 : 1)];
    const count = step === 'C' ? STEPS_OF_A_BEND : 1;
    for (let at = 1; at <= count; at++) {
      let level = handles;
      while (level.length > 1) {
        const above = level;
        level = above.slice(1).map((point, index) => between(above[index] ?? point, point, at / count));
      }
      corners.push(...level);
    }
  }
  return [...corners, ...corners.slice(0, 1)];
}

const medianOf = (numbers: readonly number[]): number =>
  Math.round(numbers.toSorted((a, b) => a - b)[numbers.length >> 1] ?? 0);

/** Boxes, one below the other, that fill the vessel. Its outline hides their steps. */
function bandsIn(vessel: Curve): Box[] {
  const walls = segmentsOf(cornersAlong(vessel));
  const bands: { y: number; lefts: number[]; rights: number[] }[] = [];
  const { y: top, height } = vessel.bounds;
  for (let y = Math.round(top); y < Math.round(top + height); y++) {
    const crossings = walls
      .filter(({ from, to }) => from.y <= y + 0.5 !== to.y <= y + 0.5)
      .map(({ from, to }) => between(from, to, (y + 0.5 - from.y) / (to.y - from.y)).x);
    if (crossings.length < 2) continue;
    const [left, right, band] = [Math.min(...crossings), Math.max(...crossings), bands.at(-1)];
    const lean = Math.max(Math.abs(left - (band?.lefts[0] ?? 0)), Math.abs(right - (band?.rights[0] ?? 0)));
    if (!band || (lean > LEAN && band.lefts.length >= LOWEST_BAND)) bands.push({ y, lefts: [left], rights: [right] });
    else {
      band.lefts.push(left);
      band.rights.push(right);
    }
  }
  return bands.map(({ y, lefts, rights }) => {
    const x = medianOf(lefts);
    return { x, y, width: medianOf(rights) - x, height: lefts.length };
  });
}

/** A level has no states. Bars fill the vessel, between a picture of its inside and one of its outline. */
export const symbolForm = defineForm<CommonProps, SymbolLook>((object) => {
  const { props, cells, size, type, live } = object;
  const look = object.lookAt(undefined);
  const { shape } = look;
  const at = shape?.parts.findIndex(({ role }) => role === 'vessel') ?? -1;
  const vessel = shape?.parts[at];
  if (!shape || !vessel || !props.value) return pictured(object);

  const layer = (parts: typeof shape.parts): Part => {
    const { box, files } = object.pictures(look.outline?.reach ?? atOrigin(size), [
      (painter) => type.paint(painter, size, { ...look, shape: { ...shape, parts } } as SymbolLook),
    ]);
    return { type: 'Signal', box, cells: { Text: files.join() } };
  };
  const bar = { Color: colorText(isVisible(look.backcolor) ? look.backcolor : LIQUID), Backcolor: 'transparent' };
  const { x, y, width, height } = vessel.curve.bounds;
  const [low, high] = [props.limit1 ? constantOf(props.limit1) : 0, props.limit2 ? constantOf(props.limit2) : 100];
  const bandOf = (box: Box, from: number, to: number): Part => {
    const valueAt = (edge: number): number => from + ((y + height - edge) / height) * (to - from);
    const ends = [valueAt(box.y + box.height), valueAt(box.y)];
    const [first = 0, last = 0] = ends.map((end) =>
      live.dataType?.kind === 'integer' ? Math.round(end) : tidy(Number(end.toPrecision(5))),
    );
    const limits = { Limit1: String(first), Limit2: String(last === first ? last + 1 : last) };
    return { type: 'Bar', box, cells: { ...bar, ...cellsIn(object, 'VarValue', 'VarType'), ...limits } };
  };
  // The bands need constants. One narrow bar over the whole height does not, and has the object's own limits.
  const bands =
    low === undefined || high === undefined || low >= high
      ? []
      : bandsIn(vessel.curve).flatMap((box) => (box.width > 0 ? bandOf(box, low, high) : []));
  const glass = Math.min(width, bands.length > 0 ? 2 : SIGHT_GLASS);
  loseMotion(object);
  return [
    layer(shape.parts.slice(0, at + 1)),
    ...bands,
    {
      type: 'Bar',
      box: { x: x + (width - glass) / 2, y, width: glass, height },
      cells: { ...bar, ...limitCells(object), Limit1: cells.Limit1 || '0', Limit2: cells.Limit2 || '100' },
      isMain: true,
    },
    layer([{ ...vessel, role: 'line' }, ...shape.parts.slice(at + 1)]),
    ...touchAreas(object, look.outline),
  ];
});
