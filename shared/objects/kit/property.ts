import type { Message } from '../../base/message.ts';
import type { Color } from '../../paint/color.ts';
import type { Font } from '../../paint/font.ts';
import type { Cells, Column } from '../../project/columns.ts';
import type { Row, Sheet } from '../../project/document.ts';
import type { SymbolDrawing } from '../../symbols/drawing.ts';
import type { Bounds } from '../../values/bounds.ts';
import type { DataType } from '../../values/data-types.ts';
import type { VariableRef } from '../../values/operand.ts';
import type { RangeSheetSetting } from './key-sheet.ts';

export const CATEGORIES = [
  'Geometry',
  'Look',
  'Data',
  'Ranges',
  'Curves',
  'Limits',
  'Colours',
  'Font',
  'Time axis',
  'Messages',
  'Actions',
  'Security',
  'Indication',
  'Menu',
  'Advanced',
] as const;
export type Category = (typeof CATEGORIES)[number];

/** What kind of text a property takes, and so which editor fits. */
export type Editor =
  /** With `needsVariable`, a row without VarValue has one text, commas and all. */
  | { readonly kind: 'stateTexts'; readonly needsVariable?: boolean }
  | { readonly kind: 'text' | 'format' | 'font' | 'variable' | 'flag' | 'dataType' | 'alarm' | 'right' }
  /** With `isText`, the cell has a form that the builder of actions cannot make. */
  | { readonly kind: 'actions'; readonly isText?: true }
  /** The name of a definition, or of a symbol of the library. */
  | { readonly kind: 'group' | 'symbol' }
  /** `#Page=<name>`, or one of the `others`. */
  | { readonly kind: 'pageLink'; readonly others: readonly string[] }
  /** With `variable`, a variable's name may stand in place of the number, as may one of the `words`. */
  | {
      readonly kind: 'number';
      readonly variable?: boolean;
      readonly words?: readonly string[];
      readonly min?: number;
      readonly max?: number;
      /** It is a password level. */
      readonly level?: true;
    }
  /** With `perState`, a comma list gives one colour for each state. */
  | { readonly kind: 'color'; readonly perState?: boolean }
  | { readonly kind: 'choice'; readonly choices: readonly string[] }
  /** Names a sheet of the object's own. */
  | { readonly kind: 'sheet'; readonly sheet: SideSheet }
  /** A comma list with a variable for each curve. */
  | { readonly kind: 'variables'; readonly max: number };

/** A kind of sheet that objects name in a cell. All that the product knows of such a sheet comes from here. */
export interface SideSheet {
  /** For the menu's "New … sheet", with the name that it suggests. Without it, only an object makes one. */
  readonly blank?: { readonly noun: string; readonly name: string };
  readonly headers: readonly [string, ...string[]];
  /** Such as "3 messages". Nothing if the sheet does not look like one of this kind. */
  summary(sheet: Sheet): string | undefined;
  /** The rows and columns that a running screen reads. No others leave the studio. */
  extent(sheet: Sheet): { readonly rows: readonly Row[]; readonly columns: readonly number[] };
  /** The cells that an operator reads. */
  spoken(sheet: Sheet): SpokenPlace[];
  /** Its headers tell it from any other sheet, so it has texts to translate even while no object names it. */
  readonly isRecognisable?: true;
  /** The object shows one of its texts at a time: that of the value under which the property's map has it. */
  readonly showsByValue?: true;
  /** The cells with something that EPAM does not know. */
  beyondEpam?(sheet: Sheet): { readonly row: Row; readonly column: number; readonly message: Message }[];
  /** Its part of the property grid, for an object with these cells. */
  form?(sheet: Sheet, cells: Cells): SheetForm;
  /** In place of a form, for a sheet of ranges: the grid draws those on a strip, with these settings below it. */
  readonly rangeSettings?: readonly RangeSheetSetting[];
  /** For the reference: tables of its keys, each after a sentence in Markdown. */
  readonly keys?: readonly { readonly intro: string; readonly settings: readonly KeySetting[] }[];
}

export interface SpokenPlace {
  readonly name: string;
  readonly row: Row;
  readonly column: number;
  /** Where the sheet has the header of a column for each language. Without one, its words need keys. */
  readonly headerRow: number | undefined;
}

/** A `#Key` row whose value stands in the second column. */
export interface KeySetting {
  readonly key: string;
  readonly label: string;
  readonly help: string;
  readonly editor: Editor;
  readonly default?: string;
  /** An operator reads it. */
  readonly isSpoken?: true;
}

/** One cell of a sheet in the property grid. */
export interface SheetField {
  readonly key: string;
  readonly category: Category;
  readonly label: string;
  readonly help: string;
  /** `plain` is a text that cannot name an image. */
  readonly editor: Editor | { readonly kind: 'plain' };
  readonly default?: string | undefined;
  /** The row or the column may not exist yet. */
  readonly cell: { readonly row: Row | undefined; readonly index: number };
  /** Takes the sheet as it is by then. May throw `EditRefused`. */
  write(sheet: Sheet, text: string): Sheet;
}

