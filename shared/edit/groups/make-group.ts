import { ARGUMENT_COLUMNS, GEOMETRY_COLUMNS } from '../../compile/arguments.ts';
import { compileProject } from '../../compile/compile.ts';
import { sceneOf } from '../../compile/container-scene.ts';
import { groupsOf } from '../../compile/groups.ts';
import { followsVariable, type Placed } from '../../compile/placement.ts';
import { containerBox } from '../../compile/screen.ts';
import { mayOpen, sharingOf } from '../../compile/sharing.ts';
import type { Container, Structure } from '../../compile/structure.ts';
import { objectTypeNamed } from '../../objects/registry.ts';
import { atOrigin, type Box, boundsOf, overlaps } from '../../paint/geometry.ts';
import type { Cells, Column } from '../../project/columns.ts';
import type { Project, RowId } from '../../project/document.ts';
import { EditRefused } from '../../project/edit-refused.ts';
import { withSheet } from '../../project/edits.ts';
import { getsCommas } from '../core/argument-lists.ts';
import { containerIn, type Edit, structureIn } from '../core/edit.ts';
import {
  inheritanceNotices,
  nameOf,
  numbersIn,
  renumbered,
  rewritten,
  rowsOf,
  shifted,
  writtenOut,
} from '../core/group-rows.ts';
import { keepStill } from '../core/keep-still.ts';
import { insertRows, type RowContent, writeCells } from '../core/write-cells.ts';
import { paintedBox } from '../drawing/painted-box.ts';
import { addContainer } from '../pages/containers.ts';
import { containerNameFault } from '../rename/name-faults.ts';
import { makePartParameter, type Part } from './common-parts.ts';

/** A place in a list that passes nothing. */
const UNUSED = 0;

/** Moves objects into a new definition, and leaves an instance of it in their place. `parts` become its parameters. */
export function makeGroup(
  project: Project,
  containerId: RowId,
  ids: readonly RowId[],
  name: string,
  parts: readonly Part[] = [],
): Edit {
  const fault = containerNameFault(project, 'group', name);
  if (fault) throw new EditRefused(fault);
  const structure = structureIn(project);
  const groups = groupsOf(structure);
  const container = containerIn(structure, containerId);
  const space = atOrigin(containerBox(structure, container));
  const placed = groups.placeAll(container.head, space, container.members);
  const wanted = new Set(ids);
  const chosen = placed.filter(({ row }) => wanted.has(row.id));
  // A variable counts from the container's corner, and can take its object anywhere in it.
  const bounds = boundsOf([...boxesOf(project, container, chosen), ...(chosen.some(isMoving) ? [space] : [])]);
  if (!bounds) throw new EditRefused('Select the objects that the group is to hold.');
  const box = chosen.some(isMoving) ? fromOrigin(bounds) : bounds;

  const added = addContainer(project, 'group', name.trim());
  const headId = added.container ?? '';
  // A faceplate will get the new group's arguments, so these keep their numbers, and those that it uses are passed too.
  const faceplates = chosen.some(mayOpen) ? sharingOf(structure).withFaceplates(container).slice(1) : [];
  const placesIn = (column: Column): number[] => {
    const used = numbersIn([...chosen, ...faceplates.flatMap(rowsOf)], column);
    if (faceplates.length === 0) return used;
    return Array.from({ length: used.at(-1) ?? 0 }, (_, at) => (used.includes(at + 1) ? at + 1 : UNUSED));
  };
  const numbers = new Map(ARGUMENT_COLUMNS.map((column) => [column, placesIn(column)]));
  const changes = new Map<RowId, RowContent>([[headId, { cells: { DX: String(box.width), DY: String(box.height) } }]]);
  for (const [index, member] of container.members.entries()) {
    const object = placed[index];
    if (!object || !wanted.has(member.row.id)) continue;
    const cells = shifted(writtenOut(member, object, groups.placedBy(member) !== undefined), { x: -box.x, y: -box.y });
    changes.set(
      member.row.id,
      container.kind === 'group' ? countedAnew({ ...object, cells }, numbers) : { ...object, cells },
    );
  }

  const { slot, crossed } = slotAmong(placed, wanted);
  const written = writeCells(added.project, changes);
  const instance = {
    Object: `#Group=${name.trim()}`,
    X: String(box.x),
    Y: String(box.y),
    ...(container.kind === 'group' && passedDown(structure, container, numbers)),
  };
  const at = structureIn(written).sheet.rows.findIndex(({ id }) => id === slot);
  const inserted = insertRows(written, at, [{ cells: instance }]);
  const { sheet } = structureIn(inserted.project);
  const moved = sheet.rows.filter(({ id }) => id !== headId && changes.has(id));
  const rows = sheet.rows.flatMap((row) => (row.id === headId ? [row, ...moved] : changes.has(row.id) ? [] : [row]));
  const still = keepStill(project, withSheet(inserted.project, { ...sheet, rows }));
  return {
    project: parts.reduce((edited, part) => makePartParameter(edited, headId, part).project, still.project),
    created: inserted.ids,
    notices: [
      ...(still.notices ?? []),
      ...(container.kind === 'group' ? inheritanceNotices(chosen) : []),
      ...crossed.map((object) => `${nameOf(object)} was drawn between objects of the group, and now is not.`),
    ],
  };
}

