// From a PLC's enumerations to sheets of messages.
import { nameKey } from '../base/name-key.ts';
import { DEFINITION_SHEETS } from '../compile/definitions.ts';
import {
  originOf,
  retiredRows,
  STATE_HEADERS,
  type StateTable,
  stateTableOf,
  stateTablesIn,
} from '../compile/state-table.ts';
import { createRow, createSheet, type Project, type Row, type Sheet } from '../project/document.ts';
import { mapRows, spliceRows, withCell, withSheet } from '../project/edits.ts';
import { sheetNamedBy } from '../project/sheet-names.ts';
import { endOfKeys } from '../project/table.ts';
import { someOf } from '../text/excerpt.ts';
import { numberedName } from '../text/numbered-name.ts';
import type { Enumeration } from '../values/plc-tag.ts';
import { integerOf } from '../values/value.ts';

/** Leaves room for a number within Excel's 31 characters. */
const LONGEST_STEM = 27;

export interface StateSheetChange {
  readonly name: string;
  readonly isNew: boolean;
}

const textFor = (state: string): string => state.replace(/_+/g, ' ').trim() || state;

/** The end of a long name is what tells it from others. It begins with a whole word where it can. */
function stemOf(enumeration: string): string {
  const name = enumeration.replace(/[^\p{L}\p{N}_]+/gu, '_');
  if (name.length <= LONGEST_STEM) return name;
  const end = name.slice(-LONGEST_STEM - 1);
  return /(?:_|\p{Ll}(?=\p{Lu}))(.{8,})/u.exec(end)?.[1] ?? end.slice(1);
}

/** Finds the sheets that a project has for each enumeration, and brings them up to date. */
export class StateImport {
  readonly changes: StateSheetChange[] = [];
  readonly notices: string[] = [];
  /** By the `nameKey` of the enumeration. */
  readonly #sheets = new Map<string, Sheet[]>();
  readonly #newNames = new Map<string, string>();
  readonly #taken: Set<string>;

  /** `foreign` sheets are another PLC's, which may mean something else by the same name. */
  constructor({ sheets }: Project, foreign: ReadonlySet<Sheet>) {
    this.#taken = new Set(['Project', 'History', ...DEFINITION_SHEETS, ...sheets.map(({ name }) => name)].map(nameKey));
    for (const table of stateTablesIn(sheets.filter((sheet) => !foreign.has(sheet))))
      for (const key of new Set(table.rows.map((row) => originOf(table.cell(row, 'Comment')).enumeration)))
        this.#sheets.set(key, [...(this.#sheets.get(key) ?? []), table.sheet]);
  }

  /** What a variable's StateSheet should say. `own` is what it says now. */
  sheetFor(enumeration: string, own: string): string {
    const key = nameKey(enumeration);
    const known = this.#sheets.get(key) ?? [];
    if (sheetNamedBy(known, own)) return own;
    const name = known[0]?.name ?? this.#newNames.get(key) ?? this.#freeName(enumeration);
    if (known.length === 0) this.#newNames.set(key, name);
    return name;
  }

  #freeName(enumeration: string): string {
    const name = numberedName(stemOf(enumeration), '_', (candidate) => this.#taken.has(nameKey(candidate)));
    this.#taken.add(nameKey(name));
    return name;
  }

