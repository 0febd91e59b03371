import type { Message } from '../base/message.ts';
import * as messages from '../base/messages.ts';
import { nameKey } from '../base/name-key.ts';
import { closest } from '../text/suggest.ts';
import { type Bounds, isBelow } from '../values/bounds.ts';
import { MEMORY } from '../values/connection.ts';
import { convert } from '../values/convert.ts';
import { type DataType, scalarOf } from '../values/data-types.ts';
import { type Expression, parseExpression } from '../values/expression.ts';
import { isSystemVariable } from '../values/operand.ts';
import { numberOf, type Value } from '../values/value.ts';
import { type ConnectionRow, itemFault } from './connections.ts';

// The columns of UserVar that say where a value comes from, and what may be written.

export const SOURCE_HEADERS = ['Connection', 'Item', 'Min', 'Max', 'Expression'] as const;
export type SourceColumn = (typeof SOURCE_HEADERS)[number];

export interface VariableSource extends Bounds {
  readonly expression?: Expression;
  /** As the Connections sheet spells it, or `MEMORY`. Absent while this cell or the Item has an error. */
  readonly connection?: string;
  readonly item?: string;
}

export interface SourceRow {
  readonly name: string;
  readonly type: DataType | undefined;
  cell(column: SourceColumn): string;
  refuse(column: SourceColumn, message: Message): void;
}

export function readSource(row: SourceRow, connections: ReadonlyMap<string, ConnectionRow>): VariableSource {
  const [min, max] = [boundIn(row, 'Min'), boundIn(row, 'Max')];
  if (min !== undefined && max !== undefined && isBelow(max, min))
    row.refuse('Max', messages.limitsOutOfOrder({ low: row.cell('Min'), high: row.cell('Max') }));
  const bounds = { ...(min !== undefined && { min }), ...(max !== undefined && { max }) };
  if (row.cell('Expression') === '') return { ...bounds, ...bindingIn(row, connections) };
  const expression = parseExpression(row.cell('Expression'));
  if (expression.fault) row.refuse('Expression', messages.badExpression({ name: row.name, fault: expression.fault }));
  if (row.cell('Connection') !== '') row.refuse('Connection', messages.twoSources({ name: row.name }));
  return { ...bounds, expression };
}

function boundIn({ name, type, cell, refuse }: SourceRow, column: 'Min' | 'Max'): Value | undefined {
  const text = cell(column);
  if (text === '') return undefined;
  const scalar = scalarOf(type);
  const conversion = convert(text, scalar);
  if (conversion.ok && scalar?.kind !== 'text' && numberOf(conversion.value) !== undefined) return conversion.value;
  refuse(
    column,
    messages.badBound({ column, name, text, type: scalar && scalar.kind !== 'text' ? scalar.name : 'number' }),
  );
  // A mistyped bound must stop writes, not allow them all.
  return scalar?.kind === 'text' ? undefined : column === 'Min' ? Number.MAX_VALUE : -Number.MAX_VALUE;
}

function bindingIn(
  { name, type, cell, refuse }: SourceRow,
  connections: ReadonlyMap<string, ConnectionRow>,
): VariableSource {
  const [text, item] = [cell('Connection'), cell('Item')];
  if (text === '') return {};
  const row = connections.get(nameKey(text));
  if (isSystemVariable(name)) refuse('Connection', messages.connectedInPanel({ name }));
  else if (nameKey(text) === MEMORY) return { connection: MEMORY };
  else if (!row) {
    const known = [MEMORY, ...Array.from(connections.values(), (one) => one.name)];
    refuse('Connection', messages.missingConnection({ text }, closest(text, known)));
  } else if (row.driver) {
    const fault = itemFault(row.driver, item, type);
    if (!fault) return { connection: row.name, item };
    refuse(item === '' ? 'Connection' : 'Item', item === '' ? messages.missingItem({ name }) : fault);
  }
  return {};
}
