import { cellColor } from '#shared/atvise/colors.ts';
import { argumentsOf, type Control, GLOBALS, linksIn } from '#shared/atvise/controls.ts';
import { nameKey } from '#shared/base/name-key.ts';
import type { Property, Style } from '#shared/objects/kit/property.ts';
import type { Cells, Column } from '#shared/project/columns.ts';
import { splitList } from '#shared/text/lists.ts';
import { clamp, parseNumber } from '#shared/text/numbers.ts';
import { parseFlag } from '#shared/text/options.ts';
import { ADDRESS, type Conversion, FREE_TEXT, listItem, type Placeholders, WORDS } from './svg/placeholders.ts';

type ControlLink = Control['links'][number];
type Lose = (what: string, detail?: string) => void;

function choiceOf({ editor }: Property, text: string): string | undefined {
  return editor.kind === 'choice' ? editor.choices.find((choice) => nameKey(choice) === nameKey(text)) : undefined;
}

function wholeNumberOf({ editor }: Property, text: string): string | undefined {
  const number = parseNumber(text.replace(/px$/, ''));
  if (number === undefined || editor.kind !== 'number') return undefined;
  return String(clamp(Math.round(number), editor.min ?? -Infinity, editor.max ?? Infinity));
}

/** Nothing for a value that the property cannot take. */
function settingOf({ form, property }: ControlLink, text: string): string | undefined {
  if (form.kind === 'color') return cellColor(text);
  if (form.kind === 'list') return text.replace(GLOBALS, '');
  if (form.kind === 'symbol') return choiceOf(property, text.slice(text.lastIndexOf('.') + 1));
  if (form.kind === 'flag') {
    const flag = nameKey(text) === 'visible' ? true : nameKey(text) === 'hidden' ? false : parseFlag(text);
    return flag === undefined ? undefined : flag ? 'yes' : 'no';
  }
  if (form.kind === 'operand') {
    if (nameKey(text) === 'off') return property.default;
    return parseNumber(text) === undefined ? undefined : text.replace(',', '.');
  }
  return choiceOf(property, text) ?? wholeNumberOf(property, text);
}

function conversionOf(link: ControlLink, lose: Lose): Conversion {
  const { form, property, argument } = link;
  if (form.kind === 'address') return ADDRESS;
  if (form.kind === 'words' || form.kind === 'label') {
    // An empty cell would stand for the default label.
    return property.default ? { ...WORDS, id: 'label', convert: (text) => WORDS.convert(text) || 'T{}' } : WORDS;
  }
  if (form.kind === 'plain' && !['number', 'choice'].includes(property.editor.kind)) return FREE_TEXT;
  return {
    id: form.kind === 'color' ? form.kind : argument,
    convert(text, node = '') {
      if (node.trim() !== '') return node.trim();
      if (text.trim() === '') return form.kind === 'symbol' ? (choiceOf(property, 'none') ?? '') : '';
      const value = settingOf(link, text.trim());
      if (value === undefined) lose(`this value of ${argument} has no counterpart, so the default is used`, text);
      return value ?? '';
    },
  };
}

/** The cells of a control from the arguments of its library object. */
export function controlCells(
  control: Control,
  style: Style,
  given: ReadonlyMap<string, string>,
  placeholders: Placeholders,
  lose: Lose,
): Partial<Cells> {
  const cells: Partial<Record<Column, string>> = {};
  const options = style === 'standard' ? ['Style=standard'] : [];
  const links = linksIn(control, style);
  let labels: string[] | undefined;
  for (const link of links) {
    const { argument, alias = argument, form, property } = link;
    const text = given.get(argument) ?? given.get(alias);
    const node = form.kind === 'operand' ? given.get(form.node) : undefined;
    if (text === undefined && !node) continue;
    const isNodeAlone = node && (text === undefined || node.replace(/\0[^\0]*\0/g, '') !== '');
    const conversion = isNodeAlone ? ADDRESS : conversionOf(link, lose);
    const inputs = isNodeAlone ? [node] : [text ?? '', ...(node ? [node] : [])];
    const value = placeholders.cell(property.column, inputs, conversion);
    if (form.kind === 'label') {
      labels ??= splitList(property.default ?? '');
      labels[form.state] = listItem(value, conversion);
    } else if (!property.option) cells[property.column] = value;
    else if (value !== '') options.push(`${property.option}=${listItem(value, conversion)}`);
  }
  const known = new Set(links.flatMap(argumentsOf));
  for (const [name, text] of given) {
    if (!known.has(name) && name !== 'horizontalMode' && text !== '') lose(`the argument ${name} has no counterpart`);
  }
  return { ...cells, ...(labels && { Text: labels.join(',') }), Option: options.join(',') };
}
