import type { Message } from '../base/message.ts';
import type { Color } from '../paint/color.ts';
import type { Font } from '../paint/font.ts';
import type { Cells, Column } from '../project/columns.ts';
import type { Row, Sheet } from '../project/document.ts';
import type { DataType } from '../values/data-types.ts';
import type { VariableRef } from '../values/operand.ts';
import type { IndicationList } from './common-props.ts';
import type { Style } from './styles.ts';
import type { RangeSheetSetting } from './vbar/range-sheet.ts';

export const CATEGORIES = [
  'Geometry',
  'Look',
  'Data',
  'Ranges',
  'Curves',
  'Limits',
  'Colours',
  'Font',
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
  | { readonly kind: 'text' | 'format' | 'font' | 'variable' | 'flag' | 'actions' | 'dataType' | 'alarm' | 'right' }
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
  /** Names a sheet of ranges, which also holds these settings. */
  | { readonly kind: 'rangeSheet'; readonly settings: readonly RangeSheetSetting[] }
  | { readonly kind: 'messageSheet' | 'trendSheet' }
  /** A comma list with a variable for each curve. */
  | { readonly kind: 'variables'; readonly max: number };

export function namesSheet({ kind }: { readonly kind: string }): boolean {
  return kind === 'rangeSheet' || kind === 'messageSheet' || kind === 'trendSheet';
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
  /** Notes that the object uses this variable. */
  variable(name: string, type?: DataType): VariableRef;
  /** The same for a text variable into which passwords are typed. */
  secret(name: string): VariableRef;
  /** These report a name that does not exist. */
  color(text: string): ColorSource | undefined;
  sheet(name: string): Sheet | undefined;
  page(name: string): void;
  alarm(address: string): void;
  /** The built-in list `fallback` stands in for one that does not exist. */
  indications(name: string, fallback: string): IndicationList;
  font(name: string): Font;
  /** Notes that the object uses this image or text file. */
  image(name: string): void;
  /** Notes that the object's own sheet has this language. */
  language(name: string): void;
}
