// The places and sizes of one page's or definition's rows on another panel.
import { groupsOf } from '../../../compile/groups.ts';
import { advanceFlow, type Placed, pixelsOf, place, startFlow } from '../../../compile/placement.ts';
import { containerBox, startPageOf } from '../../../compile/screen.ts';
import { stretchedBox, stretchedTurnedBox } from '../../../compile/stretch.ts';
import { type Container, isInstance, type Structure } from '../../../compile/structure.ts';
import { objectTypeNamed } from '../../../objects/registry.ts';
import type { Box, Point, Size } from '../../../paint/geometry.ts';
import type { Cells } from '../../../project/columns.ts';
import type { RowId } from '../../../project/document.ts';
import { parseNumber } from '../../../text/numbers.ts';
import { optionValue, parseOptions, withOption } from '../../../text/options.ts';
import { containerIn } from '../../core/edit.ts';

type Written = { -readonly [Column in keyof Cells]?: string };

const SIDES = [
  ['X', 'x'],
  ['Y', 'y'],
  ['DX', 'width'],
  ['DY', 'height'],
] as const;

const optionOf = ({ Option }: Cells, name: string): string => optionValue(parseOptions(Option), name);

/** Only the cells that hold a number. */
function constantsFor(cells: Cells, box: Box): Written {
  const given = SIDES.filter(([column, side]) => (pixelsOf(cells[column]) ?? box[side]) !== box[side]);
  return Object.fromEntries(given.map(([column, side]) => [column, String(box[side])]));
}

function scaledBox({ type, cells, box }: Placed, by: Point): Box {
  const { rotate, points } = objectTypeNamed(type)?.properties ?? {};
  const typed = rotate && !points ? optionOf(cells, 'Rotate') : '';
  const degrees = typed === '' ? 0 : (parseNumber(typed) ?? Number.NaN);
  return stretchedTurnedBox(box, by, degrees);
}

/** They are rounded where they lie in the container, so that points which met still do. */
function scaledPoints({ type, cells, box }: Placed, to: Box, by: Point): string | undefined {
  const words = objectTypeNamed(type)?.properties.points && optionOf(cells, 'Points').match(/[^\s,;]+/g);
  const numbers = words?.map((word) => parseNumber(word) ?? Number.NaN);
  if (!numbers || numbers.some(Number.isNaN)) return undefined;
  return numbers
    .map((number, index) => {
      const axis = index % 2 === 0 ? 'x' : 'y';
      return Math.round((box[axis] + number) * by[axis]) - to[axis];
    })
    .join(' ');
}

/** The start page sets the size of the screen, so it must say its own. */
export function scaledHead(before: Structure, container: Container, by: Point): Written {
  const { cells } = container.head;
  const box = stretchedBox(containerBox(before, container), by);
  const { X, Y, DX, DY } = constantsFor(cells, box);
  if (container === startPageOf(before))
    return { ...(X && { X }), ...(Y && { Y }), DX: String(box.width), DY: String(box.height) };
  // A page without a size reaches to the screen's edge, also one that says 0.
  return {
    ...(container.kind === 'page' && { ...(X && { X }), ...(Y && { Y }) }),
    ...(DX && pixelsOf(cells.DX) && { DX }),
    ...(DY && pixelsOf(cells.DY) && { DY }),
  };
}

/** An empty cell stays so wherever it inherits or flows to the same result. `after` gives the sizes of pages and groups. */
export function scaledMembers(
  before: Structure,
  after: Structure,
  container: Container,
  by: Point,
): Map<RowId, Written> {
  const [groupsBefore, groups] = [groupsOf(before), groupsOf(after)];
  const now = containerIn(after, container.head.row.id);
  const placed = groupsBefore.placeAll(container.head, containerBox(before, container), container.members);
  const changes = new Map<RowId, Written>();
  let flow = startFlow(now.head, containerBox(after, now));
  for (const [index, member] of container.members.entries()) {
    const was = placed[index];
    if (!was) continue;
    const [oldGroup, group] = [groupsBefore.placedBy(member), groups.placedBy(member)];
    const [oldSize, size] = [oldGroup && groupsBefore.sizeOf(oldGroup), group && groups.sizeOf(group)];
    const scaled = scaledBox(was, by);
    // An instance of its definition's size must not miss that by a rounded pixel.
    const sideOf = (side: keyof Size): number =>
      size && was.box[side] === oldSize?.[side] ? size[side] : scaled[side];
    const box = { ...scaled, width: sideOf('width'), height: sideOf('height') };

    const written = constantsFor(member.cells, box);
    const isOpen = (column: keyof Cells): boolean => member.cells[column].trim() === '';
    const result = (): Placed => place({ ...member, cells: { ...member.cells, ...written } }, flow, size);
    for (const [column, side] of SIDES.slice(2)) {
      const isConstant = pixelsOf(was.cells[column]) !== undefined;
      if (isOpen(column) && isConstant && result().box[side] !== box[side]) written[column] = String(box[side]);
    }
    const { x, y } = result().box;
    // Filling only one of the two would change how the other flows.
    if ((isOpen('X') && x !== box.x) || (isOpen('Y') && y !== box.y))
      for (const [column, side] of SIDES.slice(0, 2)) if (isOpen(column)) written[column] = String(box[side]);

    const points = isInstance(member) ? undefined : scaledPoints(was, box, by);
    const option = now.members[index]?.cells.Option ?? '';
    flow = advanceFlow(flow, result());
    changes.set(member.row.id, {
      ...Object.fromEntries(SIDES.map(([column]) => [column, member.cells[column]])),
      ...written,
      ...(points &&
        points !== optionValue(parseOptions(option), 'Points') && { Option: withOption(option, 'Points', points) }),
    });
  }
  return changes;
}
