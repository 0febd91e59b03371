import { nameKey } from '../../base/name-key.ts';
import { type Option, optionValue } from '../../text/options.ts';
import type { PropertyInfo, Style } from './property.ts';

/** The style that the entries of an Option cell choose. */
export function styleOf(options: readonly Option[]): Style {
  return nameKey(optionValue(options, 'Style')) === 'standard' ? 'standard' : 'advanced';
}

/** The text that an empty cell stands for in this style. */
export function defaultOf(property: PropertyInfo, style: Style): string | undefined {
  return (style === 'standard' ? property.standardDefault : undefined) ?? property.default;
}
