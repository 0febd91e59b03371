import { nameKey } from '../project/document.ts';
import { brace, splitOutsideBraces, unbrace } from './lists.ts';

/** One entry of an Option or Format cell. A flag has no value. */
export interface Option {
  readonly name: string;
  readonly value?: string;
}

function parseOption(entry: string): Option {
  const equals = entry.indexOf('=');
  if (equals < 0) return { name: entry.trim() };
  return { name: entry.slice(0, equals).trim(), value: unbrace(entry.slice(equals + 1).trim()) };
}

function entriesOf(cell: string): string[] {
  return splitOutsideBraces(cell, ',').filter((entry) => entry.trim() !== '');
}

export function parseOptions(cell: string): Option[] {
  return cell === '' ? [] : entriesOf(cell).map(parseOption);
}

/** The option's value; `yes` for a flag that stands alone; empty when it is absent. The last one counts. */
export function optionValue(options: readonly Option[], name: string): string {
  const key = nameKey(name);
  const option = options.findLast((candidate) => nameKey(candidate.name) === key);
  return option ? (option.value ?? 'yes') : '';
}

/** The cell with this option set (`true`: as a flag) or, for empty text, removed. Other entries stay as typed. */
export function withOption(cell: string, name: string, value: string | true): string {
  const entries = entriesOf(cell);
  const isIt = (entry: string): boolean => nameKey(parseOption(entry).name) === nameKey(name);
  const place = entries.findIndex(isIt);
  const others = entries.filter((entry) => !isIt(entry));
  if (value !== '')
    others.splice(place < 0 ? others.length : place, 0, value === true ? name : `${name}=${brace(value)}`);
  return others.join(',');
}

/** `yes`, `no` and their usual synonyms. */
export function parseFlag(text: string): boolean | undefined {
  const word = nameKey(text);
  if (['yes', 'true', 'on', '1'].includes(word)) return true;
  return ['no', 'false', 'off', '0', ''].includes(word) ? false : undefined;
}
