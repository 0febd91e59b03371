import { groupsOf } from '../../compile/groups.ts';
import {
  advanceFlow,
  type Flow,
  LOOK_COLUMNS,
  MAX_PIXELS,
  type Placed,
  place,
  startFlow,
} from '../../compile/placement.ts';
import { containerBox } from '../../compile/screen.ts';
import { isInstance, type ObjectRow, type Structure, sameRows } from '../../compile/structure.ts';
import { DEFAULT_BACKCOLOR, DEFAULT_COLOR } from '../../objects/kit/common-properties.ts';
import { DEFAULT_FONT_NAME } from '../../paint/font.ts';
import type { Size } from '../../paint/geometry.ts';
import type { Cells, Column } from '../../project/columns.ts';
import type { Project, RowId } from '../../project/document.ts';
import { type Edit, structureIn } from './edit.ts';
import { type RowContent, writeCells } from './write-cells.ts';

/** What an empty cell means when there is nothing to inherit either. */
export const LOOK_DEFAULTS = { Font: DEFAULT_FONT_NAME, Color: DEFAULT_COLOR, Backcolor: DEFAULT_BACKCOLOR } as const;

/**
 * An edit changes only the edited object. Where other rows inherited from it or flowed after it, this writes out
 * what they had. `edited` are the cells that the user set, which are free to inherit anew.
 */
export function keepStill(
  before: Project,
  after: Project,
  edited: ReadonlyMap<RowId, Partial<Cells>> = new Map(),
): Edit {
  const notices = new Set<string>();
  let project = after;
  // Writing values out can change the size of a group that has none of its own, and so what flows after that.
  for (;;) {
    const pins = findPins(structureIn(before), structureIn(project), edited, notices);
    if (pins.size === 0) return { project, notices: [...notices] };
    project = writeCells(project, pins);
  }
}

function findPins(
  before: Structure,
  after: Structure,
  edited: ReadonlyMap<RowId, Partial<Cells>>,
  notices: Set<string>,
): Map<RowId, RowContent> {
  const earlier = new Map(before.containers.map((container) => [container.head.row.id, container]));
  const [groupsBefore, groups] = [groupsOf(before), groupsOf(after)];
  const sizesOf = (structure: Structure): string =>
    JSON.stringify(groupsOf(structure).all.map((group) => [group.name, groupsOf(structure).sizeOf(group)]));
  const groupResized = sizesOf(before) !== sizesOf(after);
  const pins = new Map<RowId, RowContent>();

  for (const container of after.containers) {
    const old = earlier.get(container.head.row.id);
    if (!old) continue;
    const [oldBox, box] = [containerBox(before, old), containerBox(after, container)];
    if (!groupResized && sameRows(old, container) && oldBox.width === box.width && oldBox.height === box.height)
      continue;

    const placings = groupsBefore.placeAll(old.head, oldBox, old.members);
    const flows = [startFlow(old.head, oldBox)];
    for (const placed of placings) flows.push(advanceFlow(flows.at(-1) as Flow, placed));
    const oldIndexOf = indexFinder(old.members);
    let flow = startFlow(container.head, box);
    for (const member of container.members) {
      const index = oldIndexOf(member.row.id);
      const oldFlow = flows[index];
      if (!groupResized && oldFlow && old.members[index] === member && passesOnSame(oldFlow, flow)) {
        flow = flows[index + 1] as Flow;
        continue;
      }
      const previous = oldFlow && { placed: placings[index] as Placed, flow: oldFlow };
      const definition = groups.placedBy(member);
      const groupSize = definition && groups.sizeOf(definition);
      const cells = previous ? pinsOf(member, flow, groupSize, previous.placed, edited.get(member.row.id) ?? {}) : {};
      if (Object.keys(cells).length > 0) {
        const fonts = cells.Font === undefined ? undefined : previous?.placed.translations?.Font;
        pins.set(member.row.id, { cells, translations: fonts && { Font: fonts } });
      }
      const pinned = { ...member, cells: { ...member.cells, ...cells } };
      const exposed = previous && container.kind === 'group' ? exposedColumn(pinned, previous.flow, flow) : undefined;
      if (exposed) {
        notices.add(
          `In instances that give no ${exposed} argument, ${member.name || member.type} inherits from the object before it, and changes with this edit.`,
        );
      }
      flow = advanceFlow(flow, place(pinned, flow, groupSize));
    }
  }
  return pins;
}

/** Gives a row's place among the members, or -1. It is quickest when it is asked in their order. */
function indexFinder(members: readonly ObjectRow[]): (id: RowId) => number {
  let byId: Map<RowId, number> | undefined;
  let last = -1;
  return (id) => {
    if (members[last + 1]?.row.id === id) return ++last;
    byId ??= new Map(members.map(({ row }, index) => [row.id, index]));
    last = byId.get(id) ?? -1;
    return last;
  };
}

function passesOnSame(a: Flow, b: Flow): boolean {
  if (a === b) return true;
  return (
    a.width === b.width &&
    (a.previous === b.previous || JSON.stringify(a.previous) === JSON.stringify(b.previous)) &&
    a.size.cells.DX === b.size.cells.DX &&
    a.size.cells.DY === b.size.cells.DY &&
    LOOK_COLUMNS.every((column) => a.look.cells[column] === b.look.cells[column])
  );
}

function pinsOf(
  member: ObjectRow,
  flow: Flow,
  groupSize: Size | undefined,
  was: Placed,
  edited: Partial<Cells>,
): Partial<Cells> {
  const isOpen = (column: Column): boolean => member.cells[column].trim() === '' && edited[column] === undefined;
  const pins: Partial<Record<Column, string>> = {};
  const now = place(member, flow, groupSize);
  for (const column of isInstance(member) ? [] : LOOK_COLUMNS) {
    const [old, inherited] = [was, now].map(({ cells }) => cells[column].trim() || LOOK_DEFAULTS[column]);
    if (isOpen(column) && old !== undefined && old !== inherited) pins[column] = old;
  }
  // An instance is meant to follow the size of its definition.
  for (const column of groupSize ? [] : (['DX', 'DY'] as const)) {
    if (isOpen(column) && now.cells[column] !== was.cells[column]) pins[column] = was.cells[column];
  }
  const { box } = place({ ...member, cells: { ...member.cells, ...pins } }, flow, groupSize);
  // Filling only one of the two would change how the other flows.
  if ((isOpen('X') && box.x !== was.box.x) || (isOpen('Y') && box.y !== was.box.y)) {
    if (isOpen('X')) pins.X = String(was.box.x);
    // Far down a scroll list no cell can say where it was, so the rows there close up.
    if (isOpen('Y') && was.box.y <= MAX_PIXELS) pins.Y = String(was.box.y);
  }
  return pins;
}

/** A cell that is only a placeholder inherits when its argument is empty, and nothing written in it can prevent that. */
function exposedColumn(member: ObjectRow, before: Flow, after: Flow): Column | undefined {
  if (isInstance(member)) return undefined;
  return LOOK_COLUMNS.find(
    (column) =>
      /^\s*(\{%\d+\}\s*)+$/.test(member.cells[column]) && before.look.cells[column] !== after.look.cells[column],
  );
}
