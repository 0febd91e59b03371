import * as messages from '../../base/messages.ts';
import { nameKey } from '../../base/name-key.ts';
import { TRANSPARENT } from '../../paint/color.ts';
import { parseFormat } from '../../paint/number-format.ts';
import { parseNumber, parsePercent } from '../../text/numbers.ts';
import { closest } from '../../text/suggest.ts';
import { keyOfRow, type RangeSheetSetting } from '../kit/key-sheet.ts';
import type { ColorSource, Property, ReadContext } from '../kit/property.ts';
import { type RangeSheet, rangeSheetOf, type VBAR_SETTINGS } from './range-sheet.ts';
import { type Range, readRanges } from './ranges.ts';
import { rangeSideSheet } from './side-sheet.ts';

export interface Length {
  readonly amount: number;
  readonly percent: boolean;
}

export interface Line<Paint = ColorSource> {
  readonly width: number;
  readonly color: Paint;
}

/** What the sheets of a VBar and a VMeter have in common. */
export interface RangeDefinition {
  readonly table: RangeSheet;
  readonly ranges: readonly Range[];
  readonly filled: boolean;
  readonly emptyColor: ColorSource;
  readonly barWidth: number | undefined;
  readonly scale: number | 'ranges' | undefined;
  /** Right of a bar or below it, or outside an arc. */
  readonly scaleAfter: boolean;
  readonly scaleFormat: string;
  readonly needle: Line;
  readonly needleImage: string;
  readonly separator: Line;
  readonly separatorLength: Length | undefined;
  readonly outline: Line;
}

/** A bar that is not filled has only its needle to show the value, so it gets one even if the sheet names none. */
const FALLBACK_NEEDLE_WIDTH = 2;

/** Reads the settings that only one of the two types has. */
interface SettingReaders {
  length(setting: RangeSheetSetting): Length | undefined;
  image(setting: RangeSheetSetting): string;
}

/** The second choice of `style` is the filled one, and that of `scaleSide` is `scaleAfter`. */
type Settings = Readonly<Record<Exclude<keyof typeof VBAR_SETTINGS, 'x' | 'y'>, RangeSheetSetting>>;

export function definitionProperty<Own>(
  typeName: string,
  settings: Settings,
  readOwn: (readers: SettingReaders) => Own,
): Property<(RangeDefinition & Own) | undefined> {
  return {
    label: 'Sheet',
    column: 'Text',
    category: 'Ranges',
    help: 'The sheet that defines the ranges, the scale and the needle.',
    editor: { kind: 'sheet', sheet: rangeSideSheet(Object.values(settings)) },
    read(text, context) {
      const sheet = context.sheet(text);
      if (!sheet) return undefined;
      const table = rangeSheetOf(sheet);
      checkRows(table, context, typeName, settings);
      return readDefinition(table, context, settings, readOwn);
    },
  };
}

function readDefinition<Own>(
  table: RangeSheet,
  context: ReadContext,
  settings: Settings,
  readOwn: (readers: SettingReaders) => Own,
): RangeDefinition & Own {
  const read = <T>(
    setting: RangeSheetSetting,
    expected: string,
    parse: (text: string, cell: ReadContext) => T | undefined,
  ): T | undefined => {
    const row = table.rowOf(setting.key);
    const text = table.cell(row, setting.column).trim() || (setting.default ?? '');
    if (text === '') return undefined;
    const cell = context.at(table.sheet, row, table.columns[setting.column]);
    const value = parse(text, cell);
    if (value === undefined)
      cell.error(messages.badRangeSetting({ column: setting.column, key: setting.key, expected, text }));
    return value;
  };
  const pixels = (setting: RangeSheetSetting): number | undefined => read(setting, 'a number of pixels', parseAmount);
  const length = (setting: RangeSheetSetting): Length | undefined =>
    read(setting, 'a number of pixels or a percentage', parseLength);
  const color = (setting: RangeSheetSetting): ColorSource =>
    read(setting, 'a colour', (text, cell) => cell.color(text) ?? TRANSPARENT) ?? TRANSPARENT;
  const choice = (setting: RangeSheetSetting): string | undefined =>
    read(setting, setting.choices?.join(' or ') ?? '', (text) =>
      setting.choices?.find((word) => word === nameKey(text).replace(/\s+/g, ' ')),
    );
  const image = (setting: RangeSheetSetting): string =>
    read(setting, 'an image', (name, cell) => {
      cell.image(name);
      return name;
    }) ?? '';

  const filled = choice(settings.style) === settings.style.choices?.[1];
  const separatorLength = length(settings.separatorLength);
  return {
    ...readOwn({ length, image }),
    table,
    ranges: readRanges(table, context),
    filled,
    emptyColor: color(settings.emptyColor),
    barWidth: pixels(settings.barWidth) || undefined,
    scale:
      read(settings.scale, 'a step or the word Range', (text) =>
        /^#?range$/i.test(text) ? 'ranges' : parseAmount(text),
      ) || undefined,
    scaleAfter: choice(settings.scaleSide) === settings.scaleSide.choices?.[1],
    scaleFormat:
      read(settings.scaleFormat, 'a format such as %d', (text) => (parseFormat(text) ? text : undefined)) ?? '%d',
    needle: {
      width: pixels(settings.needleWidth) ?? (filled ? 0 : FALLBACK_NEEDLE_WIDTH),
      color: color(settings.needleColor),
    },
    needleImage: image(settings.needleImage),
    separator: { width: pixels(settings.separatorWidth) ?? 0, color: color(settings.separatorColor) },
    separatorLength: separatorLength?.amount ? separatorLength : undefined,
    outline: { width: pixels(settings.outlineWidth) ?? 0, color: color(settings.outlineColor) },
  };
}

export function pixelsOf(length: Length | undefined, whole: number): number | undefined {
  return length && Math.round(length.percent ? (whole * length.amount) / 100 : length.amount);
}

function parseAmount(text: string): number | undefined {
  const amount = parseNumber(text);
  return amount !== undefined && amount >= 0 ? amount : undefined;
}

function parseLength(text: string): Length | undefined {
  const percent = parsePercent(text);
  const amount = percent ?? parseNumber(text);
  return amount === undefined || amount < 0 ? undefined : { amount, percent: percent !== undefined };
}

function checkRows(table: RangeSheet, context: ReadContext, typeName: string, settings: Settings): void {
  const knownKeys = [...new Set(Object.values(settings).map((setting) => `#${setting.key}`))];
  for (const row of table.rows) {
    const key = keyOfRow(table, row);
    if (key === undefined) continue;
    if (!/^range\d+$/.test(key) && !knownKeys.some((known) => nameKey(known) === `#${key}`)) {
      const typed = table.cell(row, 'Option').trim();
      context
        .at(table.sheet, row, table.columns.Option)
        .warn(messages.unknownRangeKey({ typed, typeName }, closest(typed, knownKeys)));
    }
    for (const [column, note] of Object.entries(row.notes ?? {})) {
      if (!note.percent) continue;
      const shown = row.cells[Number(column)];
      context.at(table.sheet, row, Number(column)).warn(messages.percentAsNumber({ shown }));
    }
  }
}
