import { columnLetters } from '../project/cell-address.ts';
import { cellOf, type Project, type Row, type RowId, type Sheet, type SheetId } from '../project/document.ts';
import { withCell } from '../project/edits.ts';
import { findProjectSheet } from '../project/project-sheet.ts';
import type { Change } from './change.ts';
import { mergeProjects, type Versions, withColumnsApart } from './merge.ts';
import { holderOf, viewOf } from './sheet-view.ts';

export type Side = 'mine' | 'theirs';

/** Something that both sides have changed, and that only one of them can have: a cell, some rows, or a sheet. */
export interface Clash {
  readonly sheetId: SheetId;
  readonly rows?: readonly RowId[];
  readonly column?: number;
}

const sheetOf = ({ sheets }: Project, id: SheetId): Sheet | undefined => sheets.find((sheet) => sheet.id === id);

/** As small as they can be settled. Where settling the rows leaves a clash, the sheet is one. */
export function clashesOf(given: Versions): Clash[] {
  const versions = withColumnsApart(given);
  const { clashes, cells } = mergeProjects(versions);
  const sheetIds = new Set(Object.values(versions).flatMap(({ sheets }: Project) => sheets.map(({ id }) => id)));
  const found = [...sheetIds].flatMap((sheetId): Clash[] => {
    if (clashes.has(sheetId)) return [{ sheetId }];
    const ids = rowIdsOf(versions, sheetId).filter((id) => clashes.has(id));
    const wholes = ids.filter((id) => !cells.has(id));
    const groups = groupsOf(versions, sheetId, wholes);
    const inCells = ids.filter((id) => !groups.flat().includes(id));
    return [
      ...inCells.flatMap((id) => (cells.get(id) ?? []).map((column) => ({ sheetId, rows: [id], column }))),
      ...groups.map((rows) => ({ sheetId, rows })),
    ];
  });
  const left = (['mine', 'theirs'] as const).flatMap((side) => mergeSettled(versions, found, () => side).left);
  const stubborn = [...sheetIds].filter((id) => [id, ...rowIdsOf(versions, id)].some((one) => left.includes(one)));
  return [...found.filter(({ sheetId }) => !stubborn.includes(sheetId)), ...stubborn.map((sheetId) => ({ sheetId }))];
}

function rowIdsOf(versions: Versions, sheetId: SheetId): RowId[] {
  return [
    ...new Set(
      Object.values(versions).flatMap((project: Project) => sheetOf(project, sheetId)?.rows.map(({ id }) => id) ?? []),
    ),
  ];
}

/** A page that one side has deleted is one matter with all its objects, as are the new rows that want one name. */
function groupsOf(versions: Versions, sheetId: SheetId, ids: readonly RowId[]): RowId[][] {
  const views = [versions.base, versions.mine, versions.theirs].flatMap((project) => {
    const sheet = sheetOf(project, sheetId);
    return sheet ? [{ view: viewOf(project, sheet), has: new Set(sheet.rows.map(({ id }) => id)) }] : [];
  });
  const pageOf = (id: RowId): RowId => views.flatMap(({ view }) => holderOf(view, id) ?? [])[0] ?? id;
  const isDeleted = (id: RowId): boolean => views[0]?.has.has(id) === true && views.some(({ has }) => !has.has(id));
  const groups = new Map<string, RowId[]>();
  for (const id of ids) {
    const page = pageOf(id);
    const name = views[0]?.has.has(id)
      ? undefined
      : views.flatMap(({ view }) => view.members.get(id)?.object.name || [])[0];
    const key = isDeleted(page) ? page : (name?.toLowerCase() ?? id);
    const isPage = isDeleted(page) || page === id;
    const rows = isPage ? rowIdsOf(versions, sheetId).filter((row) => pageOf(row) === page) : [id];
    groups.set(key, [...new Set([...(groups.get(key) ?? []), ...rows])]);
  }
  return [...groups.values()];
}

/** The side that loses a clash takes that change back, after which both merge as if it had never been made. */
function settled(versions: Versions, clashes: readonly Clash[], winnerOf: (clash: Clash) => Side): Versions {
  const sides = { ...versions };
  for (const clash of clashes) {
    const loser = winnerOf(clash) === 'mine' ? 'theirs' : 'mine';
    sides[loser] = takenBack(sides[loser], versions.base, clash);
  }
  return sides;
}

/** Each of these that the base has returns to its place there, after the item that it followed. */
function restored<Item extends { readonly id: string }>(
  items: readonly Item[],
  base: readonly Item[],
  ids: readonly string[],
): Item[] {
  const result = items.filter(({ id }) => !ids.includes(id));
  for (const [index, item] of base.entries()) {
    if (!ids.includes(item.id)) continue;
    const present = new Set(result.map(({ id }) => id));
    const above = base.slice(0, index).findLast(({ id }) => present.has(id));
    result.splice(result.findIndex(({ id }) => id === above?.id) + 1, 0, item);
  }
  return result;
}

function takenBack(side: Project, base: Project, { sheetId, rows: ids, column }: Clash): Project {
  if (!ids) return { sheets: restored(side.sheets, base.sheets, [sheetId]) };
  const old = sheetOf(base, sheetId)?.rows ?? [];
  const withOldCell = (row: Row): Row => {
    if (column === undefined || !ids.includes(row.id)) return row;
    const { [column]: _, ...notes } = row.notes ?? {};
    return {
      ...withCell(
        row,
        column,
        cellOf(
          old.find(({ id }) => id === row.id),
          column,
        ),
      ),
      notes,
    };
  };
  const rowsOf = ({ rows }: Sheet): Row[] => (column === undefined ? restored(rows, old, ids) : rows.map(withOldCell));
  return { sheets: side.sheets.map((sheet) => (sheet.id === sheetId ? { ...sheet, rows: rowsOf(sheet) } : sheet)) };
}

/** Nothing if these choices contradict each other. */
export function mergeWith(
  versions: Versions,
  clashes: readonly Clash[],
  winnerOf: (clash: Clash) => Side,
): Project | undefined {
  const { project, left } = mergeSettled(withColumnsApart(versions), clashes, winnerOf);
  return left.length === 0 ? project : undefined;
}

/** `left` are the rows that still clash, or that have ended up on a page where no version has them. */
function mergeSettled(
  versions: Versions,
  clashes: readonly Clash[],
  winnerOf: (clash: Clash) => Side,
): { project: Project | undefined; left: string[] } {
  const { project, clashes: left } = mergeProjects(settled(versions, clashes, winnerOf));
  const [merged, ...sources] = [project, versions.base, versions.mine, versions.theirs].flatMap((version) => {
    const sheet = project && version && findProjectSheet(version);
    return sheet ? [{ view: viewOf(version, sheet), ids: new Set(sheet.rows.map(({ id }) => id)) }] : [];
  });
  const isAstray = (id: RowId): boolean =>
    merged !== undefined &&
    !sources.some(({ view, ids }) => ids.has(id) && holderOf(view, id) === holderOf(merged.view, id));
  return { project, left: [...left, ...[...(merged?.ids ?? [])].filter(isAstray)] };
}

/** Those of one side's changes that a clash is about. */
export function changesIn({ sheetId, rows, column }: Clash, changes: readonly Change[]): Change[] {
  const near = changes.filter((change) => change.sheetId === sheetId && (!rows || rows.includes(change.rowId ?? '')));
  const exact = near.filter(({ cell }) => column !== undefined && cell?.replace(/\d+$/, '') === columnLetters(column));
  return exact.length > 0 ? exact : near;
}
