import { nameKey } from '../base/name-key.ts';
import { sameItems } from '../base/same-items.ts';
import type { Container } from '../compile/structure.ts';
import { cellOf, type Project, type Row, type Sheet, trimCells } from '../project/document.ts';
import { findProjectSheet } from '../project/project-sheet.ts';
import type { IdMap } from './id-map.ts';
import { type Candidate, Pairing } from './pairing.ts';
import { isKnownByName, keepsColumns, pairColumns, type SheetView, stateIn, viewOf } from './sheet-view.ts';

/** Files hold no ids. This finds, from their content, which sheet and row of `before` each one of `after` was. */
export function matchIds(before: Project, after: Project): IdMap {
  const pairing = new Pairing();
  const sheets = [before, after].map((project) => project.sheets.map(sheetCandidate)) as [Candidate[], Candidate[]];
  pairing.pair(findProjectSheet(before), findProjectSheet(after));
  pairing.inOrder(...sheets, ({ key }) => key);
  pairByContent(pairing, ...pairing.free(...sheets));
  for (const sheet of after.sheets) {
    const old = before.sheets.find(({ id }) => id === pairing.oldIds.get(sheet.id));
    if (old) matchRows(pairing, viewOf(before, old), viewOf(after, sheet));
  }
  return pairing.oldIds;
}

/** A sheet or container as a candidate: its "cells" are its rows. */
function holderCandidate(id: string, key: string, rows: readonly string[], index: number): Candidate {
  return { id, key, cells: rows.filter(Boolean), text: '', named: true, index };
}

function sheetCandidate({ id, name, rows }: Sheet, index: number): Candidate {
  return holderCandidate(
    id,
    nameKey(name),
    rows.map(({ cells }) => cells.join('\0')),
    index,
  );
}

/** Under another name, it is the same sheet or container if it has kept more than half of its rows. */
function pairByContent(pairing: Pairing, before: readonly Candidate[], after: readonly Candidate[]): void {
  const holders = new Map<string, Candidate[]>();
  for (const old of before)
    for (const row of new Set(old.cells)) if (!holders.get(row)?.push(old)) holders.set(row, [old]);
  const pairs = after.flatMap((now) => {
    const shared = new Map<Candidate, number>();
    // A row that very many have tells nothing, and would make this slow.
    for (const olds of [...new Set(now.cells)].map((row) => holders.get(row) ?? []))
      if (olds.length <= 50) for (const old of olds) shared.set(old, (shared.get(old) ?? 0) + 1);
    const sizeOf = ({ cells }: Candidate): number => new Set(cells).size;
    return [...shared].map(([old, count]) => ({ old, now, share: count / Math.max(sizeOf(old), sizeOf(now)) }));
  });
  for (const { old, now, share } of pairs.sort((a, b) => b.share - a.share)) if (share > 0.5) pairing.pair(old, now);
}

/** The rows of one side, with their cells in an order of columns that both sides share. */
class Side {
  readonly view: SheetView;
  readonly #columns: readonly number[] | undefined;
  readonly #members = new Map<Container, Candidate[]>();

  constructor(view: SheetView, columns: readonly number[] | undefined) {
    this.view = view;
    this.#columns = columns;
  }

  cellsOf(row: Row): readonly string[] {
    return this.#columns ? trimCells(this.#columns.map((column) => cellOf(row, column))) : row.cells;
  }

  list(rows: readonly Row[]): Candidate[] {
    return rows.map((row, index) => {
      const cells = this.cellsOf(row);
      const object = this.view.members.get(row.id)?.object;
      const key = nameKey(object?.cells.Object ?? cells[0] ?? '');
      return {
        id: row.id,
        cells,
        text: cells.join('\0'),
        key,
        named: object ? isKnownByName(object) : key !== '',
        index,
      };
    });
  }

  membersOf(container: Container): Candidate[] {
    const members = this.#members.get(container) ?? this.list(container.members.map(({ row }) => row));
    this.#members.set(container, members);
    return members;
  }

