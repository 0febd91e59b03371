import { nameKey } from '../base/name-key.ts';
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

/** The one option whose value holds commas without braces: `Angle=<start>,<sweep>,<divisions>`. */
const OPEN_ANGLE = /^\s*angle\s*=[^,]*(,[^,]*)?$/i;
const ANGLE_PART = /^\s*([+-]?[\d.]+|-?\{%\d+\})\s*$/;

/** The entries of a cell, as they are typed. */
export function entriesOf(cell: string): string[] {
  const entries: string[] = [];
  for (const entry of splitOutsideBraces(cell, ',')) {
    if (ANGLE_PART.test(entry) && OPEN_ANGLE.test(entries.at(-1) ?? '')) entries.push(`${entries.pop()},${entry}`);
    else if (entry.trim() !== '') entries.push(entry);
  }
  return entries;
}

/** A property's option is a name, or `A|B|C` for flags that exclude each other. Its value is then the flag that is set. */
export function namesOfOption(option: string): string[] {
  return option.split('|');
}

export function isNamed({ name }: Option, option: string): boolean {
  return option.includes('|')
    ? namesOfOption(option).some((flag) => nameKey(flag) === nameKey(name))
    : nameKey(option) === nameKey(name);
}

function entryOf(name: string, value: string | true): string {
  if (value === true) return name;
  if (name.includes('|')) return value;
  const bare = `${name}=${value}`;
  return nameKey(name) === 'angle' && entriesOf(bare).length === 1 ? bare : `${name}=${brace(value)}`;
}

export function parseOptions(cell: string): Option[] {
  return cell === '' ? [] : entriesOf(cell).map(parseOption);
}

/** The option's value; `yes` for a flag that stands alone; empty when it is absent. The last one counts. */
export function optionValue(options: readonly Option[], name: string): string {
  const option = options.findLast((candidate) => isNamed(candidate, name));
  if (!option) return '';
  return name.includes('|') ? option.name : (option.value ?? 'yes');
}

/** The cell with this option set (`true`: as a flag) or, for empty text, removed. Other entries stay as typed. */
export function withOption(cell: string, name: string, value: string | true): string {
  const entries = entriesOf(cell);
  const isIt = (entry: string): boolean => isNamed(parseOption(entry), name);
  const place = entries.findIndex(isIt);
  const others = entries.filter((entry) => !isIt(entry));
  if (value !== '') others.splice(place < 0 ? others.length : place, 0, entryOf(name, value));
  return others.join(',');
}

/** `yes`, `no` and their usual synonyms. */
export function parseFlag(text: string): boolean | undefined {
  const word = nameKey(text);
  if (['yes', 'true', 'on', '1'].includes(word)) return true;
  return ['no', 'false', 'off', '0', ''].includes(word) ? false : undefined;
}
