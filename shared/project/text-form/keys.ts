import { nameKey } from '../../base/name-key.ts';
import { excerpt } from '../../text/excerpt.ts';
import { suggestion } from '../../text/suggest.ts';
import { columnIndex, columnLetters } from '../cell-address.ts';
import { COLUMN_HEADERS, COLUMNS, languageOfHeader } from '../columns.ts';
import { layoutOf, type ProjectLayout } from '../project-sheet.ts';
import { formatWord, LineFault, type Word } from './words.ts';

export const STANDARD_HEADER: readonly string[] = Object.values(COLUMN_HEADERS);

const LAST_COLUMN = columnIndex('XFD');

export function isProjectName(sheetName: string): boolean {
  return nameKey(sheetName) === 'project';
}

function layoutOfRows(rows: readonly (readonly string[])[]): ProjectLayout {
  return layoutOf({ id: '', name: '', rows: rows.map((cells) => ({ id: '', cells })) });
}

export function columnKey(column: number): string {
  return `@${columnLetters(column)}`;
}

/**
 * Which key names which column of one sheet. It depends only on the rows above, so the parser and the formatter,
 * which both pass each row to `follow`, always agree.
 */
export class Keys {
  private readonly columnByKey = new Map<string, number>();
  private readonly keyByColumn = new Map<number, string>();
  private readonly addressedByLetter = new Set<number>();
  /** The rows so far, while a Project header may still turn up below them. */
  private rowsAbove: (readonly string[])[] | undefined = [];
  private readonly growingHeader: string[] | undefined;
  private known = '';

  /** With `grows`, a language key that is new adds its column to `header`. */
  constructor(sheetName: string, header: string[], grows = false) {
    this.growingHeader = grows ? header : undefined;
    this.define(header, isProjectName(sheetName) ? layoutOfRows([]) : undefined);
    this.follow(header);
  }

  follow(cells: readonly string[]): void {
    if (!this.rowsAbove) return;
    this.rowsAbove.push(cells);
    if (layoutOfRows([cells]).headerRow < 0) return;
    const layout = layoutOfRows(this.rowsAbove);
    if (layout.headerRow >= 0) this.define(cells, layout);
    this.rowsAbove = undefined;
  }

  /** Equal for two that read every line alike. */
  get signature(): string {
    return this.known;
  }

  /** One for each column that has a header. */
  get names(): string[] {
    return [...this.keyByColumn.values()];
  }

  has(key: string): boolean {
    return this.columnByKey.has(key.toLowerCase());
  }

  keyOf(column: number): string {
    const key = this.keyByColumn.get(column);
    return key === undefined ? columnKey(column) : formatWord(key, /^@|=/);
  }

  columnOf({ text, quoted }: Word): number {
    if (!quoted && text.startsWith('@')) return this.columnOfLetters(text.slice(1));
    const column = this.columnByKey.get(text.toLowerCase()) ?? this.addLanguage(text);
    if (column !== undefined) return column;
    const hint = suggestion(text, this.keyByColumn.values());
    throw new LineFault(
      `this sheet has no column ${excerpt(text)}.${hint || ' Add it to the [sheet] line, or name it by letter: @B=.'}`,
      text,
    );
  }

  private columnOfLetters(letters: string): number {
    const column = /^[a-z]{1,3}$/i.test(letters) ? columnIndex(letters) : -1;
    if (column < 0 || column > LAST_COLUMN) {
      throw new LineFault(`${excerpt(`@${letters}`)} is not a column from @B to @XFD.`, `@${letters}`);
    }
    this.addressedByLetter.add(column);
    return column;
  }

  private addLanguage(key: string): number | undefined {
    const language = languageOfHeader(key);
    if (!this.growingHeader || !language) return undefined;
    const header = `${language.column}:${language.language}`;
    const known = this.columnByKey.get(header.toLowerCase());
    if (known !== undefined) return known;
    const column = this.growingHeader.push(header) - 1;
    if (this.addressedByLetter.has(column)) {
      throw new LineFault(`${excerpt(key)} would take column ${columnLetters(column)}, which is already in use.`, key);
    }
    this.add(header, column);
    return column;
  }

  private define(header: readonly string[], layout: ProjectLayout | undefined): void {
    this.columnByKey.clear();
    this.keyByColumn.clear();
    this.known = '';
    if (layout) for (const key of COLUMNS) this.add(key, layout.columns[key]);
    for (const [column, word] of header.entries()) this.add(word, column);
  }

  private add(key: string, column: number): void {
    if (key === '' || column < 0 || this.columnByKey.has(key.toLowerCase())) return;
    this.columnByKey.set(key.toLowerCase(), column);
    this.known += `${column}\0${key}\0`;
    if (!this.keyByColumn.has(column)) this.keyByColumn.set(column, key);
  }
}