  containers(): Candidate[] {
    return (this.view.structure?.containers ?? []).map((container, index) => {
      const { head, kind, name } = container;
      const look = [kind, ...this.cellsOf(head.row).filter((cell) => cell !== head.cells.Object)].join('\0');
      const rows = [look, ...this.membersOf(container).map(({ text }) => text)];
      return holderCandidate(head.row.id, `${kind} ${nameKey(name)}`, rows, index);
    });
  }

  /** All but the empty rows and the containers' own. */
  contents(): Candidate[] {
    return [
      ...(this.view.structure?.containers ?? []).flatMap((container) => this.membersOf(container)),
      ...this.outside(),
    ];
  }

  /** The filled rows that belong to no page or group. */
  outside(): Candidate[] {
    const { sheet, members } = this.view;
    return this.list(sheet.rows.filter((row) => row.cells.length > 0 && !members.has(row.id)));
  }
}

function statesOf(view: SheetView): Candidate[] {
  const rows = view.structure ? [] : view.sheet.rows.filter((row) => stateIn(view, row) !== '');
  return rows.map((row, index) => holderCandidate(row.id, nameKey(stateIn(view, row)), [], index));
}

function matchRows(pairing: Pairing, before: SheetView, after: SheetView): void {
  const [oldRows, newRows] = [before.sheet.rows, after.sheet.rows];
  const longer = oldRows.length > newRows.length ? oldRows : newRows;
  if (longer.every((_, index) => sameItems(oldRows[index]?.cells ?? [], newRows[index]?.cells ?? []))) {
    for (const [index, row] of newRows.entries()) pairing.pair(oldRows[index], row);
    return;
  }
  const pairs = pairColumns(before, after);
  const sideOf = (view: SheetView, side: 0 | 1): Side =>
    new Side(view, keepsColumns(pairs) ? undefined : pairs.map((pair) => pair[side]));
  const [old, now] = [sideOf(before, 0), sideOf(after, 1)];
  pairing.pair(before.header, after.header);

  const containers = [old.containers(), now.containers()] as const;
  pairing.inOrder(...containers, ({ key }) => key);
  pairByContent(pairing, ...pairing.free(...containers));
  for (const container of after.structure?.containers ?? []) {
    const was = before.members.get(pairing.oldIds.get(container.head.row.id) ?? '')?.container;
    if (was) pairing.align(old.membersOf(was), now.membersOf(container));
  }
  // Objects that went to another page.
  if (after.structure) {
    const objects = pairing.free(old.contents(), now.contents());
    pairing.inOrder(...objects, ({ text }) => text);
    pairing.alike(
      objects[0].filter(({ named }) => named),
      objects[1].filter(({ named }) => named),
      0.65,
    );
  }
  // A state is the same under another number.
  pairing.inOrder(statesOf(before), statesOf(after), ({ key }) => key);
  pairing.align(old.outside(), now.outside());
  // A comment that was reworded, or a row that got another key, where it stood.
  pairNeighbours(pairing, oldRows, newRows, (a, b) => {
    if (before.members.has(a.id) || after.members.has(b.id)) return false;
    const [[oldKey = '', ...oldRest], [newKey = '', ...newRest]] = [old.cellsOf(a), now.cellsOf(b)];
    return (oldKey === '') === (newKey === '') && sameItems(oldRest, newRest);
  });
}

/** Pairs what stands next to a pair, downwards and then upwards. That is how empty rows are told apart. */
function pairNeighbours(
  pairing: Pairing,
  before: readonly Row[],
  after: readonly Row[],
  fits: (a: Row, b: Row) => boolean,
): void {
  const oldIndex = new Map(before.map(({ id }, index) => [id, index]));
  for (const step of [1, -1]) {
    let expected = step === 1 ? 0 : before.length - 1;
    for (const row of step === 1 ? after : after.toReversed()) {
      const old = before[expected];
      if (old && !pairing.oldIds.has(row.id) && fits(old, row)) pairing.pair(old, row);
      const found = oldIndex.get(pairing.oldIds.get(row.id) ?? '');
      if (found !== undefined) expected = found + step;
    }
  }
}
