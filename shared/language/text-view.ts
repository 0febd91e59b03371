import { nameKey } from '../base/name-key.ts';
import { sameItems } from '../base/same-items.ts';
import {
  cellOf,
  createRow,
  createSheet,
  endOfContent,
  findSheet,
  type Project,
  type Row,
  type RowId,
  type Sheet,
  type SheetId,
  sheetNameFault,
} from '../project/document.ts';
import { findProjectSheet } from '../project/project-sheet.ts';
import { isStandardHeader } from '../project/text-form/format.ts';
import { type Departed, followRows, noteDeparture } from './follow-rows.ts';
import { type Listing, lineOfRow, listingOf } from './listing.ts';
import { type Fault, LineReader, type ReadSheet } from './read-lines.ts';

/** A row as the document gave it, before any typing. */
interface Origin {
  readonly row: Row;
  readonly text: string;
  readonly sheetId: SheetId;
}

/**
 * The text form as a view of a document. Text holds no ids and no formulas, so this remembers every row and sheet that
 * it has shown: what is deleted and typed or pasted again is the same as before.
 */
export class TextView {
  #listing: Listing;
  readonly #reader = new LineReader();
  readonly #origins = new Map<RowId, Origin>();
  readonly #sheets = new Map<SheetId, Sheet>();
  readonly #departed: Departed = new Map();
  readonly #typedRows = new WeakSet<Row>();

  constructor(project: Project) {
    this.#listing = listingOf(project);
    this.#remember();
  }

  get listing(): Listing {
    return this.#listing;
  }

  /** The document was changed elsewhere. */
  show(project: Project): void {
    this.#listing = listingOf(project, this.#listing);
    this.#remember();
  }

  /** What these lines make of the document. Nothing changes until that is accepted. */
  read(lines: readonly string[]): { listing: Listing } | { faults: readonly Fault[] } {
    const header = findSheet({ sheets: [...this.#sheets.values()] }, 'Project')?.rows[0]?.cells;
    const { sheets, faults } = this.#reader.read(lines, header && isStandardHeader(header) ? header : undefined);
    const names = new Set([...this.#sheets.values()].map(({ name }) => name));
    for (const { name, line } of sheets) {
      const message = names.has(name) ? undefined : sheetNameFault(name);
      if (message) faults.push({ line, message });
    }
    if (faults.length > 0) return { faults };
    const listing = this.#build(lines, sheets);
    if (findProjectSheet(listing.project)) return { listing };
    return { faults: [{ line: 0, message: 'A project needs a [Project] sheet.' }] };
  }

  accept(listing: Listing): void {
    this.#listing = listing;
  }

  #remember(): void {
    const { project, lines, rows, headings } = this.#listing;
    for (const [index, sheet] of project.sheets.entries()) {
      this.#sheets.set(sheet.id, sheet);
      for (let line = headings[index] ?? 0; line < (headings[index + 1] ?? lines.length); line++) {
        const row = rows[line];
        if (row && !this.#typedRows.has(row) && this.#origins.get(row.id)?.row !== row)
          this.#origins.set(row.id, { row, text: lines[line] ?? '', sheetId: sheet.id });
      }
    }
  }

  #build(lines: readonly string[], read: readonly ReadSheet[]): Listing {
    const before = this.#listing;
    const ids = followRows(before, lines, this.#departed);
    const kept = new Set(ids);
    for (const row of before.rows) {
      const origin = row && !kept.has(row.id) ? this.#origins.get(row.id) : undefined;
      if (origin) noteDeparture(this.#departed, origin.text, origin.row.id);
    }
    const rows: (Row | undefined)[] = lines.map(() => undefined);
    const olds = this.#sheetsFor(read, ids);
    const sheets = read.map(({ name, line, header, rows: body }, index): Sheet => {
      const old = olds[index] ?? createSheet(name);
      if (header) rows[line] = this.#rowFor(header, this.#headerIdOf(old, kept), old.id);
      for (const [offset, cells] of body.entries())
        rows[line + 1 + offset] = this.#rowFor(cells, ids[line + 1 + offset], old.id);
      const shown = rows.slice(line, line + 1 + body.length).filter((row) => row !== undefined);
      // The text does not show the empty rows at a sheet's end.
      const tail = old.rows.slice(endOfContent(old.rows));
      const all = [...shown, ...tail.filter((row) => !kept.has(row.id) && row.id !== shown[0]?.id)];
      return old.name === name && sameItems(old.rows, all) ? old : { id: old.id, name, rows: all };
    });
    const project = sameItems(before.project.sheets, sheets) ? before.project : { sheets };
    return { project, lines, rows, headings: read.map(({ line }) => line) };
  }

  #headerIdOf(sheet: Sheet, taken: ReadonlySet<RowId | undefined>): RowId | undefined {
    const candidates = [this.#sheets.get(sheet.id)?.rows[0], sheet.rows[0]];
    return candidates.find((row) => row && !taken.has(row.id))?.id;
  }

  /** A sheet is known by its name, else by its rows, else by its place. */
  #sheetsFor(read: readonly ReadSheet[], ids: readonly (RowId | undefined)[]): (Sheet | undefined)[] {
    const { project, headings } = this.#listing;
    const present = new Map(project.sheets.map((sheet) => [sheet.id, sheet]));
    const free = new Map([...present, ...[...this.#sheets].filter(([id]) => !present.has(id))]);
    const named = (sheets: Iterable<Sheet>, name: string): SheetId | undefined =>
      [...sheets].find((sheet) => free.has(sheet.id) && nameKey(sheet.name) === nameKey(name))?.id;
    const clues: ((sheet: ReadSheet) => SheetId | undefined)[] = [
      ({ name }) => named(this.#sheets.values(), name) ?? named(present.values(), name),
      ({ line, rows }) =>
        ids
          .slice(line + 1, line + 1 + rows.length)
          .map((id) => this.#origins.get(id ?? '')?.sheetId)
          .find((id) => id !== undefined && free.has(id)),
      ({ line }) => project.sheets[headings.indexOf(line)]?.id,
    ];
    const found: (Sheet | undefined)[] = [];
    for (const clue of clues) {
      for (const [index, sheet] of read.entries()) {
        found[index] ??= free.get(clue(sheet) ?? '');
        free.delete(found[index]?.id ?? '');
      }
    }
    return found;
  }

  #rowFor(cells: readonly string[], id: RowId | undefined, sheetId: SheetId): Row {
    const origin = this.#origins.get(id ?? '');
    // A formula means nothing on another sheet.
    const source = origin?.sheetId === sheetId ? origin.row : undefined;
    if (source && sameItems(source.cells, cells)) return source;
    const notes = Object.entries(source?.notes ?? {}).filter(
      ([column]) => cellOf(source, Number(column)) === (cells[Number(column)] ?? ''),
    );
    const last = this.#listing.rows[lineOfRow(this.#listing, id ?? '') ?? -1];
    if (last && sameItems(last.cells, cells) && Object.keys(last.notes ?? {}).length === notes.length) return last;
    const made = createRow(cells, notes.length > 0 ? Object.fromEntries(notes) : undefined);
    const row = { ...made, id: id ?? made.id };
    this.#typedRows.add(row);
    return row;
  }
}
