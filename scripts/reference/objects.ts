import { GLOBAL_COLORS } from '#shared/compile/colors.ts';
import * as common from '#shared/objects/kit/common-properties.ts';
import type { ObjectType } from '#shared/objects/kit/object-type.ts';
import { CATEGORIES, type Editor, type KeySetting, type Property, sideSheetOf } from '#shared/objects/kit/property.ts';
import { OBJECT_TYPES } from '#shared/objects/registry.ts';
import { formatWord } from '#shared/project/text-form/words.ts';
import { code, prose, table } from './markdown.ts';
import { pictureOf, symbolSheet } from './pictures.ts';

const GENERATED = '<!-- Made from the registry. To bring it up to date: npx vitest run scripts/reference --update -->';

/** The written section that says how these types behave. */
const TOPICS: readonly (readonly [title: string, link: string, types: string])[] = [
  ['pages', 'screens.md#pages', 'Page'],
  ['groups', 'groups.md', 'Group'],
  ['actions', 'actions.md', 'Button'],
  ['formats', 'screens.md#texts-formats-and-colours', 'Signal Variable'],
  ['ranges', 'screens.md#ranges', 'VBar VMeter'],
  [
    'notes on single objects',
    'screens.md#notes-on-single-objects',
    'Meter VMeter Switch Slider DropDownList Message DiagSig Textlist MvImg',
  ],
  ['scroll lists', 'screens.md#scroll-lists', 'Scrollist'],
  ['shapes, pipes and symbols', 'screens.md#shapes-pipes-and-symbols', 'Line Rect Ellipse Polygon Pipe Symbol'],
  ['the symbol library', 'objects/symbols.md', 'Symbol'],
  [
    'the atvise controls',
    'screens.md#the-atvise-controls',
    'BarVertical BarHorizontal SliderVertical SliderHorizontal ButtonSwitch Radiobutton',
  ],
  ['the screen saver', 'screens.md#screen-saver', 'ScreenSaver'],
  ['copying variables', 'variables.md#copying-variables', 'Sys2PLC'],
  ['trends and data logs', 'trends.md', 'Trend DataLog'],
  ['alarms', 'alarms.md', 'AlarmList Alarm'],
  ['recipes', 'recipes.md', 'Recipe RecipeList'],
  ['security', 'security.md', 'Password Authent UserList LogView'],
  ['the audit trail', 'panel-server.md#the-audit-trail', 'AuditList'],
];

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

const fileOf = (type: ObjectType): string => type.name.toLowerCase();
const titleOf = (type: ObjectType): string => (type.name === 'Group' ? '$Group' : `#${type.name}`);
const linkTo = (type: ObjectType): string => `[${titleOf(type)}](${fileOf(type)}.md)`;

