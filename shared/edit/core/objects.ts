import type { Container } from '../../compile/structure.ts';
import type { Box } from '../../paint/geometry.ts';
import type { Cells } from '../../project/columns.ts';
import type { Project, Row, RowId } from '../../project/document.ts';
import { mapRows, withSheet } from '../../project/edits.ts';
import { containerIn, type Edit, structureIn } from './edit.ts';
import { keepStill } from './keep-still.ts';
import { insertRows, type RowContent, writeCells } from './write-cells.ts';

/** Sets cells of objects, pages or definitions. All else keeps its place and look. */
export function setCells(project: Project, changes: ReadonlyMap<RowId, Partial<Cells>>): Edit {
  const written = writeCells(project, new Map([...changes].map(([id, cells]) => [id, { cells }])));
  return keepStill(project, written, changes);
}

/** Moves or resizes objects. Only what differs from the box as it was drawn is written. */
export function setBoxes(
  project: Project,
  changes: readonly { readonly id: RowId; readonly from: Box; readonly to: Box }[],
): Edit {
  const cellsOf = (from: Box, to: Box): Partial<Cells> => ({
    ...(to.x !== from.x && { X: String(to.x) }),
    ...(to.y !== from.y && { Y: String(to.y) }),
    ...(to.width !== from.width && { DX: String(to.width) }),
    ...(to.height !== from.height && { DY: String(to.height) }),
  });
  return setCells(project, new Map(changes.map(({ id, from, to }) => [id, cellsOf(from, to)])));
}

/** Adds objects on top of the others in a page or definition. */
export function appendObjects(project: Project, containerId: RowId, contents: readonly RowContent[]): Edit {
  const inserted = insertRows(project, containerIn(structureIn(project), containerId).end, contents);
  return { ...keepStill(project, inserted.project), created: inserted.ids };
}

export function deleteObjects(project: Project, ids: readonly RowId[]): Edit {
  const { sheet } = structureIn(project);
  const doomed = new Set(ids);
  const rows = sheet.rows.filter(({ id }) => !doomed.has(id));
  return rows.length === sheet.rows.length ? { project } : keepStill(project, withSheet(project, { ...sheet, rows }));
}

export type Reorder = 'front' | 'forward' | 'backward' | 'back';

/** Each chosen row changes places with the other one next above it. */
function steppedUp(rows: readonly Row[], chosen: ReadonlySet<RowId>): Row[] {
  const order = [...rows];
  for (let index = order.length - 2; index >= 0; index--) {
    const [row, above] = [order[index], order[index + 1]];
    if (row && above && chosen.has(row.id) && !chosen.has(above.id)) order.splice(index, 2, above, row);
  }
  return order;
}

/**
 * Later rows are drawn on top, so this moves rows. Comments between them stay where they are. A number is a place among
 * the objects as they stand, from 0 at the very back.
 */
export function reorderObjects(
  project: Project,
  containerId: RowId,
  ids: readonly RowId[],
  to: Reorder | number,
): Edit {
  const structure = structureIn(project);
  const container: Container = containerIn(structure, containerId);
  const chosen = new Set(ids);
  const rows = container.members.map(({ row }) => row);
  const [moved, others] = [rows.filter(({ id }) => chosen.has(id)), rows.filter(({ id }) => !chosen.has(id))];
  const behind = (index: number): number => rows.slice(0, index).filter(({ id }) => !chosen.has(id)).length;
  const order =
    typeof to === 'number'
      ? others.toSpliced(behind(to), 0, ...moved)
      : {
          front: [...others, ...moved],
          forward: steppedUp(rows, chosen),
          backward: steppedUp(rows.toReversed(), chosen).reverse(),
          back: [...moved, ...others],
        }[to];
  if (order.every((row, index) => row === rows[index])) return { project };
  const successor = new Map<Row, Row | undefined>(rows.map((row, index) => [row, order[index]]));
  return keepStill(
    project,
    withSheet(
      project,
      mapRows(structure.sheet, (row) => successor.get(row) ?? row),
    ),
  );
}
