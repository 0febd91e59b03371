import * as messages from '../../base/messages.ts';
import type { Row } from '../../project/document.ts';
import type { Table } from '../../project/table.ts';
import { type DataType, dataTypeNamed } from '../../values/data-types.ts';
import { providedTypeOf, type VariableRef } from '../../values/operand.ts';
import type { Property, ReadContext } from '../kit/property.ts';
import { type PairColumn, pairSheetOf, pairSideSheet } from './pair-sheet.ts';

export interface PairEnd {
  readonly variable: VariableRef;
  readonly type: DataType | undefined;
  /** The other end's changes are copied to it. */
  readonly isWritten: boolean;
}

export type Pair = readonly [PairEnd, PairEnd];

/** Nothing for a row with an error. */
function readPair({ sheet, columns, cell }: Table<PairColumn>, row: Row, context: ReadContext): Pair | undefined {
  const at = (column: PairColumn): ReadContext => context.at(sheet, row, Math.max(0, columns[column]));
  const option = cell(row, 'Option').trim();
  const forced = /^force\s*=\s*([12])$/i.exec(option)?.[1];
  const [first, second] = (['1', '2'] as const).map((number): PairEnd | undefined => {
    const [name, typeName] = [cell(row, `Variable${number}`).trim(), cell(row, `Variable${number} Type`).trim()];
    const type = dataTypeNamed(typeName);
    const variable = name === '' ? undefined : at(`Variable${number}`).variable(name, type);
    const isProvided = providedTypeOf(name) !== undefined;
    if (!variable) at(`Variable${number}`).error(messages.badPair());
    else if (!type && typeName !== '') at(`Variable${number} Type`).error(messages.badPairType({ text: typeName }));
    else if (isProvided && forced === number) at('Option').error(messages.pairOfProvided({ name }));
    else return { variable, type, isWritten: !isProvided && (forced ?? number) === number };
    return undefined;
  });
  if (option !== '' && !forced) at('Option').error(messages.badPairOption({ text: option }));
  else if (first && first.variable.key === second?.variable.key) at('Variable2').error(messages.badPair());
  else return first && second && [first, second];
  return undefined;
}

export const pairs: Property<readonly Pair[]> = {
  label: 'Sheet',
  column: 'Text',
  category: 'Data',
  help: 'The sheet that lists the pairs of variables.',
  editor: { kind: 'sheet', sheet: pairSideSheet },
  read(text, context) {
    const sheet = context.sheet(text);
    if (!sheet) return [];
    const table = pairSheetOf(sheet);
    if (table.stray) context.at(sheet, table.stray, table.columns.Variable1).warn(messages.pairAfterEnd());
    return table.rows.map((row) => readPair(table, row, context)).filter((pair) => pair !== undefined);
  },
};
