import { type Cells, COLUMNS, type Column, languageOfHeader } from '../project/columns.ts';
import { cellOf, nameKey, type Row, type Sheet } from '../project/document.ts';
import { layoutOf, type ProjectLayout } from '../project/project-sheet.ts';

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

// Copied, not built key by key: an object with this many added keys would be a slow dictionary to every reader.
const EMPTY_CELLS = Object.fromEntries(COLUMNS.map((column) => [column, ''])) as Record<Column, string>;

const structures = new WeakMap<Sheet, Structure>();
// An edit makes a new sheet out of mostly the same rows, so rows are read once for each arrangement of columns.
const objectRows = new WeakMap<Row, { readonly arrangement: string; readonly object: ObjectRow }>();

export function structureOf(sheet: Sheet): Structure {
  const known = structures.get(sheet) ?? readStructure(sheet);
  structures.set(sheet, known);
  return known;
}

export function isInstance(object: ObjectRow): boolean {
  return (
    object.type.length === 5 && object.type.toLowerCase() === 'group' && object.cells.Object.trimStart()[0] === '#'
  );
}

function readStructure(sheet: Sheet): Structure {
  const layout = layoutOf(sheet);
  const languageColumns = languageColumnsOf(sheet, layout);
  const arrangement = JSON.stringify([layout.columns, languageColumns]);
  const places = COLUMNS.map((column) => [column, layout.columns[column]] as const).filter(([, index]) => index >= 0);
  const containers: Container[] = [];
  const strays: ObjectRow[] = [];
  let lastStray: number | undefined;
  let open: (Omit<Container, 'members' | 'end'> & { members: ObjectRow[]; end: number }) | undefined;

  for (const [index, row] of sheet.rows.entries()) {
    const first = cellOf(row, layout.columns.Object).trimStart();
    if (index <= layout.headerRow || first.startsWith('//')) continue;
    if (first[0] !== '#' && first[0] !== '$') {
      open = undefined;
      continue;
    }
    let cached = objectRows.get(row);
    if (cached?.arrangement !== arrangement) {
      cached = { arrangement, object: readObjectRow(row, places, languageColumns) };
      objectRows.set(row, cached);
    }
    const { object } = cached;
    const kind = CONTAINER_KINDS.get(first[0] + nameKey(object.type));
    if (kind) {
      open = { kind, name: object.name, head: object, members: [], start: index, end: index + 1 };
      containers.push(open);
    } else if (open && first[0] === '#') {
      open.members.push(object);
      open.end = index + 1;
    } else {
      open = undefined;
      if (lastStray !== index - 1) strays.push(object);
      lastStray = index;
    }
  }
  return { sheet, layout, languageColumns, containers, strays };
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
  places: readonly (readonly [Column, number])[],
  languageColumns: readonly LanguageColumn[],
): ObjectRow {
  const cells = { ...EMPTY_CELLS };
  for (const [column, index] of places) if (row.cells[index]) cells[column] = row.cells[index];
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
