import { originOf } from '../compile/state-table.ts';
import { columnLetters } from '../project/cell-address.ts';
import { COLUMNS } from '../project/columns.ts';
import { cellOf, type Row } from '../project/document.ts';
import { type Detail, fromTo, quoted, secretChange, valueChange } from './change.ts';
import { measureChange, PLACE, propertyChanges, SIZE, type Version } from './object-details.ts';
import { isSecret, namesMasterPassword } from './secrets.ts';
import { type ColumnPair, labelOf, type SheetView, stateIn } from './sheet-view.ts';

/** A row in its sheet. */
export interface Located {
  readonly view: SheetView;
  readonly row: Row;
  readonly index: number;
}

export function versionOf({ view: { members, structure }, row }: Located): Version | undefined {
  const member = members.get(row.id);
  return member && structure && { ...member, structure };
}

/** What a row that is no object is called: its first cell, such as `Range3`. */
export function keyOf({ view, row, index }: Located): string {
  if (row === view.header) return 'header';
  const first = cellOf(row, 0).trim();
  if (first === '' || first.startsWith('//') || isSecret(view, row, 0)) return `row ${index + 1}`;
  const state = stateIn(view, row);
  if (state !== '') return `${first} (${originOf(state).state})`;
  return view.structure ? `row ${index + 1} (${first})` : first.replace(/^#/, '');
}

/** The cells of an added or removed row that its key does not tell. */
export function summaryOf({ view, row }: Located): string {
  const isKey = (cell: string, column: number): boolean =>
    column === 0 && row !== view.header && !cell.trim().startsWith('//');
  const shown = row.cells.filter((cell, column) => cell !== '' && !isKey(cell, column) && !isSecret(view, row, column));
  return shown.length > 0 ? `: ${shown.map(quoted).join(', ')}` : '';
}

/** Every cell that differs between two versions of a row is in at least one of these. */
export function rowDetails(before: Located, after: Located, pairs: readonly ColumnPair[]): Detail[] {
  const [old, now] = [versionOf(before), versionOf(after)];
  const details: Detail[] = [];
  const told = new Set<string>();
  for (const measure of [PLACE, SIZE]) {
    const detail = old && now && measureChange(old, now, measure);
    if (!detail) continue;
    const first = measure.columns.find((column) => old.object.cells[column] !== now.object.cells[column]);
    details.push({ ...detail, column: first && now.structure.layout.columns[first] });
    for (const column of measure.columns) told.add(column);
  }
  for (const [oldColumn, newColumn] of pairs) {
    if (cellOf(before.row, oldColumn) === cellOf(after.row, newColumn)) continue;
    const name = COLUMNS.find((column) => newColumn >= 0 && now?.structure.layout.columns[column] === newColumn);
    if (name && told.has(name)) continue;
    const plain = cellDetail(before, after, [oldColumn, newColumn]);
    // Options are told one by one, with the master password left out.
    const isOptions =
      [cellOf(before.row, oldColumn), cellOf(after.row, newColumn)].some(namesMasterPassword) && name === 'Option';
    const mayTell = name && old && now && (plain.from !== undefined || isOptions);
    const named = mayTell ? propertyChanges(old.object, now, name) : [];
    for (const detail of named.length > 0 ? named : [plain])
      details.push({ ...detail, column: Math.max(newColumn, 0) });
  }
  return details;
}

function cellDetail(before: Located, after: Located, [oldColumn, newColumn]: ColumnPair): Detail {
  const [from, to] = [cellOf(before.row, oldColumn), cellOf(after.row, newColumn)];
  const label = newColumn < 0 ? labelOf(before.view, oldColumn) : labelOf(after.view, newColumn);
  const { structure, header } = after.view;
  if (isSecret(before.view, before.row, oldColumn) || isSecret(after.view, after.row, newColumn))
    return secretChange(label);
  if (after.row === header)
    return valueChange(`column ${columnLetters(newColumn < 0 ? oldColumn : newColumn)}`, from, to);
  const isComment = [from, to].every((cell) => cell.trim().startsWith('//'));
  if (newColumn === 0 && isComment) return valueChange('comment', from, to);
  if (newColumn === 0 && !structure && from && to && stateIn(after.view, after.row) === '')
    return fromTo('renamed', quoted(from), quoted(to));
  // The value of a key needs no label: `Range3 150 to 160`.
  const isTheValue = !structure && (header ? /^parameter\s*1$/i.test(label) : newColumn === 1);
  return valueChange(label, from, to, isTheValue ? '' : label);
}

/** Columns that were inserted, deleted or moved: their cells went with them. */
export function columnDetails(before: SheetView, after: SheetView, pairs: readonly ColumnPair[]): Detail[] {
  const places = (side: 0 | 1): number[] => pairs.filter(([a, b]) => a >= 0 && b >= 0).map((pair) => pair[side]);
  const isReordered = places(1).some((column, index, all) => column < (all[index - 1] ?? 0) && after.labels[column]);
  const order = ({ labels }: SheetView): string => labels.filter(Boolean).join(', ');
  const details = pairs.flatMap(([old, now]): Detail[] => {
    const [from, to] = [before.labels[old], after.labels[now]];
    if (now < 0 && from) return [{ kind: 'removed', property: from, words: `column ${quoted(from)} removed` }];
    return old < 0 && to ? [{ kind: 'added', property: to, column: now, words: `column ${quoted(to)} added` }] : [];
  });
  return isReordered ? [...details, { kind: 'reordered', words: `columns now ${order(after)}` }] : details;
}
