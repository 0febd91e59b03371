import * as messages from '../base/messages.ts';
import type { ObjectType } from '../objects/kit/object-type.ts';
import type { CommonProps } from '../objects/kit/property-values.ts';
import type { Box } from '../paint/geometry.ts';
import type { Column } from '../project/columns.ts';
import { isBlank } from '../text/blank.ts';
import { dataTypeNamed, isSameType } from '../values/data-types.ts';
import type { VariableRef } from '../values/operand.ts';
import { GEOMETRY_COLUMNS } from './arguments.ts';
import type { RowReading } from './cell-context.ts';
import { MAX_PIXELS, pixelsOf } from './placement.ts';
import { PropertyReader } from './property-reader.ts';
import type { SceneNode } from './scene.ts';
import type { Scope } from './scope.ts';

export const BOX_KEYS = { X: 'x', Y: 'y', DX: 'width', DY: 'height' } as const satisfies Partial<
  Record<Column, keyof Box>
>;

const readersByScope = new WeakMap<Scope, Map<ObjectType, PropertyReader>>();

/** The readers remember cells only while their version of the project is compiled. */
export function forgetReaders(scope: Scope): void {
  readersByScope.delete(scope);
}

/** The row's properties as its type declares them. */
export function readProperties(type: ObjectType, reading: RowReading): CommonProps {
  return readerOf(type, reading.scope).read(reading);
}

function readerOf(type: ObjectType, scope: Scope): PropertyReader {
  const known = readersByScope.get(scope)?.get(type);
  if (known) return known;
  const reader = new PropertyReader(type);
  readersByScope.set(scope, (readersByScope.get(scope) ?? new Map<ObjectType, PropertyReader>()).set(type, reader));
  return reader;
}

/** Reports the entries of Option or Format that the type does not know. */
function checkOptions(type: ObjectType, reading: RowReading, column: 'Option' | 'Format'): void {
  for (const { name, hint } of readerOf(type, reading.scope).unknownOptions(column, reading.entry.cells[column])) {
    const message = messages.unknownOption({ text: name, type: type.name }, hint);
    // Each misspelt PWL leaves its own object open.
    if (hint) reading.cell(column).warn(message, { name });
    else reading.cell(column).warnOnce(message, { name });
  }
}

/** Reports what the row holds that its type has no use for. */
export function checkUnusedCells(type: ObjectType, reading: RowReading): void {
  const { cells } = reading.entry;
  if (cells.Option !== '') checkOptions(type, reading, 'Option');
  if (cells.Format !== '') checkOptions(type, reading, 'Format');
  if (!isBlank(cells.Function) && !type.properties.units) {
    reading.cell('Function').warnOnce(messages.unknownFunction({ text: cells.Function.trim() }));
  }
  if (cells.VarType === '' || reading.scope.definitions.variables.size === 0) return;
  const declared = reading.scope.definitions.variables.get(
    reading.variables.find((ref) => ref.name === cells.VarValue.trim())?.key ?? '',
  );
  const stated = dataTypeNamed(cells.VarType);
  if (declared?.type && stated && !isSameType(declared.type, stated)) {
    reading
      .cell('VarType')
      .warn(messages.declaredOtherwise({ declared: declared.name, type: declared.type.name, stated: stated.name }), {
        name: declared.type.name,
      });
  }
}

/** It is right in any of the four columns. */
function isPlain(cell: string): boolean {
  return cell === '' || (pixelsOf(cell) ?? -1) >= 0;
}

/** Checks X, Y, DX and DY, and gives those that follow a variable. */
export function readGeometry(reading: RowReading, allowsVariables: boolean): SceneNode['moving'] {
  const { X, Y, DX, DY } = reading.entry.cells;
  if (isPlain(X) && isPlain(Y) && isPlain(DX) && isPlain(DY)) return undefined;
  let moving: Partial<Record<keyof Box, VariableRef>> | undefined;
  for (const column of GEOMETRY_COLUMNS) {
    const text = reading.entry.cells[column].trim();
    const pixels = pixelsOf(text);
    const lowest = column === 'DX' || column === 'DY' ? 0 : -MAX_PIXELS;
    if (text === '' || (pixels !== undefined && pixels >= lowest)) continue;
    const cell = reading.cell(column);
    if (allowsVariables && cell.isVariable(text)) {
      moving = { ...moving, [BOX_KEYS[column]]: cell.variable(text, dataTypeNamed('INT')) };
    } else {
      cell.error(
        messages.badPixels({
          column,
          lowest,
          limit: MAX_PIXELS,
          detail: allowsVariables ? ' or a variable' : '',
          text,
        }),
      );
    }
  }
  return moving;
}
