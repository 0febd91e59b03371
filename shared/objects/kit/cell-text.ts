import type { Cells } from '../../project/columns.ts';
import { optionValue, parseOptions } from '../../text/options.ts';
import type { PropertyInfo } from './property.ts';

/** A property's text in a row; empty when the row leaves it at its default. */
export function textOf({ column, option }: PropertyInfo, cells: Cells): string {
  return option ? optionValue(parseOptions(cells[column]), option) : cells[column];
}
