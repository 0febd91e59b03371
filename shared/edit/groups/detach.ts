import { nameKey } from '../../base/name-key.ts';
import { ARGUMENT_COLUMNS, Arguments, GEOMETRY_COLUMNS } from '../../compile/arguments.ts';
import { groupsOf } from '../../compile/groups.ts';
import { followsVariable, type Placed } from '../../compile/placement.ts';
import { containerBox } from '../../compile/screen.ts';
import { mayOpen, sharingOf } from '../../compile/sharing.ts';
import { scaleBetween } from '../../compile/stretch.ts';
import { isInstance, type ObjectRow } from '../../compile/structure.ts';
import { objectTypeNamed } from '../../objects/registry.ts';
import { SHADOW } from '../../paint/frame.ts';
import type { Box } from '../../paint/geometry.ts';
import type { Cells, Column } from '../../project/columns.ts';
import { createRow, type Project, type Row, type RowId } from '../../project/document.ts';
import { EditRefused } from '../../project/edit-refused.ts';
import { freeName, spliceRows, withSheet } from '../../project/edits.ts';
import { parseFlag } from '../../text/options.ts';
import { listPlaceholder, refuseList } from '../core/argument-lists.ts';
import { containerIn, type Edit, structureIn } from '../core/edit.ts';
import { inheritanceNotices, nameOf, shifted, writtenOut } from '../core/group-rows.ts';
import { keepStill, LOOK_DEFAULTS } from '../core/keep-still.ts';
import { propertyText } from '../core/properties.ts';
import { type RowContent, writeCells } from '../core/write-cells.ts';
import { hasLocks, passLocks } from './locks.ts';

/** Replaces instances by the objects of their definitions. Groups within them stay groups. */
export function detachInstances(project: Project, containerId: RowId, ids: readonly RowId[]): Edit {
  return ids.reduce<Edit>(
    (sofar, id) => {
      const { project: edited, created = [], notices = [] } = detach(sofar.project, containerId, id);
      return {
        project: edited,
        created: [...(sofar.created ?? []), ...created],
        notices: [...new Set([...(sofar.notices ?? []), ...notices])],
      };
    },
    { project },
  );
}

function detach(project: Project, containerId: RowId, id: RowId): Edit {
  const structure = structureIn(project);
  const groups = groupsOf(structure);
  const holder = containerIn(structure, containerId);
  const index = holder.members.findIndex(({ row }) => row.id === id);
  const member = holder.members[index];
  const instance = groups.placeAll(holder.head, containerBox(structure, holder), holder.members)[index];
  const definition = member && groups.placedBy(member);
  if (!member || !instance || !definition) throw new EditRefused('Only an instance of a group can be detached.');
  if (groups.cycles.has(member)) throw new EditRefused(`${definition.name} contains itself, so it cannot be detached.`);
  for (const column of ARGUMENT_COLUMNS) {
    const number = listPlaceholder(structure, { holder, instance }, column);
    if (number !== undefined) refuseList({ holder, instance }, column, number);
  }

  const args = new Arguments(instance);
  const head = args.fill(definition.head);
  const filled = definition.members.map((object) => args.fill(object));
  const hasFaceplates = sharingOf(structure).withFaceplates(definition).length > 1;
  const opener = hasFaceplates && filled.find(mayOpen);
  if (opener)
    throw new EditRefused(
      `${definition.name} stays a group: ${nameOf(opener)} opens a faceplate, which needs the arguments of an instance.`,
    );
  const stretches = parseFlag(propertyText(head.cells, { column: 'Option', option: 'Stretch' }));
  const size = groups.sizeOf(definition);
  if (stretches && scaleBetween(size, instance.box))
    throw new EditRefused(
      `${definition.name} is stretched here. Give it its own size of ${size.width} × ${size.height} before you detach it.`,
    );
  const children = groups.placeAll(head, size, filled);
  const taken = holder.members.filter((other) => !isInstance(other)).map(({ name }) => name);
  const objects = children.map((child, at): [Row, RowContent] => {
    const cells = shifted(writtenOut(filled[at] ?? child, child, groups.placedBy(child) !== undefined), instance.box);
    const keepsName = child.name === '' || /^(group|scrollist)$/i.test(child.type);
    const name = keepsName ? child.name : freeName(child.name, taken);
    if (!keepsName) taken.push(name);
    const renamed = name === child.name ? cells : { ...cells, Object: `#${child.type}=${name}` };
    // A copy of the row also has the columns that we do not know.
    return [createRow(child.row.cells), { cells: renamed, translations: keptBlank(child) }];
  });
  const { below, above } = platesOf(head.cells, instance, children);
  const plate = (cells: Partial<Cells>): [Row, RowContent] => [createRow(), { cells }];
  const added = [...below.map(plate), ...objects, ...above.map(plate)];

  const { sheet } = structure;
  const rows = added.map(([row]) => row);
  const spliced = withSheet(project, spliceRows(sheet, sheet.rows.indexOf(member.row), 1, rows));
  const still = keepStill(project, writeCells(spliced, new Map(added.map(([row, content]) => [row.id, content]))));
  const created = rows.map((row) => row.id);
  const unlockable = hasLocks(head.cells) ? children.find(takesNoLock) : undefined;
  if (unlockable)
    throw new EditRefused(`${definition.name} stays a group: ${nameOf(unlockable)} cannot be locked or hidden alone.`);
  return {
    project: created.reduce((edited, row) => passLocks(edited, row, definition.name, head.cells), still.project),
    created,
    notices: [
      ...(still.notices ?? []),
      ...(holder.kind === 'group' ? inheritanceNotices(children) : []),
      ...lossesOf(head, instance, children),
    ],
  };
}

