import { groupsOf } from '../../compile/groups.ts';
import { MAX_PIXELS } from '../../compile/placement.ts';
import type { Container } from '../../compile/structure.ts';
import type { Point } from '../../paint/geometry.ts';
import type { Project, RowId } from '../../project/document.ts';
import { refuseHolding } from '../core/create.ts';
import { containerIn, type Edit, structureIn } from '../core/edit.ts';
import { appendObjects } from '../core/objects.ts';
import { addContainer } from './containers.ts';

const ROOM_FOR_BAR = 16;
const MAX_HEIGHT = 240;

/** A row that shows the list: as wide as its objects and a scroll bar. */
export function placeList(project: Project, containerId: RowId, listId: RowId, at: Point): Edit {
  const structure = structureIn(project);
  const list: Container = containerIn(structure, listId);
  refuseHolding(structure, containerIn(structure, containerId), list);
  const { width, height } = groupsOf(structure).sizeOf(list);
  const cells = {
    Object: `#Scrollist=${list.name}`,
    X: String(at.x),
    Y: String(at.y),
    DX: String(Math.min(MAX_PIXELS, width + ROOM_FOR_BAR)),
    DY: String(Math.min(MAX_HEIGHT, height || MAX_HEIGHT)),
  };
  return appendObjects(project, containerId, [{ cells }]);
}

/** An empty definition, and a row that shows it. */
export function addList(project: Project, containerId: RowId, at: Point): Edit {
  const added = addContainer(project, 'scrollist');
  return placeList(added.project, containerId, added.container ?? '', at);
}
