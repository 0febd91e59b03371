import type { ItemType, ParsedFilter } from './parse.ts';

/** A value, alarm or event object. */
export interface Item {
  readonly type: ItemType;
  readonly address: string;
  readonly timestamp: number;
  readonly [property: string]: unknown;
}

type Translations = Readonly<Record<string, unknown>>;

export function matchesSource(filter: ParsedFilter, type: ItemType, address: string): boolean {
  return filter.types.includes(type) && (filter.address?.matches(address) ?? true);
}

/** All but type and address. `charge` hears of the comparisons that a text may take, before they are made. */
export function matchesContent(filter: ParsedFilter, item: Item, charge?: (comparisons: number) => void): boolean {
  for (const [property, conditions] of filter.conditions) {
    const value = Object.hasOwn(item, property) ? item[property] : undefined;
    const matches = (candidate: unknown): boolean => {
      charge?.(conditions.effort * (typeof candidate === 'number' ? 10 : String(candidate).length));
      return conditions.matches(candidate);
    };
    if (isTranslated(value)) {
      if (!Object.values(inLanguage(value, filter.language)).some(matches)) return false;
    } else if (Array.isArray(value) && property !== 'value') {
      if (!value.some(matches)) return false;
    } else if (!matches(value)) return false;
  }
  return true;
}

/** The item as `select` and `language` want it. */
export function shapeItem({ select, language }: ParsedFilter, item: Item): object {
  if (!select && language === undefined) return item;
  return Object.fromEntries(
    Object.entries(item)
      .filter(([property]) => select?.matches(property) ?? true)
      .map(([property, value]) => [property, isTranslated(value) ? inLanguage(value, language) : value]),
  );
}

/** No item outside these times matches. */
export function timeBounds(filter: ParsedFilter): { from: number; to: number } {
  return filter.conditions.get('timestamp')?.bounds() ?? { from: -Infinity, to: Infinity };
}

function isTranslated(value: unknown): value is Translations {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A text that lacks the language stands in with its first one: an alarm without words helps nobody. */
function inLanguage(texts: Translations, language: string | undefined): Translations {
  if (language === undefined) return texts;
  return { [language]: Object.hasOwn(texts, language) ? texts[language] : Object.values(texts)[0] };
}
