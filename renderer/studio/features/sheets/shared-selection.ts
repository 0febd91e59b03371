import type { SheetId } from '#shared/project/document.ts';
import type { Session } from '../../core/project/session.ts';
import { definePart } from '../../core/project/session.ts';
import { select, selectIn } from '../../core/project/studio.ts';
import type { View } from '../../core/project/studio-state.ts';
import { changeGrid, gridState } from './grid/model.ts';
import { only, rangeOf, type Selection } from './grid/range.ts';

interface Sharing {
  /** The canvas's selection when the grid last agreed with it. */
  agreed: string;
}

const sharingOf = definePart((): Sharing => ({ agreed: '' }));

function keyOf({ containerId, selection }: View): string {
  return [containerId, ...selection].join();
}

/** Selects the objects in these rows, on the page or in the definition that the active cell lies in. */
export function shareSelection(session: Session, sheetId: SheetId, selection: Selection): void {
  const { sheet, containers } = session.state.compiled.scope.structure;
  if (sheet.id !== sheetId) return;
  const { top, bottom } = rangeOf(selection);
  const { row } = selection.active;
  const container = containers.find(({ start, end }) => start <= row && row < end);
  if (container) {
    const rows = new Set(sheet.rows.slice(Math.max(top, container.start), Math.min(bottom + 1, container.end)));
    const ids = container.members.filter((member) => rows.has(member.row)).map((member) => member.row.id);
    const containerId = container.head.row.id;
    if (keyOf({ containerId, selection: ids }) !== keyOf(session.state)) selectIn(session, containerId, ids);
  } else if (session.state.selection.length > 0) select(session, []);
  sharingOf(session).agreed = keyOf(session.state);
}

/** Goes to what was selected elsewhere. Of objects that stand apart, the first gets the cursor. */
export function followSelection(session: Session, sheetId: SheetId, view: View): void {
  const { sheet } = session.state.compiled.scope.structure;
  if (sheet.id !== sheetId || keyOf(view) === sharingOf(session).agreed) return;
  sharingOf(session).agreed = keyOf(view);
  const ids = new Set(view.selection.length > 0 ? view.selection : [view.containerId]);
  const first = sheet.rows.findIndex(({ id }) => ids.has(id));
  if (first < 0) return;
  const last = sheet.rows.findLastIndex(({ id }) => ids.has(id));
  const { column } = gridState(session, sheetId).selection.active;
  const start = only({ row: first, column });
  const selection = last - first + 1 === ids.size ? { ...start, reach: { row: last, column } } : start;
  changeGrid(session, sheetId, { selection, sought: start.active });
}

/** When the file is read again, each grid's cursor stays with its row, wherever that now stands. */
export function followRereading(session: Session): void {
  session.subscribe(({ read, history }, previous) => {
    if (read === previous.read) return;
    for (const { id, rows } of history.project.sheets) {
      const before = previous.history.project.sheets.find((sheet) => sheet.id === id)?.rows;
      const { active } = gridState(session, id).selection;
      const row = rows.findIndex((one) => one.id === before?.[active.row]?.id);
      if (row >= 0 && row !== active.row)
        changeGrid(session, id, { selection: only({ ...active, row }), sought: { ...active, row } });
    }
  });
}
