/** The Project sheet's fixed columns A to W: the key that the text form uses, and the header that EPAM shows. */
export const COLUMN_HEADERS = {
  Object: 'Object',
  Text: 'Text/File',
  Font: 'Font',
  X: 'X [Pixel]',
  Y: 'Y [Pixel]',
  DX: 'DX [Pixel]',
  DY: 'DY [Pixel]',
  Color: 'Color',
  Backcolor: 'Backcolor',
  Format: 'Format',
  Action: 'Action',
  Limit1: 'Limit1',
  Limit2: 'Limit2',
  ActionLimit1: 'ActionLimit1',
  ActionLimit2: 'ActionLimit2',
  VarValue: 'VarValue',
  VarType: 'VarType',
  VarState: 'VarState',
  Option: 'Option',
  Function: 'Function',
  InitAction: 'Init Action',
  ExitAction: 'Exit Action',
  Comment: 'Comment',
} as const;

export type Column = keyof typeof COLUMN_HEADERS;

export const COLUMNS = Object.keys(COLUMN_HEADERS) as readonly Column[];

/** One row of the Project sheet by column; an empty cell is `''`. */
export type Cells = Readonly<Record<Column, string>>;

/** Spelt out, since that gives all cells one hidden class. A spread gives them several, which slows every reader. */
export function copyCells(cells: Cells): Record<Column, string> {
  return {
    Object: cells.Object,
    Text: cells.Text,
    Font: cells.Font,
    X: cells.X,
    Y: cells.Y,
    DX: cells.DX,
    DY: cells.DY,
    Color: cells.Color,
    Backcolor: cells.Backcolor,
    Format: cells.Format,
    Action: cells.Action,
    Limit1: cells.Limit1,
    Limit2: cells.Limit2,
    ActionLimit1: cells.ActionLimit1,
    ActionLimit2: cells.ActionLimit2,
    VarValue: cells.VarValue,
    VarType: cells.VarType,
    VarState: cells.VarState,
    Option: cells.Option,
    Function: cells.Function,
    InitAction: cells.InitAction,
    ExitAction: cells.ExitAction,
    Comment: cells.Comment,
  };
}

/** The form in which headers are compared: they ignore case, spaces and `[Pixel]`. */
export function headerKey(header: string): string {
  return header.toLowerCase().replace(/\s+/g, '').replace('[pixel]', '');
}

const COLUMN_BY_HEADER: ReadonlyMap<string, Column> = new Map(
  COLUMNS.flatMap((column): [string, Column][] => [
    [headerKey(column), column],
    [headerKey(COLUMN_HEADERS[column]), column],
  ]),
);

export function columnOfHeader(header: string): Column | undefined {
  return COLUMN_BY_HEADER.get(headerKey(header));
}

/** `Text:<language>` and `Font:<language>` head the columns from X on. */
export function languageOfHeader(header: string): { column: 'Text' | 'Font'; language: string } | undefined {
  const [, column, language] = /^\s*(text|font)\s*:\s*(\S.*)$/i.exec(header) ?? [];
  if (!column || !language) return undefined;
  return { column: column.toLowerCase() === 'text' ? 'Text' : 'Font', language: language.trim() };
}

/** Beside a sheet's language columns, such a one is no language. */
export function isCommentHeader(header: string): boolean {
  return /^(comment|kommentar|note|description|beschreibung)s?$/.test(headerKey(header));
}