function takes(editor: Editor): string {
  switch (editor.kind) {
    case 'choice':
      return editor.choices.map(code).join(', ');
    case 'color':
      return editor.perState ? 'list of colours' : 'colour';
    case 'pageLink':
      return ['#Page=name', ...editor.others].map(code).join(', ');
    case 'number': {
      const { min, max } = editor;
      const range = min === undefined ? 'number' : max === undefined ? `${min} or more` : `${min} to ${max}`;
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

function rowOf(property: Property): string[] {
  const defaults = [code(property.default), property.standardDefault && `standard: ${code(property.standardDefault)}`];
  return [
    property.label,
    placeOf(property),
    takes(property.editor),
    defaults.filter(Boolean).join('; '),
    prose(property.help) + (property.onlyInStyle ? ` Only in the ${property.onlyInStyle} style.` : ''),
  ];
}

const keyRowOf = ({ key, editor, help, default: fallback }: KeySetting): string[] => [
  code(`#${key}`),
  takes(editor),
  code(fallback),
  prose(help),
];

function propertyTable(properties: readonly Property[]): string {
  const sorted = properties.toSorted((a, b) => CATEGORIES.indexOf(a.category) - CATEGORIES.indexOf(b.category));
  return table(['Property', 'Cell', 'Takes', 'Default', 'Meaning'], sorted.map(rowOf));
}

const keyTable = (settings: readonly KeySetting[]): string =>
  table(['Key', 'Takes', 'Default', 'Meaning'], settings.map(keyRowOf));

const propertiesOf = (type: ObjectType): Property[] => Object.values(type.properties);
const keysOf = (type: ObjectType): KeySetting[] =>
  propertiesOf(type).flatMap((property) => sideSheetOf(property)?.keys?.flatMap(({ settings }) => settings) ?? []);

/** Types make their own copies of a property, so two are the same when they read the same. */
const textOf = (one: Property | KeySetting): string => ('column' in one ? rowOf(one) : keyRowOf(one)).join();
const has = <Item extends Property | KeySetting>(items: readonly Item[], one: Item): boolean =>
  items.some((other) => textOf(other) === textOf(one));
const without = <Item extends Property | KeySetting>(items: readonly Item[], others: readonly Item[]): Item[] =>
  items.filter((one) => !has(others, one));

/** Each of those that are in so many of the lists. */
function sharedBy<Item extends Property | KeySetting>(count: number, lists: readonly Item[][]): Item[] {
  const distinct = new Map(lists.flat().map((one) => [textOf(one), one]));
  return [...distinct.values()].filter((one) => lists.filter((list) => has(list, one)).length >= count);
}

const CONTROLS = OBJECT_TYPES.filter(({ vendor }) => vendor === 'atvise');
const USUAL = [common.limits, common.access, common.operable, common.lifecycle].flatMap((set) =>
  Object.values<Property>(set),
);

// What the page of common properties describes once.
const COMMON = [...without(sharedBy(8, OBJECT_TYPES.map(propertiesOf)), USUAL), ...USUAL];
const OF_CONTROLS = without(sharedBy(CONTROLS.length, CONTROLS.map(propertiesOf)), COMMON);
const OF_LISTS = sharedBy(5, OBJECT_TYPES.map(keysOf));

function ownProperties(type: ObjectType): Property[] {
  return without(propertiesOf(type), CONTROLS.includes(type) ? [...COMMON, ...OF_CONTROLS] : COMMON);
}

/** A long table that an earlier type has nearly the same is not repeated. */
function ownSection(type: ObjectType): string[] {
  const own = ownProperties(type);
  const [kin] = OBJECT_TYPES.slice(0, OBJECT_TYPES.indexOf(type))
    .map((other) => ({ other, differing: without(own, ownProperties(other)) }))
    .filter(({ differing }) => own.length - differing.length >= 15)
    .sort((a, b) => a.differing.length - b.differing.length);
  if (!kin) return own.length > 0 ? [propertyTable(own)] : [];
  const lacking = ownProperties(kin.other).filter((one) => !own.some((mine) => placeOf(mine) === placeOf(one)));
  const except = lacking.length > 0 ? `, without ${lacking.map(({ label }) => label).join('; ')}` : '';
  const same = `It has the properties of ${linkTo(kin.other)}${except}.`;
  return kin.differing.length > 0 ? [`${same} These are added or differ:`, propertyTable(kin.differing)] : [same];
}

/** A category is named alone when the type has all of it. */
function commonSentence(type: ObjectType): string {
  const parts = CATEGORIES.flatMap((category) => {
    const all = COMMON.filter((one) => one.category === category);
    const mine = all.filter((one) => has(propertiesOf(type), one));
    if (mine.length === 0) return [];
    return mine.length === all.length ? category : `${category} (${mine.map(({ label }) => label).join(', ')})`;
  });
  const ofControls = CONTROLS.includes(type)
    ? ' It also has [those of every atvise control](common.md#every-atvise-control).'
    : '';
  return `[Common properties](common.md): ${parts.join(', ')}.${ofControls}`;
}

function sheetSection(property: Property): string[] {
  const { keys, rangeSettings } = sideSheetOf(property) ?? {};
  if (keys) {
    const parts = keys.flatMap(({ intro, settings }) => {
      const own = without(settings, OF_LISTS);
      const link =
        own.length < settings.length ? ' It takes [the keys of every list](common.md#the-sheet-of-a-list).' : '';
      return [intro + link, ...(own.length > 0 ? [keyTable(own)] : [])];
    });
    return ['## Its sheet', ...parts];
  }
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

/** The row that the palette makes, unless that is only a size. */
function exampleOf({ name, template = {} }: ObjectType): string[] {
  const cells = Object.entries(template).map(([key, text]) => `${key}=${formatWord(text.replaceAll('{n}', '1'))}`);
  return cells.length > 2 ? [['```', [`#${name}`, ...cells].join(' '), '```'].join('\n')] : [];
}

function typePage(type: ObjectType): string[] {
  const topics = TOPICS.filter(([, , types]) => types.split(' ').includes(type.name));
  const links = topics.map(([title, link]) => `[${title}](../${link})`).join(' and ');
  const picture = `![${type.name}${CONTROLS.includes(type) ? ', advanced and standard' : ''}](${fileOf(type)}.svg)`;
  return [
    `# ${titleOf(type)}`,
    prose(type.help) + (links && ` See ${links}.`),
    ...(type.template ? [picture, ...exampleOf(type)] : []),
    ...ownSection(type),
    commonSentence(type),
    ...propertiesOf(type).flatMap(sheetSection),
    ...(type.list
      ? [
          `## $${type.name}`,
          'The definition, with the objects below it.',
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
        linkTo(type),
        prose(type.help),
        type.template ? `![${type.name}](${fileOf(type)}.svg)` : '',
      ]),
    );
  return [
    '# Objects',
    'The example `gallery` shows each of them running. What most of them share is under [common properties](common.md).',
    "## EPAM's objects",
    list(undefined),
    "## Panelwright's own objects",
    'EPAM does not know these. [The export](../epam.md) turns the drawn ones into pictures.',
    list('Panelwright'),
    '## The atvise controls',
    "EPAM does not know these. They follow the parameters of atvise's manual, and take their colours and fonts from their options, not from inherited cells.",
    list('atvise'),
  ];
}

function commonPage(): string[] {
  return [
    '# Common properties',
    'Every object has X, Y, DX and DY: numbers, or variables. Its page says which of the following it has.',
    ...CATEGORIES.flatMap((category) => {
      const properties = COMMON.filter((one) => one.category === category);
      return properties.length > 0 ? [`## ${category}`, propertyTable(properties)] : [];
    }),
    '## Every atvise control',
    propertyTable(OF_CONTROLS),
    '## Global colours',
    'The controls take their default colours from these names. A row of the Globals sheet replaces one.',
    table(
      ['Name', 'Default'],
      Object.entries(GLOBAL_COLORS).map((entry) => entry.map(code)),
    ),
    '## The sheet of a list',
    keyTable(OF_LISTS),
  ];
}

/** Every file of the object reference, by its name. */
export function objectFiles(): Map<string, string> {
  const markdown = (blocks: readonly string[]): string => `${[GENERATED, ...blocks].join('\n\n')}\n`;
  const files = new Map([
    ['README.md', markdown(indexPage())],
    ['common.md', markdown(commonPage())],
  ]);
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
