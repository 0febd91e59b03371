import type { Message } from '../../base/message.ts';
import type { Font } from '../../paint/font.ts';
import { atOrigin, type Box, type Size } from '../../paint/geometry.ts';
import type { Painter } from '../../paint/painter.ts';
import type { Cells, Column } from '../../project/columns.ts';
import type { Row, Sheet } from '../../project/document.ts';
import { withOption } from '../../text/options.ts';
import type { Value } from '../../values/value.ts';
import type { Live, Look, ObjectType } from './object-type.ts';
import type { CommonProps } from './property-values.ts';

/** One of the rows that stand for an object in EPAM. The export gives each of them the object's locks. */
export interface Part {
  readonly type: string;
  /** From the object's corner. */
  readonly box: Box;
  readonly cells: Partial<Cells>;
  /** It gets the object's ID, its comment, and its init and exit actions. */
  readonly isMain?: boolean;
}

export type SheetRows = readonly (readonly string[])[];
export type Draw = (painter: Painter) => void;

/** An object on its way to EPAM, in one language. Variables keep the project's names here. */
export interface Rewriting<Props = CommonProps, Shape extends Look = Look> {
  readonly type: ObjectType;
  readonly props: Props;
  /** After substitution and inheritance, in the language, and with `T{key}` looked up. */
  readonly cells: Cells;
  /** Its ID, else its type and number. */
  readonly name: string;
  readonly size: Size;
  /** No variable has a value here. */
  readonly live: Live;
  lookAt(value: Value | undefined): Shape;
  /** Paints each within `reach`. Gives their files, which are all cut to the box that has ink. */
  pictures(reach: Box, draws: readonly Draw[]): { readonly box: Box; readonly files: string[] };
  /** Its name in Fontmap. */
  font(font: Font): string;
  /** The project's sheet that the Text cell names. */
  readonly sheet: Sheet | undefined;
  /** Gives the cell that names it. Equal sheets are one. */
  addSheet(name: string, rows: SheetRows): string;
  amendSheet(rows: SheetRows): void;
  addToInit(type: string, cells: Partial<Cells>): void;
  /** A variable of the panel, shared by all objects of the page that ask for this key. */
  local(key: string, type: string, value?: string): string;
  /** A variable of the panel that is 1 while this page is open. Without a name, the start page is meant. */
  whileShown(page: string): string;
  /** A BOOL that the PLC is to set while the variable has this value. */
  whileEqual(variable: string, value: Value): string;
  lose(place: Column | { readonly row: Row | undefined; readonly column: number }, message: Message): void;
  /** For a protection that is lost: no ordinary password opens the object. */
  lock(column: Column, message: Message): void;
}

/** How a type says an object in EPAM's terms. Nothing when its row does so already. */
export type EpamForm<Props = CommonProps, Shape extends Look = Look> = (
  object: Rewriting<Props, Shape>,
) => readonly Part[] | undefined;

/** Lets a form that knows its type's properties and look stand in the list beside the others. */
export function defineForm<Props, Shape extends Look = Look>(form: EpamForm<Props, Shape>): EpamForm {
  return form as unknown as EpamForm;
}

/** The object's own row with these cells changed, and without the options that its form has dealt with. */
export function ownRow(
  { type, size, cells }: Rewriting<unknown>,
  changed: Partial<Cells> = {},
  dealtWith: readonly string[] = [],
): Part {
  const Option = dealtWith.reduce((cell, name) => withOption(cell, name, ''), cells.Option);
  return { type: type.name, box: atOrigin(size), cells: { ...cells, Option, ...changed }, isMain: true };
}

export function cellsIn({ cells }: Rewriting<unknown>, ...columns: readonly Column[]): Partial<Cells> {
  return Object.fromEntries(columns.map((column) => [column, cells[column]]));
}

/** A text as a cell holds it. */
export function asCell(text: string): string {
  return text.replaceAll('\n', '|');
}
