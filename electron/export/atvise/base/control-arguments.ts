import { globalColorNamed, svgColor } from '#shared/atvise/colors.ts';
import { type Control, GLOBALS, linksIn, VENDOR_LIBRARY } from '#shared/atvise/controls.ts';
import { nameKey } from '#shared/base/name-key.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { elementOf } from '#shared/compile/project-variable.ts';
import { textOf } from '#shared/objects/kit/cell-text.ts';
import { defaultOf, styleOf } from '#shared/objects/kit/styles.ts';
import { parseColor } from '#shared/paint/color.ts';
import type { Cells, Column } from '#shared/project/columns.ts';
import { splitList } from '#shared/text/lists.ts';
import { parseFlag, parseOptions } from '#shared/text/options.ts';
import { addressKey } from '#shared/values/address.ts';
import { looksLikeVariable } from '#shared/values/operand.ts';

export interface Argument {
  readonly value: string;
  /** What atvise takes when it is left out. */
  readonly unset: string;
  readonly column: Column;
  readonly valuetype: string;
}

type ControlLink = Control['links'][number];

/** The server knows a variable by UserVar's Address. */
export function serverAddress(name: string, { variables }: CompiledProject): string {
  const trimmed = name.trim();
  const known = variables.get(addressKey(trimmed)) ?? elementOf(trimmed, variables);
  return known?.address && addressKey(known.address) !== addressKey(trimmed) ? known.address : trimmed;
}

export function wordsOf(text: string): string {
  return text.replaceAll('T{}', '').replace(/\||\r\n?/g, '\n');
}

/** Nothing for a variable, or what is no colour. */
export function colorOf(text: string, { scope }: CompiledProject): string | undefined {
  const color = scope.definitions.colors.get(nameKey(text))?.color ?? parseColor(text);
  return color ? svgColor(color) : nameKey(text) === 'none' ? 'none' : undefined;
}

/** Nothing where atvise has no way to say it. */
function converted({ form, key, property }: ControlLink, text: string, compiled: CompiledProject): string | undefined {
  const word = text.trim();
  switch (form.kind) {
    case 'address':
      return serverAddress(word, compiled);
    case 'words':
      return wordsOf(text);
    case 'label': {
      const labels = splitList(text);
      const state = labels.length > 1 ? form.state : 0;
      return wordsOf(labels[state] || (splitList(property.default ?? '')[state] ?? ''));
    }
    case 'color': {
      const first = splitList(word)[0]?.trim() ?? '';
      const global = globalColorNamed(first);
      return global ? GLOBALS + global : first.includes('{%') ? first : colorOf(first, compiled);
    }
    case 'list':
      return word.startsWith('atv') ? GLOBALS + word : word;
    case 'flag':
      return word.includes('{%') ? word : (parseFlag(word) ?? parseFlag(property.default ?? '')) ? form.yes : form.no;
    case 'symbol':
      return nameKey(word) === 'none' ? '' : `${VENDOR_LIBRARY}Symbols.${form.folder}.${nameKey(word)}`;
    case 'operand':
      return nameKey(word) === 'off' ? 'off' : word.replace(',', '.');
    case 'plain':
      return key !== 'menuPosition' ? word : nameKey(word) === 'none' ? undefined : nameKey(word);
  }
}

function valuetypeOf({ form, property }: ControlLink): string {
  if (form.kind === 'address' || form.kind === 'color') return form.kind;
  if (form.kind === 'words' || form.kind === 'label') return 'trstring';
  return property.editor.kind === 'number' && !property.editor.words ? 'number' : 'string';
}

/** Every argument of a control by name, and the keys of the properties that they carry. */
export function controlArguments(
  control: Control,
  cells: Cells,
  compiled: CompiledProject,
): { readonly all: Map<string, Argument>; readonly carried: Set<string> } {
  const style = styleOf(parseOptions(cells.Option));
  const [all, carried] = [new Map<string, Argument>(), new Set(['style'])];
  for (const link of linksIn(control, style)) {
    const { argument, form, property } = link;
    const { column } = property;
    const [text, fallback] = [textOf(property, cells), defaultOf(property, style) ?? ''];
    const unset = converted(link, fallback, compiled) ?? '';
    const isNode =
      form.kind === 'operand' &&
      (looksLikeVariable(text) || /\}\.[a-z]/i.test(text) || compiled.variables.has(addressKey(text.trim())));
    const value = isNode || text.trim() === '' ? unset : converted(link, text, compiled);
    if (value !== undefined) carried.add(link.key);
    all.set(argument, { value: value ?? unset, unset, column, valuetype: valuetypeOf(link) });
    if (form.kind === 'operand')
      all.set(form.node, {
        value: isNode ? serverAddress(text, compiled) : '',
        unset: '',
        column,
        valuetype: 'address',
      });
  }
  return { all, carried };
}
