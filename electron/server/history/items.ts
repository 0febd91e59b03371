import { splitElement } from '#shared/values/address.ts';
import type { Sample } from '#shared/webmi/filter/aggregates.ts';
import type { Item } from '#shared/webmi/filter/match.ts';
import { ALARM_ITEM, type ParsedFilter, VALUE_ITEM } from '#shared/webmi/filter/parse.ts';
import type { Variable } from '../../sources/variable.ts';
import type { Variables } from '../../sources/variables.ts';
import type { Access } from '../core/access.ts';
import { multilingual } from '../core/texts.ts';
import type { Budget } from './limits.ts';

/** A variable, or one element of it, that a filter asks for. */
export interface Source {
  /** The whole variable's. */
  readonly key: string;
  readonly address: string;
  readonly description: Variable['description'];
  readonly index: number | undefined;
}

/** The variables that the filter's address matches, and the elements that it names with `v:`. */
export function variablesFor(filter: ParsedFilter, variables: Variables, budget: Budget): Variable[] {
  if (!filter.types.includes(VALUE_ITEM)) return [];
  const { address } = filter;
  // Asking for a variable of a %...% address makes it.
  const named = [...(address?.values ?? [])].flatMap((name) => variables.find(name) ?? []);
  const others = !address || address.hasGlobs || address.ranges.length > 0 ? variables.all() : [];
  budget.compare(others.reduce((sum, variable) => sum + variable.address.length, 0) * (address?.effort ?? 0));
  return [...new Set([...others.filter((variable) => address?.matches(variable.address) ?? true), ...named])];
}

export function sourceOf({ key, address, description }: Variable): Source {
  const isElement = address.toLowerCase() !== key.toLowerCase();
  return { key, address, description, index: isElement ? splitElement(address)?.index : undefined };
}

export function valueItem(
  { address, description }: Pick<Source, 'address' | 'description'>,
  { value, status, timestamp }: Omit<Sample, 'value'> & Partial<Sample>,
): Item {
  return { type: VALUE_ITEM, address, value, status, timestamp, description: multilingual(description) };
}

/** The item as this user may see it. It comes before any matching, or a filter could probe for a hidden value. */
export function visibleTo(access: Access, item: Item): Item | undefined {
  // The right that a removed variable needed is not known any more.
  const mayRead = (address: string): boolean => Boolean(access.variables.find(address)) && access.mayRead(address);
  if (item.type === VALUE_ITEM) return mayRead(item.address) ? item : undefined;
  if (item.type !== ALARM_ITEM || mayRead(String(item.base))) return item;
  return Object.fromEntries(Object.entries(item).filter(([property]) => !property.startsWith('value'))) as Item;
}
