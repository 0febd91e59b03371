import { sameItems } from '../base/same-items.ts';
import { cellAddress } from '../project/cell-address.ts';
import type { Row, RowId } from '../project/document.ts';
import { counted } from '../text/counted.ts';
import type { Change, Detail } from './change.ts';
import { measured, PLACE } from './object-details.ts';
import { movedIds } from './order.ts';
import { columnDetails, keyOf, type Located, rowDetails, summaryOf, versionOf } from './row-details.ts';
import { holderOf, keepsColumns, pairColumns, type SheetView, titleOf } from './sheet-view.ts';

type Rows = ReadonlyMap<RowId, Located>;

function filledRows(view: SheetView): Rows {
  const rows = new Map<RowId, Located>();
  for (const [index, row] of view.sheet.rows.entries())
    if (row.cells.length > 0) rows.set(row.id, { view, row, index });
  return rows;
}

function changeAt(at: Located, { words, column = 0, ...detail }: Detail): Change {
  const { sheet, members } = at.view;
  const member = members.get(at.row.id);
  const page = member && titleOf(member.container);
  const object = member ? member.address || undefined : keyOf(at);
  const subject =
    object ?? (member?.container.kind === 'scrollist' ? 'scroll list' : (member?.container.kind ?? 'group'));
  const text = `${page ?? sheet.name}: ${subject} ${words}`;
  return {
    ...detail,
    sheet: sheet.name,
    cell: cellAddress(at.index, column),
    page,
    object,
    text,
    sheetId: sheet.id,
    rowId: at.row.id,
  };
}

/** Objects count within their container, and containers among themselves. */
function reorderedRows(old: Rows, now: Rows): Set<RowId> {
  const listsOf = (rows: Rows): Map<string, RowId[]> => {
    const lists = new Map<string, RowId[]>();
    for (const [id, { view }] of rows) {
      const list = holderOf(view, id) ?? (view.members.has(id) ? 'containers' : 'others');
      if (!lists.get(list)?.push(id)) lists.set(list, [id]);
    }
    return lists;
  };
  const before = listsOf(old);
  return new Set([...listsOf(now)].flatMap(([list, ids]) => [...movedIds(before.get(list) ?? [], ids)]));
}

function presence(kind: 'added' | 'removed', at: Located, others: Rows): Change[] {
  const version = versionOf(at);
  if (!version) return [changeAt(at, { kind, words: kind + summaryOf(at) })];
  const { container, address } = version;
  if (!address) return [changeAt(at, { kind, words: `${kind}, with ${counted(container.members.length, 'object')}` })];
  // Its page or group is reported as a whole.
  if (!others.has(container.head.row.id)) return [];
  return [changeAt(at, { kind, words: `${kind} ${kind === 'added' ? 'at' : 'from'} ${measured(version, PLACE)}` })];
}

function placeDetail(was: Located, at: Located, isReordered: boolean): Detail | undefined {
  const isRelocated = holderOf(was.view, was.row.id) !== holderOf(at.view, at.row.id);
  if (!isRelocated && !isReordered) return undefined;
  const [old, now] = [versionOf(was), versionOf(at)];
  if (isRelocated) {
    const [from, to] = [old && titleOf(old.container), now && titleOf(now.container)];
    const words = to ? `moved here from ${from ?? 'outside every page'}` : `is no longer part of ${from}`;
    return { kind: 'relocated', from, to, words };
  }
  if (!old?.address || !now)
    return { kind: 'reordered', words: `moved from row ${was.index + 1} to row ${at.index + 1}` };
  const [from = 0, to = 0] = [old, now].map(({ container, object }) => container.members.indexOf(object) + 1);
  const words = `${to > from ? 'brought forward' : 'sent back'}, from layer ${from} to ${to}`;
  return { kind: 'reordered', from: String(from), to: String(to), words };
}

/** Empty rows are counted between the rows that stayed. Those that come and go with a page or group are not news. */
function emptyRowChanges(before: SheetView, after: SheetView, stayed: (row: Row) => boolean): Change[] {
  const gapsOf = (view: SheetView): Map<RowId, { at: Located; empty: number }> => {
    const gaps = new Map<RowId, { at: Located; empty: number }>();
    let empty = 0;
    for (const [index, row] of view.sheet.rows.entries()) {
      if (row.cells.length === 0) empty++;
      else if (stayed(row)) {
        gaps.set(row.id, { at: { view, row, index }, empty });
        empty = 0;
      } else if (view.members.get(row.id)?.address === '') empty = Number.NaN;
    }
    return gaps;
  };
  const old = gapsOf(before);
  return [...gapsOf(after)].flatMap(([id, { at, empty }]) => {
    const more = empty - (old.get(id)?.empty ?? empty);
    if (!more) return [];
    const kind = more > 0 ? 'added' : 'removed';
    const { name, id: sheetId } = after.sheet;
    const text = `${name}: ${counted(Math.abs(more), 'empty row')} ${kind} above row ${at.index + 1}`;
    return [{ kind, sheet: name, cell: cellAddress(at.index, 0), text, sheetId }];
  });
}

/** The changes within one sheet, whose rows have kept their ids. Removals come first, the rest in the sheet's order. */
export function sheetChanges(before: SheetView, after: SheetView): Change[] {
  const [old, now] = [filledRows(before), filledRows(after)];
  const pairs = pairColumns(before, after);
  const columnsStay = keepsColumns(pairs);
  const reordered = reorderedRows(old, now);
  const unsettled = new Set(reordered);
  const changes = [...old].flatMap(([id, at]) => (now.has(id) ? [] : presence('removed', at, now)));
  for (const [id, at] of now) {
    const was = old.get(id);
    if (!was) {
      changes.push(...presence('added', at, old));
      continue;
    }
    if (before.structure || reordered.has(id)) {
      const place = placeDetail(was, at, reordered.has(id));
      if (place) changes.push(changeAt(at, place));
      if (place || reordered.has(holderOf(after, id) ?? '')) unsettled.add(id);
    }
    if (columnsStay && sameItems(was.row.cells, at.row.cells)) continue;
    const ofColumns = at.row === after.header ? columnDetails(before, after, pairs) : [];
    const cellPairs = ofColumns.length > 0 ? pairs.filter(([a, b]) => a >= 0 && b >= 0) : pairs;
    for (const detail of [...ofColumns, ...rowDetails(was, at, cellPairs)]) changes.push(changeAt(at, detail));
  }
  return changes.concat(emptyRowChanges(before, after, ({ id }) => old.has(id) && now.has(id) && !unsettled.has(id)));
}
