import { nameKey } from '../base/name-key.ts';
import { sameItems } from '../base/same-items.ts';
import { type Project, type Row, type RowId, type Sheet, type SheetId, trimCells } from '../project/document.ts';
import { firstDifference } from './changes.ts';
import { mergeCells } from './merge-cells.ts';
import { mergeOrder } from './merge-order.ts';
import { byId, idsOf } from './order.ts';
import { holderOf, isKnownByName, keepsColumns, pairColumns, type SheetView, viewOf } from './sheet-view.ts';

/** Three versions of a document that share their ids: as last saved, in the studio, and in the file now. */
export interface Versions<Version = Project> {
  readonly base: Version;
  readonly mine: Version;
  readonly theirs: Version;
}

export interface Merge {
  /** Has the changes of both sides. Absent when they clash. */
  readonly project: Project | undefined;
  /** The rows and whole sheets on which they clash. */
  readonly clashes: ReadonlySet<RowId | SheetId>;
  /** The columns of the rows that clash only in cells. */
  readonly cells: ReadonlyMap<RowId, readonly number[]>;
}

/** Where both sides have added columns at a sheet's right, mine go after theirs, or into one with the same header. */
export function withColumnsApart(versions: Versions): Versions {
  const [old, their] = [byId(versions.base.sheets), byId(versions.theirs.sheets)];
  const apart = (sheet: Sheet): Sheet => {
    const width = old.get(sheet.id)?.rows.reduce((most, { cells }) => Math.max(most, cells.length), 0) ?? Infinity;
    const header = sheet.rows.find(({ cells }) => cells.length > width);
    const others = header && their.get(sheet.id)?.rows.find(({ id }) => id === header.id)?.cells;
    const added = header?.cells.slice(width) ?? [];
    if (!others || !added.some((name, index) => name && others[width + index] && name !== others[width + index]))
      return sheet;
    const places = added.map((name, index) =>
      others.includes(name, width) ? others.indexOf(name, width) : others.length + index,
    );
    const moved = (row: Row): Row => {
      const cells = row.cells.slice(0, width);
      for (const [index, text] of row.cells.slice(width).entries())
        cells[places[index] ?? others.length + index] = text;
      return { ...row, cells: trimCells(Array.from(cells, (text = '') => text)) };
    };
    return { ...sheet, rows: sheet.rows.map((row) => (row.cells.length > width ? moved(row) : row)) };
  };
  return { ...versions, mine: { sheets: versions.mine.sheets.map(apart) } };
}

export function mergeProjects(versions: Versions): Merge {
  const { base, mine, theirs } = withColumnsApart(versions);
  const [clashes, cells] = [new Set<string>(), new Map<RowId, number[]>()];
  const [old, my, their] = [byId(base.sheets), byId(mine.sheets), byId(theirs.sheets)];
  for (const sheet of base.sheets) {
    const kept = my.has(sheet.id) !== their.has(sheet.id) && (my.get(sheet.id) ?? their.get(sheet.id));
    if (kept && (kept.name !== sheet.name || firstDifference(sheet, kept) >= 0)) clashes.add(sheet.id);
  }
  const order = mergeOrder(idsOf(base.sheets), idsOf(mine.sheets), idsOf(theirs.sheets), {
    join: (myIds, theirIds) => [...theirIds, ...myIds],
    clash: (id) => clashes.add(id),
  });
  const sheets = order.map((id): Sheet => {
    const [a, b, c] = [old.get(id), my.get(id), their.get(id)];
    if (!a || !b || !c) return (c ?? b) as Sheet;
    if (new Set([a.name, b.name, c.name]).size === 3) clashes.add(id);
    const views = { base: viewOf(base, a), mine: viewOf(mine, b), theirs: viewOf(theirs, c) };
    return { id, name: b.name === a.name ? c.name : b.name, rows: mergeRows(views, clashes, cells) };
  });
  for (const sheet of sheets) {
    if (sheets.some((other) => other !== sheet && nameKey(other.name) === nameKey(sheet.name))) clashes.add(sheet.id);
  }
  for (const id of clashes) cells.delete(id);
  for (const id of cells.keys()) clashes.add(id);
  return { project: clashes.size === 0 ? { sheets } : undefined, clashes, cells };
}

function mergeRows(views: Versions<SheetView>, clashes: Set<string>, cells: Map<RowId, number[]>): readonly Row[] {
  const { base, mine, theirs } = views;
  if (firstDifference(base.sheet, mine.sheet) < 0) return theirs.sheet.rows;
  // Cells are merged by position, which means nothing once one side has moved the columns.
  const movesColumns = [mine, theirs].some((side) => !keepsColumns(pairColumns(base, side)));
  if (movesColumns && firstDifference(base.sheet, theirs.sheet) >= 0) clashes.add(base.sheet.id);

  const [old, my, their] = [byId(base.sheet.rows), byId(mine.sheet.rows), byId(theirs.sheet.rows)];
  for (const [id, row] of old) {
    const kept = my.has(id) !== their.has(id) && (my.get(id) ?? their.get(id));
    if (kept && !sameItems(kept.cells, row.cells)) clashes.add(id);
  }
  const order = mergeOrder([...old.keys()], [...my.keys()], [...their.keys()], {
    clash: (id) => clashes.add(id),
    join(myIds, theirIds) {
      const isTwin = (id: string, index: number): boolean =>
        !old.has(id) && sameItems(my.get(id)?.cells ?? [], their.get(theirIds[index] ?? '')?.cells ?? []);
      if (myIds.length === theirIds.length && myIds.every(isTwin)) return theirIds;
      // Objects at the end of a page come before whatever ends that page.
      const cut = myIds.findIndex((id) => holderOf(mine, id) === undefined);
      return cut < 0 ? [...myIds, ...theirIds] : [...myIds.slice(0, cut), ...theirIds, ...myIds.slice(cut)];
    },
  });
  const rows = order.map((id): Row => {
    const [a, b, c] = [old.get(id), my.get(id), their.get(id)];
    return a && b && c
      ? mergeCells(a, b, c, (column) => cells.set(id, [column, ...(cells.get(id) ?? [])]))
      : ((c ?? b) as Row);
  });
  if (base.structure) {
    const sheet = { ...base.sheet, name: 'Project', rows };
    checkContainers(views, viewOf({ sheets: [sheet] }, sheet), clashes);
  }
  return rows;
}

/** Each object must end up on the page where its side put it, and no name may be given out by both sides. */
function checkContainers({ base, mine, theirs }: Versions<SheetView>, merged: SheetView, clashes: Set<string>): void {
  const named = new Map<string, RowId>();
  for (const { id } of merged.sheet.rows) {
    const holder = holderOf(merged, id);
    const wanted = holderOf(mine, id) === holderOf(base, id) ? holderOf(theirs, id) : holderOf(mine, id);
    if (holder !== wanted) clashes.add(id).add(wanted ?? id);

    const object = merged.members.get(id)?.object;
    if (!object || !isKnownByName(object)) continue;
    const name = holder ? `${holder} ${nameKey(object.name)}` : nameKey(object.cells.Object);
    const namesake = named.get(name);
    named.set(name, id);
    const hasBoth = ({ members }: SheetView): boolean =>
      [id, namesake ?? ''].every((each) => nameKey(members.get(each)?.object.name ?? '') === nameKey(object.name));
    if (namesake && !hasBoth(mine) && !hasBoth(theirs)) clashes.add(id).add(namesake);
  }
}
