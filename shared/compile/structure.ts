import { nameKey } from '../base/name-key.ts';
import { sameItems } from '../base/same-items.ts';
import { type Cells, COLUMNS, type Column, copyCells, languageOfHeader } from '../project/columns.ts';
import { cellOf, isComment, type Row, type RowId, type Sheet } from '../project/document.ts';
import { layoutOf, type ProjectLayout } from '../project/project-sheet.ts';
import { rowIndexOf } from '../project/row-index.ts';
import { finish, type Steps } from '../project/steps.ts';

/** Text and Font in other languages, by `nameKey` of the language. Empty cells are left out. */
export type Translations = Readonly<Partial<Record<Column, ReadonlyMap<string, string>>>>;

/** A `#` or `$` row of the Project sheet, as it was written. */
export interface ObjectRow {
  readonly row: Row;
  /** The type as typed, without `#` or `$`. */
  readonly type: string;
  /** What follows `=`: an ID, or the name of a page or group. */
  readonly name: string;
  readonly cells: Cells;
  readonly translations: Translations | undefined;
}

/** A page or a definition, with the objects below it. */
export interface Container {
  readonly kind: 'page' | 'group' | 'scrollist';
  readonly name: string;
  readonly head: ObjectRow;
  readonly members: readonly ObjectRow[];
  /** Its rows in the sheet, `//` comments between its objects included: from `start` to before `end`. */
  readonly start: number;
  readonly end: number;
}

export interface LanguageColumn {
  readonly index: number;
  readonly column: 'Text' | 'Font';
  readonly language: string;
}

export interface Structure {
  readonly sheet: Sheet;
  readonly layout: ProjectLayout;
  readonly languageColumns: readonly LanguageColumn[];
  readonly containers: readonly Container[];
  /** The first of each run of objects outside every container, or below a definition of a kind that we do not know. */
  readonly strays: readonly ObjectRow[];
}

const CONTAINER_KINDS: ReadonlyMap<string, Container['kind']> = new Map([
  ['#page', 'page'],
  ['$group', 'group'],
  ['$scrollist', 'scrollist'],
]);

export const EMPTY_CELLS: Cells = copyCells(Object.fromEntries(COLUMNS.map((column) => [column, ''])) as Cells);

const structures = new WeakMap<Sheet, Structure>();
// An edit makes a new sheet out of mostly the same rows, so rows are read once for each arrangement of columns.
const objectRows = new WeakMap<Row, { readonly arrangement: string; readonly object: ObjectRow }>();
// By the container's own row: the rows that last stood below it. While they still do, `members` is the same array.
const bodies = new WeakMap<ObjectRow, Body>();

interface Body {
  readonly rows: readonly Row[];
  readonly members: readonly ObjectRow[];
}

export function structureOf(sheet: Sheet): Structure {
  return structures.get(sheet) ?? finish(structureInSteps(sheet));
}

export function* structureInSteps(sheet: Sheet): Steps<Structure> {
  const known = structures.get(sheet) ?? (yield* readStructure(sheet));
  structures.set(sheet, known);
  return known;
}

/** The container that a row is the head or a member of. */
export function containerOfRow({ sheet, layout, containers }: Structure, id: RowId | undefined): Container | undefined {
  const index = rowIndexOf(sheet, id);
  const [row, container] = [sheet.rows[index], containers.find(({ start, end }) => start <= index && index < end)];
  return row && container && !isComment(cellOf(row, layout.columns.Object)) ? container : undefined;
}

export function sameRows(a: Container, b: Container): boolean {
  return a.head === b.head && sameItems(a.members, b.members);
}

export function isInstance({ type, cells }: ObjectRow): boolean {
  return (
    type.length === 5 && (type === 'Group' || type.toLowerCase() === 'group') && cells.Object.trimStart()[0] === '#'
  );
}

/** A `#Scrollist` row. Unlike an instance's, its cells are its own properties. */
export function placesList(object: ObjectRow): boolean {
  return isListRow(object, '#');
}

export function definesList(object: ObjectRow): boolean {
  return isListRow(object, '$');
}

function isListRow({ type, cells }: ObjectRow, sign: string): boolean {
  return type.length === 9 && type.toLowerCase() === 'scrollist' && cells.Object.trimStart()[0] === sign;
}

