import { splitList } from '../../text/lists.ts';
import type { DataType } from '../../values/data-types.ts';
import { numberOf, numeralText, type Value } from '../../values/value.ts';
import type { ReadContext } from '../kit/property.ts';

const NUMBER_OR_WILDCARD = /^[+-]?[\d.]*[\d*?][\d.*?]*$/;

/** What the Text of EPAM's dot lists. Nothing for a row whose Text is shown. */
export function conditionsIn(text: string, context: ReadContext): readonly string[] | undefined {
  const items = splitList(text.trim()).map((item) => item.trim());
  const isList = items.every((item) => NUMBER_OR_WILDCARD.test(item)) || context.valueType()?.kind === 'text';
  return items.length > 0 && isList ? items.filter((item) => item !== '') : undefined;
}

/** `?` is one character and `*` any number of them. It goes back only to the last star, so no text can stall it. */
function matches(pattern: string, text: string): boolean {
  let [at, star, resume] = [0, -1, 0];
  for (let index = 0; index < text.length; ) {
    if (pattern[at] === '*') [star, resume] = [at++, index];
    else if (pattern[at] === '?' || pattern[at] === text[index]) [at, index] = [at + 1, index + 1];
    else if (star < 0) return false;
    else [at, index] = [star + 1, ++resume];
  }
  return /^\**$/.test(pattern.slice(at));
}

export function meets(conditions: readonly string[], value: Value, type?: DataType): boolean {
  const number = type?.kind === 'text' ? undefined : numberOf(value);
  const text = numeralText(value);
  return conditions.some((one) => matches(one, text) || (typeof value === 'number' && numberOf(one) === number));
}
