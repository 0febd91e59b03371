import { sameItems } from '../base/same-items.ts';
import type { Project, Sheet } from '../project/document.ts';
import { counted } from '../text/counted.ts';
import { type Change, type Detail, fromTo } from './change.ts';
import { withIds } from './id-map.ts';
import { matchIds } from './match.ts';
import { byId, idsOf, movedIds } from './order.ts';
import { sheetChanges } from './sheet-changes.ts';
import { viewOf } from './sheet-view.ts';

/** The changes between two projects that were read separately, and so share no ids. */
export function compareProjects(before: Project, after: Project): Change[] {
  return changesBetween(before, withIds(after, matchIds(before, after)));
}

/** The changes between two versions of a document, in which a row or sheet that stayed has the same id. */
export function changesBetween(before: Project, after: Project): Change[] {
  const [old, now] = [byId(before.sheets), byId(after.sheets)];
  const reordered = movedIds(idsOf(before.sheets), idsOf(after.sheets));
  const removed = before.sheets.filter(({ id }) => !now.has(id)).map((sheet) => wholeSheet('removed', sheet));
  const others = after.sheets.flatMap((sheet, index) => {
    const was = old.get(sheet.id);
    if (!was) return [wholeSheet('added', sheet)];
    const details: Detail[] = [];
    if (was.name !== sheet.name) details.push(fromTo('renamed', was.name, sheet.name));
    if (reordered.has(sheet.id)) details.push({ kind: 'reordered', words: `moved to tab ${index + 1}` });
    const row = firstDifference(was, sheet);
    const inside = row < 0 ? [] : sheetChanges(viewOf(before, was), viewOf(after, sheet));
    if (row >= 0 && inside.length === 0)
      details.push({ kind: 'reordered', words: `rearranged from row ${row + 1} on` });
    return [...details.map((detail) => ofSheet(sheet, detail)), ...inside];
  });
  return [...removed, ...others];
}

/** The index of the first row whose cells differ, or -1. */
export function firstDifference({ rows: a }: Sheet, { rows: b }: Sheet): number {
  if (a === b) return -1;
  return (a.length > b.length ? a : b).findIndex(
    (_, index) => !sameItems(a[index]?.cells ?? [], b[index]?.cells ?? []),
  );
}

export function sameContent(a: Project, b: Project): boolean {
  const isSame = (sheet: Sheet, other?: Sheet): boolean =>
    sheet.name === other?.name && firstDifference(sheet, other) < 0;
  return a.sheets.length === b.sheets.length && a.sheets.every((sheet, index) => isSame(sheet, b.sheets[index]));
}

function wholeSheet(kind: 'added' | 'removed', sheet: Sheet): Change {
  const rows = sheet.rows.filter(({ cells }) => cells.length > 0).length;
  return ofSheet(sheet, { kind, words: `${kind}, with ${counted(rows, 'row')}` });
}

function ofSheet({ id, name }: Sheet, { words, ...detail }: Detail): Change {
  return { ...detail, sheet: name, text: `${name}: sheet ${words}`, sheetId: id };
}
