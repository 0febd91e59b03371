// Where an object is and how it is turned, as the canvas changes that.

import type { BegunProject } from '../../compile/begun-project.ts';
import { factsSoFar } from '../../compile/facts.ts';
import type { ObjectRow } from '../../compile/structure.ts';
import { constantOf } from '../../objects/kit/check-ends.ts';
import { type Box, boundsOfPoints, middleOf, moved, type Point, translate } from '../../paint/geometry.ts';
import { mapped, matrixOf, NO_TURN, type Turn } from '../../paint/matrix.ts';
import type { Cells } from '../../project/columns.ts';
import type { Project } from '../../project/document.ts';
import { EditRefused } from '../../project/edit-refused.ts';
import type { Shown } from '../../runtime/stage/appearance.ts';
import { designView } from '../../runtime/stage/design-view.ts';
import { boundsOfShown } from '../../runtime/stage/paint-shown.ts';
import { optionValue, parseOptions, withOption } from '../../text/options.ts';
import type { Edit } from '../core/edit.ts';
import { changeEach } from '../core/properties.ts';

/** What is left out stays. */
export interface Form {
  readonly box: Box;
  /** From the box's corner. */
  readonly points?: readonly Point[];
  readonly turn?: Turn;
}

export type Forms = ReadonlyMap<Shown, Form>;

// Adding 0 turns -0 into 0.
const whole = ({ x, y }: Point): Point => ({ x: Math.round(x) + 0, y: Math.round(y) + 0 });

/** What is seen of an object, in whole pixels. */
export function seenBox(object: Shown): Box {
  const box = boundsOfShown(object);
  return box === object.box ? box : { ...whole(box), width: Math.round(box.width), height: Math.round(box.height) };
}

/** Nothing for an object that cannot be turned, or that a variable turns. */
export function turnOfShown({ node: { type, props } }: Shown): Turn | undefined {
  const degrees = props.rotate ? constantOf(props.rotate) : 0;
  return type.properties.rotate && degrees !== undefined ? { degrees, flip: props.flip } : undefined;
}

/** The points of a line, pipe or polygon where they are seen in its container. */
export function pointsOf(object: Shown): Point[] | undefined {
  const { node, look, box } = object;
  const isFixed = node.type.properties.points && !node.moving && turnOfShown(object);
  return isFixed ? look.outline?.points.map((point) => whole(moved(point, box))) : undefined;
}

/** For points in the container. They are where they are seen, so no turn is left. */
export function formThrough(points: readonly Point[]): Form {
  const box = boundsOfPoints(points.map(whole));
  return { box, points: points.map((point) => whole({ x: point.x - box.x, y: point.y - box.y })), turn: NO_TURN };
}

/** The form in which the object is seen in these bounds. At an odd angle it keeps its proportions. */
export function formWithin(object: Shown, to: Box): Form {
  const { box, look } = object;
  if (!look.outline) return { box: to };
  const from = seenBox(object);
  if (from.width === to.width && from.height === to.height)
    return { box: translate(box, { x: to.x - from.x, y: to.y - from.y }) };
  const [x, y] = [from.width ? to.width / from.width : 1, from.height ? to.height / from.height : 1];
  const place = (point: Point): Point => ({ x: to.x + (point.x - from.x) * x, y: to.y + (point.y - from.y) * y });
  const points = pointsOf(object);
  if (points) return formThrough(points.map(place));
  const degrees = turnOfShown(object)?.degrees ?? 0;
  const even = Math.sqrt(x * y);
  const [across, down] = degrees % 180 === 0 ? [x, y] : degrees % 90 === 0 ? [y, x] : [even, even];
  return { box: boxAround(place(middleOf(box)), Math.round(box.width * across), Math.round(box.height * down)) };
}

function boxAround({ x, y }: Point, width: number, height: number): Box {
  return { ...whole({ x: x - width / 2, y: y - height / 2 }), width: Math.max(1, width), height: Math.max(1, height) };
}

/** The object turned further, about a point of its container. One that cannot be turned only moves. */
export function formTurned(object: Shown, by: Turn, about: Point): Form {
  const matrix = matrixOf(by, about);
  const [points, own, { box }] = [pointsOf(object), turnOfShown(object), object];
  if (points && by.degrees % 90 === 0) return formThrough(points.map((point) => mapped(matrix, point)));
  const middle = middleOf(points ? boundsOfShown(object) : box);
  const now = mapped(matrix, middle);
  const placed = translate(box, whole({ x: now.x - middle.x, y: now.y - middle.y }));
  if (!own) return { box: placed };
  // A mirror reverses the rotation under it, and two mirrors across each other are half a turn.
  const half = by.flip && own.flip && by.flip !== own.flip ? 180 : 0;
  const degrees = (((by.degrees + (by.flip ? -own.degrees : own.degrees) + half) % 360) + 360) % 360;
  return { box: placed, turn: { degrees, flip: by.flip && own.flip ? undefined : (by.flip ?? own.flip) } };
}

/** How the object would look, without compiling anything. */
export function previewOf(object: Shown, { box, points, turn }: Form, compiled: BegunProject): Shown {
  const isSameSize = box.width === object.box.width && box.height === object.box.height;
  if (!points && !turn && (isSameSize || !object.look.outline)) return { ...object, box };
  const props = {
    ...object.node.props,
    ...(points && { points, gaps: undefined }),
    ...(turn && { rotate: { constant: turn.degrees }, flip: turn.flip }),
  };
  return designView({ ...object.node, box, props }, factsSoFar(compiled));
}

export function pointsText(points: readonly Point[]): string {
  return points.map(({ x, y }) => `${x} ${y}`).join(' ');
}

function cellsFor({ cells }: ObjectRow, from: Box, { box, points, turn }: Form): Partial<Cells> {
  const wanted = [
    ...(points ? [['Points', pointsText(points)] as const] : []),
    ...(turn
      ? ([
          ['Rotate', turn.degrees === 0 ? '' : String(turn.degrees)],
          ['Flip', turn.flip ?? ''],
        ] as const)
      : []),
  ];
  const own = parseOptions(cells.Option);
  const [passed] = wanted.find(([name]) => optionValue(own, name).includes('{%')) ?? [];
  if (passed) throw new EditRefused(`${passed} is a parameter here. Change it in each instance.`);
  const Option = wanted.reduce(
    (cell, [name, text]) => (optionValue(own, name) === text ? cell : withOption(cell, name, text)),
    cells.Option,
  );
  return {
    ...(box.x !== from.x && { X: String(box.x) }),
    ...(box.y !== from.y && { Y: String(box.y) }),
    ...(box.width !== from.width && { DX: String(box.width) }),
    ...(box.height !== from.height && { DY: String(box.height) }),
    ...(Option !== cells.Option && { Option }),
  };
}

/** Only what differs from the object as it was drawn is written. */
export function setForms(project: Project, forms: Forms): Edit {
  const byRow = new Map([...forms].map(([object, form]) => [object.node.rowId, { from: object.box, form }]));
  return changeEach(project, [...byRow.keys()], (row) => {
    const change = byRow.get(row.row.id);
    return change ? cellsFor(row, change.from, change.form) : {};
  });
}
