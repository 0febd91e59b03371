import { TRANSPARENT } from '../../paint/color.ts';
import { parseFormat } from '../../paint/number-format.ts';
import { nameKey } from '../../project/document.ts';
import { parseNumber, parsePercent } from '../../text/numbers.ts';
import { suggestion } from '../../text/suggest.ts';
import type { ColorSource, Property, ReadContext } from '../property.ts';
import { keyOfRow, type RangeSheet, type RangeSheetSetting, rangeSheetOf, VBAR_SETTINGS } from './range-sheet.ts';
import { type Range, readRanges } from './ranges.ts';

export interface Length {
  readonly amount: number;
  readonly percent: boolean;
}

export interface Line<Paint = ColorSource> {
  readonly width: number;
  readonly color: Paint;
}

/** A VBar's sheet, read. */
export interface VBarDefinition {
  readonly table: RangeSheet;
  readonly ranges: readonly Range[];
  readonly filled: boolean;
  readonly emptyColor: ColorSource;
  readonly barWidth: number | undefined;
  readonly x: Length | undefined;
  readonly y: Length | undefined;
  readonly scale: number | 'ranges' | undefined;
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

export const definition: Property<VBarDefinition | undefined> = {
  label: 'Sheet',
  column: 'Text',
  category: 'Ranges',
  help: 'The sheet that defines the ranges, the scale and the needle.',
  editor: { kind: 'rangeSheet' },
  read(text, context) {
    const sheet = context.sheet(text);
    return sheet && readDefinition(rangeSheetOf(sheet), context);
  },
};

function readDefinition(table: RangeSheet, context: ReadContext): VBarDefinition {
  checkRows(table, context);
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
      cell.error('bad-setting', `${setting.column} of #${setting.key} is ${expected}, not "${text}".`);
    return value;
  };
  const pixels = (setting: RangeSheetSetting): number | undefined => read(setting, 'a number of pixels', parseAmount);
  const length = (setting: RangeSheetSetting): Length | undefined =>
    read(setting, 'a number of pixels or a percentage', parseLength);
  const color = (setting: RangeSheetSetting): ColorSource =>
    read(setting, 'a colour', (text, cell) => cell.color(text) ?? TRANSPARENT) ?? TRANSPARENT;
  const choice = (setting: RangeSheetSetting & { choices: readonly string[] }): string | undefined =>
    read(setting, setting.choices.join(' or '), (text) =>
      setting.choices.find((word) => word === nameKey(text).replace(/\s+/g, ' ')),
    );

  const filled = choice(VBAR_SETTINGS.style) === 'bar filled';
  const separatorLength = length(VBAR_SETTINGS.separatorLength);
  return {
    table,
    ranges: readRanges(table, context),
    filled,
    emptyColor: color(VBAR_SETTINGS.emptyColor),
    barWidth: pixels(VBAR_SETTINGS.barWidth) || undefined,
    x: length(VBAR_SETTINGS.x),
    y: length(VBAR_SETTINGS.y),
    scale:
      read(VBAR_SETTINGS.scale, 'a step or the word Range', (text) =>
        /^#?range$/i.test(text) ? 'ranges' : parseAmount(text),
      ) || undefined,
    scaleAfter: choice(VBAR_SETTINGS.scaleSide) === 'right',
    scaleFormat:
      read(VBAR_SETTINGS.scaleFormat, 'a format such as %d', (text) => (parseFormat(text) ? text : undefined)) ?? '%d',
    needle: {
      width: pixels(VBAR_SETTINGS.needleWidth) ?? (filled ? 0 : FALLBACK_NEEDLE_WIDTH),
      color: color(VBAR_SETTINGS.needleColor),
    },
    needleImage:
      read(VBAR_SETTINGS.needleImage, 'an image', (name, cell) => {
        cell.image(name);
        return name;
      }) ?? '',
    separator: { width: pixels(VBAR_SETTINGS.separatorWidth) ?? 0, color: color(VBAR_SETTINGS.separatorColor) },
    separatorLength: separatorLength?.amount ? separatorLength : undefined,
    outline: { width: pixels(VBAR_SETTINGS.outlineWidth) ?? 0, color: color(VBAR_SETTINGS.outlineColor) },
  };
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

const KNOWN_KEYS = [...new Set(Object.values(VBAR_SETTINGS).map((setting) => `#${setting.key}`))];

function checkRows(table: RangeSheet, context: ReadContext): void {
  for (const row of table.rows) {
    const key = keyOfRow(table, row);
    if (key === undefined) continue;
    if (!/^range\d+$/.test(key) && !KNOWN_KEYS.some((known) => nameKey(known) === `#${key}`)) {
      const typed = table.cell(row, 'Option').trim();
      context
        .at(table.sheet, row, table.columns.Option)
        .warn('unknown-option', `${typed} is kept, but a VBar does not use it.${suggestion(typed, KNOWN_KEYS)}`);
    }
    for (const [column, note] of Object.entries(row.notes ?? {})) {
      if (!note.percent) continue;
      const shown = row.cells[Number(column)];
      context
        .at(table.sheet, row, Number(column))
        .warn(
          'percent-as-number',
          `Excel stores ${shown} here as a fraction, which is what EPAM would read. Type '${shown} to make it text.`,
        );
    }
  }
}
