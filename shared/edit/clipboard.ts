import { groupsOf } from '../compile/groups.ts';
import { LOOK_COLUMNS, type Placed, pixelsOf } from '../compile/placement.ts';
import { containerBox } from '../compile/screen.ts';
import { isInstance, type ObjectRow } from '../compile/structure.ts';
import { type Box, boundsOf, type Point } from '../paint/geometry.ts';
import { type Cells, COLUMN_HEADERS } from '../project/columns.ts';
import { createRow, createSheet, type Project, type RowId } from '../project/document.ts';
import { freeName } from '../project/edits.ts';
import { FileError } from '../project/file-error.ts';
import { formatText } from '../project/text-form/format.ts';
import { parseText } from '../project/text-form/parse.ts';
import { refuseCycle } from './create.ts';
import { containerIn, type Edit, EditRefused, structureIn } from './edit.ts';
import { LOOK_DEFAULTS } from './keep-still.ts';
import { appendObjects } from './objects.ts';
import { insertRows } from './write-cells.ts';

const HOLDER = '#Page=clipboard';

/** The objects in the text form, through the same serialiser as a save, with what they inherited written out. */
export function copyObjects(project: Project, containerId: RowId, ids: readonly RowId[]): string {
  const structure = structureIn(project);
  const container = containerIn(structure, containerId);
  const groups = groupsOf(structure);
  const chosen = new Set(ids);
  const placed = groups.placeAll(container.head, containerBox(structure, container), container.members);
  const contents = container.members.flatMap((member, index) => {
    const object = placed[index];
    return object && chosen.has(member.row.id)
      ? [
          {
            cells: standalone(member, object, groups.placedBy(member) !== undefined),
            translations: object.translations,
          },
        ]
      : [];
  });
  const blank = { sheets: [createSheet('Project', [createRow(Object.values(COLUMN_HEADERS)), createRow([HOLDER])])] };
  return formatText(insertRows(blank, 2, contents).project);
}

function standalone(member: ObjectRow, { cells, box }: Placed, followsDefinition: boolean): Cells {
  const look = LOOK_COLUMNS.map((column) => [column, cells[column] || LOOK_DEFAULTS[column]]);
  return {
    ...cells,
    X: cells.X.trim() || String(box.x),
    Y: cells.Y.trim() || String(box.y),
    ...(followsDefinition && { DX: member.cells.DX, DY: member.cells.DY }),
    ...(!isInstance(member) && Object.fromEntries(look)),
  };
}

function clipboardObjects(text: string): readonly ObjectRow[] {
  try {
    const objects = structureIn(parseText(text, 'clipboard')).containers.flatMap(({ members }) => members);
    if (objects.length > 0) return objects;
  } catch (error) {
    if (!(error instanceof FileError || error instanceof EditRefused)) throw error;
  }
  throw new EditRefused('The clipboard holds no objects.');
}

/** Adds copied objects. `offsetFor` is told where they were, and says how far to move them. */
export function pasteObjects(
  project: Project,
  containerId: RowId,
  text: string,
  offsetFor: (bounds: Box) => Point,
): Edit {
  const structure = structureIn(project);
  const container = containerIn(structure, containerId);
  const objects = clipboardObjects(text);
  const placed = groupsOf(structure).placeAll(container.head, containerBox(structure, container), objects);
  const offset = offsetFor(boundsOf(placed.map(({ box }) => box)) ?? { x: 0, y: 0, width: 0, height: 0 });
  const shifted = (cell: string, by: number): string => {
    const pixels = pixelsOf(cell);
    return pixels === undefined || by === 0 ? cell : String(pixels + by);
  };
  const takenIds = container.members.filter((member) => !isInstance(member)).map(({ name }) => name);
  const contents = objects.map((object) => {
    const { cells, translations, type, name } = object;
    if (isInstance(object)) refuseCycle(structure, container, name);
    const placesDefinition = /^(group|scrollist)$/i.test(type);
    const id = name === '' || placesDefinition ? name : freeName(name, takenIds);
    takenIds.push(id);
    return {
      cells: {
        ...cells,
        ...(id !== name && { Object: `#${type}=${id}` }),
        X: shifted(cells.X, offset.x),
        Y: shifted(cells.Y, offset.y),
      },
      translations,
    };
  });
  return appendObjects(project, containerId, contents);
}