function* readStructure(sheet: Sheet): Steps<Structure> {
  const { rows } = sheet;
  const layout = layoutOf(sheet);
  const languageColumns = languageColumnsOf(sheet, layout);
  const arrangement = JSON.stringify([layout.columns, languageColumns]);
  const places = Array.from({ length: Math.max(...Object.values(layout.columns)) + 1 }, (_, index) =>
    COLUMNS.find((column) => layout.columns[column] === index),
  );
  const signOf = (row: Row | undefined): string | undefined => {
    const first = cellOf(row, layout.columns.Object).trimStart();
    return isComment(first) ? '//' : first[0];
  };
  const objectOf = (row: Row): ObjectRow => {
    const cached = objectRows.get(row);
    if (cached?.arrangement === arrangement) return cached.object;
    const object = readObjectRow(row, places, languageColumns);
    objectRows.set(row, { arrangement, object });
    return object;
  };

  const bodyBelow = (head: ObjectRow, start: number): Body => {
    const known = bodies.get(head);
    const kept = known && standsAt(rows, start, known.rows) ? known : undefined;
    const added: ObjectRow[] = [];
    let end = start + (kept?.rows.length ?? 0);
    for (let index = end, row = rows[index]; row; row = rows[++index]) {
      const sign = signOf(row);
      if (sign === '//') continue;
      const object = sign === '#' && objectOf(row);
      if (!object || kindOf(sign, object)) break;
      added.push(object);
      end = index + 1;
    }
    if (kept && added.length === 0) return kept;
    const body = { rows: rows.slice(start, end), members: kept?.members.concat(added) ?? added };
    bodies.set(head, body);
    return body;
  };

  const containers: Container[] = [];
  const strays: ObjectRow[] = [];
  let lastStray: number | undefined;
  for (let index = layout.headerRow + 1, row = rows[index]; row; row = rows[++index]) {
    const sign = signOf(row);
    if (sign !== '#' && sign !== '$') continue;
    const object = objectOf(row);
    const kind = kindOf(sign, object);
    if (kind) {
      const { members, rows: below } = bodyBelow(object, index + 1);
      containers.push({ kind, name: object.name, head: object, members, start: index, end: index + 1 + below.length });
      index += below.length;
      yield index / rows.length;
    } else {
      if (lastStray !== index - 1) strays.push(object);
      lastStray = index;
    }
  }
  return { sheet, layout, languageColumns, containers, strays };
}

function kindOf(sign: string | undefined, { type }: ObjectRow): Container['kind'] | undefined {
  return CONTAINER_KINDS.get(sign + nameKey(type));
}

function standsAt(rows: readonly Row[], start: number, part: readonly Row[]): boolean {
  for (let index = 0; index < part.length; index++) if (rows[start + index] !== part[index]) return false;
  return true;
}

function languageColumnsOf(sheet: Sheet, layout: ProjectLayout): LanguageColumn[] {
  // A header in another language is an ordinary row to us, but it can still name the language columns.
  const firstObject = sheet.rows.findIndex((row) => /^\s*[#$]/.test(cellOf(row, layout.columns.Object)));
  const header =
    sheet.rows[layout.headerRow] ?? sheet.rows.slice(0, firstObject).find((row) => row.cells.length > COLUMNS.length);
  return (header?.cells ?? []).flatMap((cell, index) => {
    const named = languageOfHeader(cell);
    return named ? [{ index, ...named }] : [];
  });
}

function readObjectRow(
  row: Row,
  places: readonly (Column | undefined)[],
  languageColumns: readonly LanguageColumn[],
): ObjectRow {
  const cells = copyCells(EMPTY_CELLS);
  for (let index = 0; index < row.cells.length; index++) {
    const cell = row.cells[index];
    const column = places[index];
    if (cell && column) cells[column] = cell;
  }
  let translations: Partial<Record<Column, Map<string, string>>> | undefined;
  for (const { index, column, language } of languageColumns) {
    if (cellOf(row, index) === '') continue;
    translations ??= {};
    translations[column] = (translations[column] ?? new Map<string, string>()).set(
      nameKey(language),
      cellOf(row, index),
    );
  }
  const text = cells.Object.trim();
  const equals = text.includes('=') ? text.indexOf('=') : text.length;
  return { row, type: text.slice(1, equals).trim(), name: text.slice(equals + 1).trim(), cells, translations };
}
