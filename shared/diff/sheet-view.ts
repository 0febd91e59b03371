import { nameKey } from '../base/name-key.ts';
import {
  type Container,
  isInstance,
  type ObjectRow,
  placesList,
  type Structure,
  structureOf,
} from '../compile/structure.ts';
import { objectTypeNamed } from '../objects/registry.ts';
import { columnLetters } from '../project/cell-address.ts';
import { COLUMNS, headerKey, isCommentHeader } from '../project/columns.ts';
import { cellOf, type Project, type Row, type RowId, type Sheet, trimCells, widthOf } from '../project/document.ts';
import { findProjectSheet } from '../project/project-sheet.ts';

/** A row of a page or group. */
export interface Member {
  readonly object: ObjectRow;
  readonly container: Container;
  /** Empty for the container's own row. */
  readonly address: string;
}

/** A sheet as a comparison reads it. */
export interface SheetView {
  readonly sheet: Sheet;
  /** Only the Project sheet has one. */
  readonly structure: Structure | undefined;
  readonly header: Row | undefined;
  /** By column; empty where there is none. */
  readonly labels: readonly string[];
  readonly members: ReadonlyMap<RowId, Member>;
}

const HEADER_SEARCH_ROWS = 20;
const KEY_HEADERS = /^(name|option|key|number|nummer|list|address|object)$/;
const views = { project: new WeakMap<Sheet, SheetView>(), side: new WeakMap<Sheet, SheetView>() };

export function viewOf(project: Project, sheet: Sheet): SheetView {
  const isProject = findProjectSheet(project) === sheet;
  const known = views[isProject ? 'project' : 'side'];
  const view = known.get(sheet) ?? (isProject ? projectView(sheet) : sideView(sheet));
  known.set(sheet, view);
  return view;
}

function projectView(sheet: Sheet): SheetView {
  const structure = structureOf(sheet);
  const header = sheet.rows[structure.layout.headerRow];
  const labels = [...(header?.cells ?? [])];
  for (const column of COLUMNS)
    if (structure.layout.columns[column] >= 0) labels[structure.layout.columns[column]] = column;
  for (const { index, column, language } of structure.languageColumns) labels[index] = `${column}:${language}`;
  let members: SheetView['members'] | undefined;
  return {
    sheet,
    structure,
    header,
    labels: trimCells(labels),
    get members() {
      members ??= membersOf(structure);
      return members;
    },
  };
}

function membersOf(structure: Structure): SheetView['members'] {
  const members = new Map<RowId, Member>();
  for (const container of structure.containers) {
    members.set(container.head.row.id, { object: container.head, container, address: '' });
    const occurrences = new Map<string, number>();
    for (const object of container.members) {
      const name = object.name || (objectTypeNamed(object.type)?.name ?? object.type);
      const occurrence = (occurrences.get(nameKey(name)) ?? 0) + 1;
      occurrences.set(nameKey(name), occurrence);
      members.set(object.row.id, { object, container, address: occurrence > 1 ? `${name}[${occurrence}]` : name });
    }
  }
  return members;
}

function sideView(sheet: Sheet): SheetView {
  const top = sheet.rows.slice(0, HEADER_SEARCH_ROWS);
  const isWords = ({ cells }: Row): boolean => cells.length > 1 && cells.every((cell) => /^\s*(\p{L}|$)/u.test(cell));
  // In Users, a first row of words may as well be a name and a password.
  const mayGuess = top[0] && isWords(top[0]) && nameKey(sheet.name) !== 'users';
  const header =
    top.find(({ cells }) => cells.some((cell) => KEY_HEADERS.test(headerKey(cell)))) ?? (mayGuess ? top[0] : undefined);
  return {
    sheet,
    structure: undefined,
    header,
    labels: header?.cells.map((cell) => cell.trim()) ?? [],
    members: new Map(),
  };
}

/** The PLC's name for the state in this row of a sheet of messages, such as `E_Mode.Manual`, or an empty text. */
export function stateIn({ labels, structure }: SheetView, row: Row): string {
  if (structure || headerKey(labels[0] ?? '') !== 'number') return '';
  const comment = cellOf(row, labels.findIndex(isCommentHeader)).trim();
  return /^\S+\.[^\s.]+$/.test(comment) ? comment : '';
}

export function labelOf({ labels }: SheetView, column: number): string {
  return labels[column] || `column ${columnLetters(column)}`;
}

/** The id of the page or group that holds this row. A page's own row is held by none. */
export function holderOf({ members }: SheetView, id: RowId): RowId | undefined {
  const member = members.get(id);
  return member?.address ? member.container.head.row.id : undefined;
}

export function titleOf({ kind, name }: Container): string {
  return kind === 'page' ? name : `$${name}`;
}

export function isKnownByName(object: ObjectRow): boolean {
  return object.name !== '' && !isInstance(object) && !placesList(object);
}

/** A column's index before and after; -1 on the side that lacks it. */
export type ColumnPair = readonly [before: number, after: number];

/** Columns follow their headers, so that inserting one changes no cell. The others go by position. */
export function pairColumns(before: SheetView, after: SheetView): ColumnPair[] {
  const width = Math.max(...[before, after].flatMap(({ sheet, labels }) => [widthOf(sheet), labels.length]));
  const free = new Set(Array.from({ length: width }, (_, column) => column));
  const keys = after.labels.map(headerKey);
  const byHeader = [...free].map((column) => {
    const key = headerKey(before.labels[column] ?? '');
    const found = key === '' ? -1 : keys[column] === key ? column : keys.indexOf(key);
    return free.delete(found) ? found : -1;
  });
  const pairs = byHeader.map(
    (found, column): ColumnPair => [column, found < 0 && free.delete(column) ? column : found],
  );
  return [...pairs, ...[...free].map((column): ColumnPair => [-1, column])];
}

export function keepsColumns(pairs: readonly ColumnPair[]): boolean {
  return pairs.every(([before, after]) => before === after);
}
