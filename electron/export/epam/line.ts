import { nameKey } from '#shared/base/name-key.ts';
import type { ObjectRow } from '#shared/compile/structure.ts';
import { splitActions } from '#shared/objects/kit/actions.ts';
import { objectTypeNamed } from '#shared/objects/registry.ts';
import type { Box } from '#shared/paint/geometry.ts';
import { COLUMNS, type Column } from '#shared/project/columns.ts';
import { variableRef } from '#shared/values/operand.ts';

/** A row's cells by column, and those of a language under its header, such as `Text:de`. */
export type Fields = Record<Column, string> & Record<string, string>;

/** One row of the workbook for one place on a page, so with no placeholder in it. */
export interface Line {
  /** Without `#`. */
  type: string;
  /** Its ID. For a row that places a block, the folding gives it that block's name. */
  name: string;
  readonly cells: Fields;
  /** The X, Y, DX and DY that `cells` leave empty. */
  box: Box;
  /** The project's row that it stands for. */
  readonly source?: ObjectRow | undefined;
  readonly holds?: Block | undefined;
}

/** One argument of a `#Group` row, by the header of its column in each language. */
export type Argument = Readonly<Record<string, string>>;

/** What one instance of a group, or one scroll list, holds. */
export interface Block {
  readonly head: Line;
  readonly lines: readonly Line[];
  /** The instance's own arguments, which the definition goes on taking as far as they still fit. */
  readonly given?: ReadonlyMap<Column, readonly Argument[]>;
}

export function fieldsOf(cells: Partial<Record<string, string>> = {}): Fields {
  const filled = Object.entries(cells).filter(([, text]) => text !== undefined);
  return Object.fromEntries([...COLUMNS.map((column) => [column, '']), ...filled]);
}

/** The keys of a column: its own, then those of its languages. */
export function keysOf(column: Column, headers: readonly string[]): string[] {
  return [column, ...headers.filter((header) => header.startsWith(`${column}:`))];
}

export function isGroup({ type }: Line): boolean {
  return nameKey(type) === 'group';
}

/** Whether it writes its variable with no action that says so, as a slider does. */
export function writesUnasked({ type, cells }: Line): boolean {
  const props = { value: variableRef(cells.VarValue), action: splitActions(cells.Action) };
  return cells.VarValue.trim() !== '' && objectTypeNamed(type)?.writes?.(props) === true;
}

/** Makes it an object that shows the same value, and takes no input. */
export function makeDisplay(line: Line): void {
  line.cells.Action = '';
  if (!writesUnasked(line)) return;
  const properties = Object.values(objectTypeNamed(line.type)?.properties ?? {});
  if (properties.some(({ editor }) => editor.kind === 'stateTexts')) line.type = 'Signal';
  else if (properties.some(({ option }) => option === 'Fill')) line.type = 'Bar';
  else line.cells.VarValue = '';
}