  /** A new sheet is made only if it is among those that variables name. */
  apply(given: Project, enumeration: Enumeration, isNamed: (sheet: string) => boolean, overwrite: boolean): Project {
    const key = nameKey(enumeration.name);
    const name = this.#newNames.get(key);
    const created = name !== undefined && isNamed(name) ? [createSheet(name, [createRow(STATE_HEADERS)])] : [];
    const unknown = enumeration.states.filter(({ number }) => number === undefined).map((state) => state.name);
    if (unknown.length > 0)
      this.notices.push(
        `${enumeration.name} lacks ${someOf(unknown)}: the files give no number that can be worked out.`,
      );
    return (this.#sheets.get(key) ?? created).reduce((project, { id }) => {
      const sheet = project.sheets.find((one) => one.id === id) ?? created[0];
      const merged = sheet && this.#merged(sheet, enumeration, overwrite);
      if (!merged || (merged === sheet && created.length === 0)) return project;
      this.changes.push({ name: merged.name, isNew: created.length > 0 });
      return withSheet(project, merged);
    }, given);
  }

  /** Numbers follow the PLC. A text, with its colours and translations, stays with its state. */
  #merged(sheet: Sheet, { name: owner, states: all }: Enumeration, overwrite: boolean): Sheet {
    const table = stateTableOf(sheet);
    const { columns, cell } = table;
    const stateIn = (row: Row): string => {
      const { enumeration, state } = originOf(cell(row, 'Comment'));
      return enumeration === nameKey(owner) ? nameKey(state) : '';
    };
    // A state that comes back finds its texts again.
    const rowByState = new Map([...table.rows, ...retiredRows(table)].toReversed().map((row) => [stateIn(row), row]));
    const unknown = new Set(all.flatMap(({ name, number }) => (number === undefined ? nameKey(name) : [])));
    // Of several names for one number, the first is shown.
    const states = new Map<string, string>();
    for (const { name, number } of all)
      if (number !== undefined && !states.has(String(number))) states.set(String(number), name);

    const edited = new Map<Row, Row>();
    const [added, moved, displaced]: [Row[], string[], string[]] = [[], [], []];
    const set = (row: Row, column: keyof typeof columns, text: string): Row =>
      cell(row, column).trim() === text ? row : withCell(row, columns[column], text);
    for (const [number, name] of states) {
      const old = rowByState.get(nameKey(name));
      const row = set(old ?? withCell(createRow(), columns.Comment, `${owner}.${name}`), 'Number', number);
      if (old && row !== old) moved.push(name);
      const named = !old || overwrite ? set(row, 'Text', textFor(name)) : row;
      if (old) edited.set(old, named);
      else added.push(named);
    }
    for (const row of table.rows) {
      const number = cell(row, 'Number').trim();
      const isGone = stateIn(row) !== '' && !unknown.has(stateIn(row));
      if (edited.has(row) || !(isGone || states.has(String(integerOf(number))))) continue;
      // The number means something else now, or nothing. As a comment, the row keeps what was typed.
      edited.set(row, set(row, 'Number', `// ${number}`));
      displaced.push(cell(row, 'Text') || number);
    }
    if (moved.length > 0)
      this.notices.push(
        `The PLC has other numbers for ${someOf(moved)}, and the sheet ${sheet.name} follows. Check the actions, colours and lists that spell out these numbers.`,
      );
    if (displaced.length > 0)
      this.notices.push(
        `The PLC no longer has ${someOf(displaced)}. In the sheet ${sheet.name}, the row stays as a comment.`,
      );
    if (added.length === 0 && [...edited].every(([old, row]) => old === row)) return sheet;
    const headers = sheet.rows[table.headerRow]?.cells ?? [];
    const isTranslated = headers.some(
      (header, index) => header.trim() !== '' && !Object.values(columns).includes(index),
    );
    if (added.length > 0 && isTranslated)
      this.notices.push(`Translate ${someOf(added.map((row) => cell(row, 'Text')))} in the sheet ${sheet.name}.`);
    return withRowsInOrder(stateTableOf(mapRows(sheet, (row) => edited.get(row) ?? row)), added);
  }
}

/** Each goes before the first row with a higher number. */
function withRowsInOrder(table: StateTable, added: readonly Row[]): Sheet {
  const numberOf = (row: Row): number => Number(table.cell(row, 'Number'));
  const places = new Map<Row | undefined, Row[]>();
  for (const one of added.toSorted((a, b) => numberOf(a) - numberOf(b))) {
    const next = table.rows.find((row) => numberOf(row) > numberOf(one));
    if (!places.get(next)?.push(one)) places.set(next, [one]);
  }
  const { rows } = spliceRows(table.sheet, endOfKeys(table), 0, places.get(undefined) ?? []);
  return { ...table.sheet, rows: rows.flatMap((row) => [...(places.get(row) ?? []), row]) };
}