/** An empty translation would show the untranslated text, so one that its arguments left empty becomes a space. */
function keptBlank({ cells, translations }: Placed): Placed['translations'] {
  const texts = [...(translations?.Text ?? [])];
  return { ...translations, Text: new Map(texts.map(([language, text]) => [language, text || (cells.Text && ' ')])) };
}

function takesNoLock(object: ObjectRow): boolean {
  const type = isInstance(object) ? undefined : objectTypeNamed(object.type);
  return type !== undefined && !('level' in type.properties);
}

/** Labels without text for the group's background and frame. The frame is drawn over what reaches the edge. */
function platesOf(
  head: Cells,
  { box }: Placed,
  children: readonly Placed[],
): Record<'below' | 'above', Partial<Cells>[]> {
  const border = propertyText(head, { column: 'Format', option: 'Border' }).trim();
  const hasBorder = !['', 'none'].includes(nameKey(border));
  const hasGround = !['', 'transparent'].includes(nameKey(head.Backcolor));
  const plate = (Backcolor: string): Partial<Cells> => ({
    ...LOOK_DEFAULTS,
    Object: '#Signal',
    X: String(box.x),
    Y: String(box.y),
    DX: String(box.width),
    DY: String(box.height),
    Color: head.Color.trim() || LOOK_DEFAULTS.Color,
    Backcolor,
  });
  const framed = (Backcolor: string): Partial<Cells> => ({ ...plate(Backcolor), Format: `Border=${border}` });
  const reach = Number(/^r(\d+)$/i.exec(border)?.[1] ?? SHADOW + 1);
  const isCovered = hasBorder && children.some((child) => !isWithin(child.box, box, reach));
  const ground = head.Backcolor.trim() || LOOK_DEFAULTS.Backcolor;
  if (hasBorder && !isCovered) return { below: [framed(ground)], above: [] };
  const less = nameKey(border) === 'shadow' ? SHADOW : 0;
  return {
    below: hasGround ? [{ ...plate(ground), DX: String(box.width - less), DY: String(box.height - less) }] : [],
    above: hasBorder ? [framed(LOOK_DEFAULTS.Backcolor)] : [],
  };
}

function isWithin({ x, y, width, height }: Box, space: Box, margin: number): boolean {
  return Math.min(x, y, space.width - x - width, space.height - y - height) >= margin;
}

function lossesOf(head: ObjectRow, instance: Placed, children: readonly Placed[]): string[] {
  const follows = ({ cells }: Placed, column: Column): boolean => followsVariable(cells[column]);
  const clipped = children.filter(({ box }) => !isWithin(box, instance.box, 0)).map(nameOf);
  const displaced = children
    .filter((child) => (follows(child, 'X') && instance.box.x !== 0) || (follows(child, 'Y') && instance.box.y !== 0))
    .map(nameOf);
  const script = propertyText(head.cells, { column: 'Option', option: 'Script' });
  return [
    clipped.length > 0 && `${head.name} no longer clips ${clipped.join(', ')}.`,
    displaced.length > 0 &&
      `The variables that place ${displaced.join(', ')} now count from the corner of what held ${head.name}.`,
    GEOMETRY_COLUMNS.some((column) => follows(instance, column)) &&
      `${head.name} followed a variable with its place or size. Its objects do not.`,
    script !== '' && `The script ${script} of ${head.name} no longer runs for these objects.`,
  ].filter((notice) => notice !== false);
}
