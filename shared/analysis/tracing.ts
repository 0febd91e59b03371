import { nameKey } from '../base/name-key.ts';
import { ARGUMENT_COLUMNS, MAX_CELL_LENGTH, PLACEHOLDER } from '../compile/arguments.ts';
import { type CellRef, cellRef } from '../compile/problems.ts';
import type { ObjectRow, Structure } from '../compile/structure.ts';
import type { Column } from '../project/columns.ts';
import { splitOutsideBraces, unbrace } from '../text/lists.ts';

/** A stretch of one cell. */
export interface Piece {
  readonly at: CellRef;
  readonly start: number;
  readonly text: string;
  /** How many `#Group` rows it was passed through. */
  readonly depth: number;
}

/** A row, with the `#Group` row whose arguments fill it. */
export interface Source {
  readonly object: ObjectRow;
  readonly instance: Source | undefined;
}

export function textOf(pieces: readonly Piece[]): string {
  return pieces.map(({ text }) => text).join('');
}

export function slicePieces(pieces: readonly Piece[], start: number, end: number): Piece[] {
  let offset = 0;
  return pieces.flatMap((piece) => {
    const [from, to] = [Math.max(0, start - offset), Math.min(piece.text.length, end - offset)];
    offset += piece.text.length;
    return from < to ? [{ ...piece, start: piece.start + from, text: piece.text.slice(from, to) }] : [];
  });
}

/** The languages in which the row, or a row that gives it arguments, has this cell. */
export function languagesOf(source: Source | undefined, column: Column): string[] {
  if (!source) return [];
  const own = source.object.translations?.[column];
  const given = own || source.object.cells[column].includes('{%') ? languagesOf(source.instance, column) : [];
  return own ? [...new Set([...own.keys(), ...given])] : given;
}

/** A cell after substitution, as the stretches of cells that it is made of. Outside any instance, placeholders stay. */
export function trace(structure: Structure, source: Source, column: Column, language?: string, depth = 0): Piece[] {
  const { object, instance } = source;
  const translated = language === undefined ? undefined : object.translations?.[column]?.get(language);
  const index =
    translated === undefined
      ? structure.layout.columns[column]
      : structure.languageColumns.findLast((own) => own.column === column && nameKey(own.language) === language)?.index;
  const text = translated ?? object.cells[column];
  const whole = [{ at: cellRef(structure.sheet, object.row, index ?? 0), start: 0, text, depth }];
  if (!instance || column === 'Object' || !text.includes('{%')) return whole;

  const given = ARGUMENT_COLUMNS.includes(column)
    ? itemsOf(trace(structure, instance, column, language, depth + 1))
    : [];
  return filled(whole, given);
}

/** The same for a cell of the object's own sheet, whose placeholders the object's VarValue fills. */
export function traceSide(structure: Structure, source: Source, at: CellRef, text: string): Piece[] {
  return filled([{ at, start: 0, text, depth: 0 }], itemsOf(trace(structure, source, 'VarValue', undefined, 1)));
}

function filled(whole: readonly Piece[], given: readonly (readonly Piece[])[]): Piece[] {
  const text = textOf(whole);
  const pieces: Piece[] = [];
  let [done, remaining] = [0, MAX_CELL_LENGTH];
  for (const { 0: placeholder, 1: number, index: start } of text.matchAll(PLACEHOLDER)) {
    const argument = slicePieces(given[Number(number) - 1] ?? [], 0, remaining);
    remaining -= textOf(argument).length;
    pieces.push(...slicePieces(whole, done, start), ...argument);
    done = start + placeholder.length;
  }
  return [...pieces, ...slicePieces(whole, done, text.length)];
}

function itemsOf(list: readonly Piece[]): Piece[][] {
  let offset = 0;
  return splitOutsideBraces(textOf(list), ',').map((item) => {
    const bare = unbrace(item);
    const start = offset + (bare === item ? 0 : item.indexOf('{') + 1);
    offset += item.length + 1;
    return slicePieces(list, start, start + bare.length);
  });
}
