import { GLOBAL_COLORS } from '#shared/compile/colors.ts';
import * as common from '#shared/objects/kit/common-properties.ts';
import type { ObjectType } from '#shared/objects/kit/object-type.ts';
import { CATEGORIES, type Editor, type KeySetting, type Property, sideSheetOf } from '#shared/objects/kit/property.ts';
import { OBJECT_TYPES } from '#shared/objects/registry.ts';
import { pictureOf, symbolSheet } from './pictures.ts';

const GENERATED = '<!-- Made from the registry. To bring it up to date: npx vitest run scripts/reference --update -->';

/** Properties that most types have, which the index describes once. */
const COMMON: readonly Property[] = [common.limits, common.access, common.operable, common.lifecycle].flatMap((set) =>
  Object.values<Property>(set),
);

const TAKES: Readonly<Record<Exclude<Editor['kind'], 'choice' | 'number' | 'color' | 'pageLink'>, string>> = {
  text: 'text',
  stateTexts: 'list of texts',
  format: 'format',
  font: 'font',
  variable: 'variable',
  flag: 'yes or no',
  actions: 'actions',
  dataType: 'type',
  alarm: 'alarm address',
  right: 'right',
  group: 'group',
  symbol: 'symbol or SVG file',
  sheet: 'sheet',
  variables: 'list of variables',
};

const code = (text: string | undefined): string => (text ? `\`${text}\`` : '');
const prose = (text: string): string => text.replace(/[<*_[]/g, '\\$&');
const fileOf = (type: ObjectType): string => type.name.toLowerCase();
const titleOf = (type: ObjectType): string => (type.name === 'Group' ? '$Group' : `#${type.name}`);

function table(headers: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [line(headers), `|${'---|'.repeat(headers.length)}`, ...rows.map(line)].join('\n');
}

function takes(editor: Editor): string {
  switch (editor.kind) {
    case 'choice':
      return editor.choices.map(code).join(', ');
    case 'color':
      return editor.perState ? 'list of colours' : 'colour';
    case 'pageLink':
      return ['#Page=name', ...editor.others].map(code).join(', ');
    case 'number': {
      const range = editor.min === undefined ? 'number' : `${editor.min} to ${editor.max}`;
      return [range, ...(editor.variable ? ['variable'] : []), ...(editor.words ?? []).map(code)].join(', ');
    }
    default:
      return TAKES[editor.kind];
  }
}

function placeOf({ column, option, editor }: Property): string {
  if (!option || option.includes('|')) return column;
  return `${column} ${code(editor.kind === 'flag' ? option : `${option}=`)}`;
}

function propertyTable(properties: readonly Property[]): string {
  const rows = properties
    .toSorted((a, b) => CATEGORIES.indexOf(a.category) - CATEGORIES.indexOf(b.category))
    .map((property) => [
      property.label,
      placeOf(property),
      takes(property.editor),
      [code(property.default), property.standardDefault && `standard: ${code(property.standardDefault)}`]
        .filter(Boolean)
        .join('; '),
      prose(property.help) + (property.onlyInStyle ? ` Only in the ${property.onlyInStyle} style.` : ''),
    ]);
  return table(['Property', 'Cell', 'Takes', 'Default', 'Meaning'], rows);
}

function keyTable(settings: readonly KeySetting[]): string {
  return table(
    ['Key', 'Takes', 'Default', 'Meaning'],
    settings.map(({ key, editor, help, default: fallback }) => [
      code(`#${key}`),
      takes(editor),
      code(fallback),
      prose(help),
    ]),
  );
}

function sheetSection(property: Property): string[] {
  const { keys, rangeSettings } = sideSheetOf(property) ?? {};
  if (keys) return ['## Its sheet', ...keys.flatMap(({ intro, settings }) => [intro, keyTable(settings)])];
  if (!rangeSettings) return [];
  const rows = rangeSettings.map(({ key, column, choices, help, default: fallback }) => [
    code(`#${key}`),
    column,
    code(fallback),
    [prose(help), choices?.map(code).join(' or ')].filter(Boolean).join(' '),
  ]);
  return [
    '## Its sheet',
    'Beside its [ranges](../screens.md#ranges), the sheet can hold:',
    table(['Option', 'Column', 'Default', 'Meaning'], rows),
  ];
}

function typePage(type: ObjectType): string[] {
  const properties = Object.values(type.properties);
  const shared = properties.filter((property) => COMMON.includes(property));
  return [
    `# ${titleOf(type)}`,
    prose(type.help),
    ...(type.template
      ? [`![${type.name}${type.vendor === 'atvise' ? ', advanced and standard' : ''}](${fileOf(type)}.svg)`]
      : []),
    propertyTable(properties.filter((property) => !shared.includes(property))),
    `Of the [common properties](README.md#common-properties) it has: ${shared.map(({ label }) => label).join(', ')}.`,
    ...properties.flatMap(sheetSection),
    ...(type.list
      ? [
          `## $${type.name}`,
          'The definition, with the objects below it. See [scroll lists](../screens.md#scroll-lists).',
          propertyTable(Object.values(type.list.definition.properties)),
        ]
      : []),
  ];
}

function indexPage(): string[] {
  const list = (vendor: ObjectType['vendor']): string =>
    table(
      ['Object', 'Is', 'Picture'],
      OBJECT_TYPES.filter((type) => type.vendor === vendor).map((type) => [
        `[${titleOf(type)}](${fileOf(type)}.md)`,
        prose(type.help),
        type.template ? `![${type.name}](${fileOf(type)}.svg)` : '',
      ]),
    );
  return [
    '# Objects',
    'The example `gallery` shows each of them running, in every style and state. The artwork is ours.',
    "## EPAM's objects",
    list(undefined),
    '## Shapes, pipes and symbols',
    'EPAM does not know these. [Drawing](../screens.md#drawing-the-plant) says how to use them.',
    list('Panelwright'),
    '## The atvise controls',
    "EPAM does not know these. They follow the parameters of atvise's manual, and take their colours and fonts from their options, not from inherited cells.",
    list('atvise'),
    '## Common properties',
    'Every object has X, Y, DX and DY: numbers, or variables.',
    propertyTable(COMMON),
    '## Global colours',
    'The controls take their default colours from these names. A row of the Globals sheet replaces one.',
    table(
      ['Name', 'Default'],
      Object.entries(GLOBAL_COLORS).map((entry) => entry.map(code)),
    ),
  ];
}

/** Every file of the object reference, by its name. */
export function referenceFiles(): Map<string, string> {
  const markdown = (blocks: readonly string[]): string => `${[GENERATED, ...blocks].join('\n\n')}\n`;
  const files = new Map([['README.md', markdown(indexPage())]]);
  files.set(
    'symbols.md',
    markdown([
      '# The symbol library',
      'Each is named as the Text cell of a [#Symbol](symbol.md) names it. One that switches is shown at 0 and at 1. The dots are ports.',
      '![Every symbol with its name](symbols.svg)',
    ]),
  );
  files.set('symbols.svg', symbolSheet());
  for (const type of OBJECT_TYPES) {
    files.set(`${fileOf(type)}.md`, markdown(typePage(type)));
    if (type.template) files.set(`${fileOf(type)}.svg`, pictureOf(type));
  }
  return files;
}
