import * as losses from '../../base/losses.ts';
import { atOrigin, type Box, boundsOfPoints, inset } from '../../paint/geometry.ts';
import type { Outline } from '../../paint/outline.ts';
import { between, segmentsOf } from '../../paint/polyline.ts';
import { splitActions } from './actions.ts';
import { cellsIn, type Part, type Rewriting } from './epam-form.ts';
import type { Localized } from './property.ts';
import type { CommonProps } from './property-values.ts';

const FINGER_REACH = 5;
/** A slanting line is touched in pieces of this length. */
const PIECE = 24;
const RECOLOR = /^(back)?color\s*=/i;

type PicturedProps = CommonProps & {
  readonly texts?: Localized<readonly string[]>;
  readonly reverse?: CommonProps['value'];
};

/** The variable, the limits and what happens beyond them, as far as a picture can do that. */
export function limitCells(object: Rewriting): Part['cells'] {
  const withoutColors = (column: 'ActionLimit1' | 'ActionLimit2'): string => {
    const entries = splitActions(object.cells[column]);
    if (!entries.flat().some((action) => RECOLOR.test(action))) return object.cells[column];
    object.lose(column, losses.limitColor());
    return entries.map((entry) => entry.filter((action) => !RECOLOR.test(action)).join('&')).join(',');
  };
  return {
    ...cellsIn(object, 'VarValue', 'VarType', 'Limit1', 'Limit2'),
    ActionLimit1: withoutColors('ActionLimit1'),
    ActionLimit2: withoutColors('ActionLimit2'),
  };
}

/** Lists the variables that would change the picture, other than its own. */
export function loseMotion(object: Rewriting<PicturedProps>): void {
  const { color = [], backcolor = [], rotate, reverse } = object.props;
  const followed = [
    ['Color', color],
    ['Backcolor', backcolor],
    ['Option', [rotate && 'variable' in rotate ? rotate.variable : undefined, reverse]],
  ] as const;
  for (const [column, sources] of followed)
    for (const source of sources)
      if (typeof source === 'object') object.lose(column, losses.stillPicture({ name: source.name }));
}

function boxesOn({ points, stroke = 0 }: Outline): Box[] {
  return segmentsOf(points).flatMap(({ from, to, length }) => {
    const count = from.x === to.x || from.y === to.y ? 1 : Math.ceil(length / PIECE);
    return Array.from({ length: count }, (_, at) =>
      inset(
        boundsOfPoints([between(from, to, at / count), between(from, to, (at + 1) / count)]),
        -Math.max(stroke, FINGER_REACH),
      ),
    );
  });
}

/** A `#Signal` takes no press, so invisible buttons do. Those of a line follow it. */
export function touchAreas(object: Rewriting, outline: Outline | undefined): Part[] {
  if (!object.type.input?.(object.props)) return [];
  const bounds = outline?.bounds ?? atOrigin(object.size);
  const isLine = outline?.stroke !== undefined;
  const isAtEdge = (at: number, start: number, length: number): boolean =>
    Math.min(Math.abs(at - start), Math.abs(at - start - length)) < 1;
  const isBox = outline?.points.every(
    ({ x, y }) => isAtEdge(x, bounds.x, bounds.width) && isAtEdge(y, bounds.y, bounds.height),
  );
  if (outline && !isLine && !(isBox && outline.points.length === 4)) object.lose('Action', losses.touchArea());
  const cells = { ...cellsIn(object, 'Action', 'VarValue', 'VarType', 'Limit1', 'Limit2'), Format: 'Invisible' };
  return (isLine ? boxesOn(outline) : [bounds]).map((box) => ({ type: 'Button', box, cells }));
}

/** A `#Signal` with a picture for each state. Any object that only its own value changes can be said so. */
export function pictured(object: Rewriting<PicturedProps>): Part[] {
  const { type, props, size } = object;
  const lists = [props.color, props.backcolor, props.texts?.base];
  // Even with one colour, a pipe has arrows only while it flows.
  const count = props.value ? Math.max(2, ...lists.map((list) => list?.length ?? 0)) : 1;
  const looks = Array.from({ length: count }, (_, state) => object.lookAt(props.value && state));
  const outline = looks[0]?.outline;
  const { box, files } = object.pictures(
    outline?.reach ?? atOrigin(size),
    looks.map((look) => (painter) => type.paint(painter, size, look)),
  );
  loseMotion(object);
  return [
    { type: 'Signal', box, cells: { ...limitCells(object), Text: files.join(',') }, isMain: true },
    ...touchAreas(object, outline),
  ];
}
