import { nameKey } from '../../base/name-key.ts';
import type { Cells } from '../../project/columns.ts';
import { cellOf, type Row, type Sheet } from '../../project/document.ts';
import { bareSheetName } from '../../project/sheet-names.ts';
import { splitList } from '../../text/lists.ts';
import { optionValue, parseOptions } from '../../text/options.ts';
import type { VariableRef } from '../../values/operand.ts';
import type { ReadContext } from '../kit/property.ts';

/** A log's sheet: tags with their values beside them, and a variable in the first cell of each other row. */
export interface LogSheet {
  readonly sheet: Sheet;
  /** The row that names the columns, if there is one. */
  readonly header: Row | undefined;
  /** By `nameKey`, without `#`. Of two rows with one tag, the later counts. */
  readonly tags: ReadonlyMap<string, Row>;
  readonly variables: readonly Row[];
}

const HEADER_WORDS = ['tag', 'option', 'name', 'variable', 'varvalue'];

export function logSheetOf(sheet: Sheet): LogSheet {
  const firstOf = (row: Row): string => nameKey(cellOf(row, 0));
  const rows = sheet.rows.filter((row) => /^(?!\/\/)\S/.test(firstOf(row)));
  const header = rows[0] && HEADER_WORDS.includes(firstOf(rows[0])) ? rows.shift() : undefined;
  const isTag = (row: Row): boolean => firstOf(row).startsWith('#');
  return {
    sheet,
    header,
    tags: new Map(rows.filter(isTag).map((row) => [firstOf(row).slice(1), row])),
    variables: rows.filter((row) => !isTag(row)),
  };
}

/** `given` is the VarValue of the `#DataLog` row. As in a group, a missing argument is empty. */
export function withArguments(text: string, given: string): string {
  return text.replace(/\{%(\d{1,3})\}/g, (_, number) => splitList(given)[number - 1]?.trim() ?? '');
}

/** The log's columns. A row that its arguments leave empty keeps its place, so the curves after it keep theirs. */
export function variablesOf(
  { sheet, variables }: LogSheet,
  given: string,
  context: ReadContext,
): (VariableRef | undefined)[] {
  return variables.map((row) => {
    const name = withArguments(cellOf(row, 0), given).trim();
    return name === '' ? undefined : context.at(sheet, row, 0).variable(name);
  });
}

/** By which trends and actions know the log of this `#DataLog` row. */
export function logNameOf({ Option, Text }: Cells): string {
  return optionValue(parseOptions(Option), 'Type').trim() || bareSheetName(Text);
}