/** A list whose items unfold, and settings that belong to no item. */
export interface SheetForm {
  /** What an item is called, such as "message". */
  readonly noun: string;
  /** Above the fields that each item shows while it is folded. Without any, it shows its `caption`. */
  readonly headings: readonly string[];
  /** What unfolding an item shows, such as "Colours and font". */
  readonly details: string;
  readonly items: readonly SheetItem[];
  readonly settings: readonly SheetField[];
  /** For a list too long for the grid: how many items it has, and where the first one that is left out stands. */
  readonly rest?: { readonly count: number; readonly row: Row; readonly column: number } | undefined;
  add?(sheet: Sheet): Sheet;
}

export interface SheetItem {
  readonly key: string;
  readonly number: string;
  readonly caption?: string;
  /** One for each heading, then the details. */
  readonly fields: readonly SheetField[];
  remove?(sheet: Sheet): Sheet;
}

export function namesSheet({ kind }: { readonly kind: string }): boolean {
  return kind === 'sheet';
}

export function sideSheetOf({ editor }: Pick<Property, 'editor'>): SideSheet | undefined {
  return editor.kind === 'sheet' ? editor.sheet : undefined;
}

export interface PropertyInfo {
  readonly label: string;
  /** One line. */
  readonly help: string;
  readonly category: Category;
  readonly column: Column;
  /** Its name among the entries of the Option or Format cell, when it is not the whole cell. See `namesOfOption`. */
  readonly option?: string;
  /** The text that an empty cell stands for. */
  readonly default?: string;
  /** In its place with `Style=standard`. */
  readonly standardDefault?: string;
  /** The other style does not use it. */
  readonly onlyInStyle?: Style;
  /** It is a length, which follows when the project is resized. */
  readonly isInPixels?: true;
}

export interface Property<T = unknown> extends PropertyInfo {
  readonly editor: Editor;
  /** An operator reads its text, so it is one to translate. */
  readonly isSpoken?: true;
  /** It is a value of the variable that the object writes, or of the one that it shows. */
  readonly variableValue?: 'written' | 'shown';
  /** Always gives a usable value; what is wrong with the text goes to the context. */
  read(text: string, context: ReadContext): T;
}

export type ValuesOf<Properties extends Record<string, Property>> = {
  readonly [Key in keyof Properties]: ReturnType<Properties[Key]['read']>;
};

export type ColorSource = Color | VariableRef;

export interface Localized<T> {
  readonly base: T;
  /** By `nameKey` of the language. */
  readonly translations?: ReadonlyMap<string, T>;
}

/** What an addressed action can ask of a type. */
export interface VerbInfo {
  /** For the action builder, such as "Load the selected recipe". */
  readonly label: string;
  readonly argument?: 'number' | 'text' | 'duration';
  /** EPAM knows it. */
  readonly isEpam?: true;
}

/** A type, as the parser of actions sees it. */
export interface Family {
  readonly name: string;
  readonly verbs?: Readonly<Record<string, VerbInfo>>;
  readonly nameOf?: unknown;
}

/** The project as one cell sees it. Problems reported here name that cell. */
export interface ReadContext {
  /** The whole row, after substitution and inheritance. */
  readonly cells: Cells;
  /** This cell in the other languages. */
  readonly translations: ReadonlyMap<string, string> | undefined;
  error(message: Message): void;
  warn(message: Message): void;
  /** For what is kept without being understood: said for the first such cell only. */
  warnOnce(message: Message): void;
  /** The same for a cell of another sheet. */
  at(sheet: Sheet, row: Row | undefined, column: number): ReadContext;
  isVariable(text: string): boolean;
  /** The type of the row's own variable: VarType, else the one in UserVar. */
  valueType(): DataType | undefined;
  /** What UserVar says of a variable. */
  declared(name: string): (Bounds & { readonly type: DataType | undefined }) | undefined;
  /** Notes that the object uses this variable. */
  variable(name: string, type?: DataType): VariableRef;
  /** The same for a text variable into which passwords are typed. */
  secret(name: string): VariableRef;
  family(typeName: string): Family | undefined;
  /** The cells of the objects of this type that stand on any page, outside groups. */
  rowsOf(typeName: string): readonly Cells[];
  /** These report a name that does not exist. */
  color(text: string): ColorSource | undefined;
  /** A missing one is an error, unless it is only `wanted`, which warns, or `optional`. */
  sheet(name: string, need?: 'optional' | 'wanted'): Sheet | undefined;
  page(name: string): void;
  group(name: string): void;
  /** The same for a group that the object opens as a window. */
  faceplate(name: string): void;
  symbol(name: string): SymbolDrawing | undefined;
  alarm(address: string): void;
  /** The built-in list `fallback` stands in for one that does not exist. */
  indications(name: string, fallback: string): IndicationList;
  font(name: string): Font;
  /** Notes that the object uses this image or text file. */
  image(name: string): void;
  /** Notes that the object's own sheet has this language. */
  language(name: string): void;
}

/** A border's look for each state, by `nameKey` of the state. `blink` is in hertz. */
export type IndicationList = ReadonlyMap<string, { readonly color: Color; readonly blink: number }>;

/** The two looks of an atvise control. */
export const STYLES = ['advanced', 'standard'] as const;

export type Style = (typeof STYLES)[number];