/** A group clips, so it must hold all that its objects paint. Only drawn and turned ones need compiling for that. */
function boxesOf(project: Project, container: Container, chosen: readonly Placed[]): Box[] {
  const isShaped = ({ type, cells }: Placed): boolean => {
    const { rotate, font } = objectTypeNamed(type)?.properties ?? {};
    return rotate !== undefined && (font === undefined || /rotate/i.test(cells.Option));
  };
  if (!chosen.some(isShaped)) return chosen.map(({ box }) => box);
  const compiled = compileProject(project);
  const nodes = new Map(sceneOf(compiled, container).children.map((node) => [node.rowId, node]));
  return chosen.map((object) => {
    const node = isShaped(object) && nodes.get(object.row.id);
    return node ? paintedBox(node, compiled) : object.box;
  });
}

function isMoving({ cells }: Placed): boolean {
  return GEOMETRY_COLUMNS.some((column) => followsVariable(cells[column]));
}

function fromOrigin({ x, y, width, height }: Box): Box {
  return atOrigin({ width: x + width, height: y + height });
}

/** The row that the instance goes before: as high as it can without covering what covered one of its objects. */
function slotAmong(placed: readonly Placed[], chosen: ReadonlySet<RowId>): { slot?: RowId; crossed: Placed[] } {
  const own = placed.flatMap((object, index) => (chosen.has(object.row.id) ? [{ box: object.box, index }] : []));
  const touches = (object: Placed, isAmong: (index: number) => boolean): boolean =>
    !chosen.has(object.row.id) && own.some(({ box, index }) => isAmong(index) && overlaps(box, object.box));
  const last = own.at(-1)?.index ?? 0;
  const at = placed.findIndex((object, index) => index === last || touches(object, (other) => other < index));
  const crossed = placed.filter((object, index) => index >= at && touches(object, (other) => other > index));
  return { slot: placed[at]?.row.id ?? '', crossed };
}

type Numbers = ReadonlyMap<Column, readonly number[]>;

/** The new definition counts its placeholders from 1. */
function countedAnew(object: Placed, numbers: Numbers): RowContent {
  return [...numbers].reduce<RowContent>(
    (content, [column, used]) => {
      const counted = rewritten(object, column, (text) => renumbered(text, (number) => used.indexOf(number) + 1));
      return {
        cells: { ...content.cells, ...counted.cells },
        translations: { ...content.translations, ...counted.translations },
      };
    },
    { cells: object.cells },
  );
}

function passedDown(structure: Structure, holder: Container, numbers: Numbers): Partial<Cells> {
  const argument = (column: Column, number: number): string =>
    getsCommas(structure, holder, column, number) ? `{{%${number}}}` : `{%${number}}`;
  return Object.fromEntries(
    [...numbers].map(([column, used]) => [
      column,
      used.map((number) => (number === UNUSED ? '' : argument(column, number))).join(','),
    ]),
  );
}
