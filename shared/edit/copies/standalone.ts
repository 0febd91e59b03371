import { nameKey } from '../../base/name-key.ts';
import { groupsOf } from '../../compile/groups.ts';
import { LOOK_COLUMNS } from '../../compile/placement.ts';
import { containerBox } from '../../compile/screen.ts';
import { isInstance, type ObjectRow } from '../../compile/structure.ts';
import type { Point } from '../../paint/geometry.ts';
import type { Project, RowId } from '../../project/document.ts';
import { freeName } from '../../project/edits.ts';
import { refuseCycle, refuseHolding } from '../core/create.ts';
import { containerIn, type Edit, structureIn } from '../core/edit.ts';
import { shifted } from '../core/group-rows.ts';
import { LOOK_DEFAULTS } from '../core/keep-still.ts';
import { appendObjects } from '../core/objects.ts';
import { hasOwnId } from './running-index.ts';

/** The objects with what they inherit written out, so that they look the same anywhere. */
export function standaloneRows(project: Project, containerId: RowId, ids: readonly RowId[]): ObjectRow[] {
  const structure = structureIn(project);
  const container = containerIn(structure, containerId);
  const groups = groupsOf(structure);
  const chosen = new Set(ids);
  const placed = groups.placeAll(container.head, containerBox(structure, container), container.members);
  return container.members.flatMap((member, index) => {
    const object = placed[index];
    if (!object || !chosen.has(member.row.id)) return [];
    const { cells, box, translations } = object;
    const look = LOOK_COLUMNS.map((column) => [column, cells[column] || LOOK_DEFAULTS[column]]);
    const written = {
      ...cells,
      X: cells.X.trim() || String(box.x),
      Y: cells.Y.trim() || String(box.y),
      ...(groups.placedBy(member) && { DX: member.cells.DX, DY: member.cells.DY }),
      ...(!isInstance(member) && Object.fromEntries(look)),
    };
    return [{ ...member, cells: written, translations }];
  });
}

/** Adds rows on top of a container's objects, moved by the offset. An ID that is taken gives way to a free one. */
export function appendCopies(project: Project, containerId: RowId, objects: readonly ObjectRow[], offset: Point): Edit {
  const structure = structureIn(project);
  const container = containerIn(structure, containerId);
  const taken = new Set(container.members.filter(hasOwnId).map(({ name }) => nameKey(name)));
  const contents = objects.map((object) => {
    const { cells, translations, type, name } = object;
    if (isInstance(object)) refuseCycle(structure, container, name);
    const list = isInstance(object) ? undefined : groupsOf(structure).definitionOf(object);
    if (list) refuseHolding(structure, container, list);
    // `pump2` would pass for the next pump, though its variables are still the first one's.
    const id = hasOwnId(object) && taken.has(nameKey(name)) ? freeName(name.replace(/\d$/, '$&_2'), taken) : name;
    if (hasOwnId(object)) taken.add(nameKey(id));
    return {
      cells: {
        ...shifted(cells, offset),
        ...(hasOwnId(object) && { Object: `#${type}=${id}` }),
      },
      translations,
    };
  });
  return appendObjects(project, containerId, contents);
}
