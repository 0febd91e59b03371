import { nameKey } from '../../base/name-key.ts';
import type { Row, Sheet } from '../../project/document.ts';
import { type Table, tableOf } from '../../project/table.ts';
import { KEY_SHEET_HEADERS, type KeySheetColumn, keyOfRow, type RangeSheetSetting } from '../kit/key-sheet.ts';

/** A sheet of `#Key` rows that defines a VBar or a VMeter. */
export interface RangeSheet extends Table<KeySheetColumn> {
  /** The `#Range<n>` rows, by rising n. */
  readonly ranges: readonly { readonly number: number; readonly row: Row }[];
  /** The row of any other key, given without `#`. */
  rowOf(key: string): Row | undefined;
}

export function rangeSheetOf(sheet: Sheet): RangeSheet {
  const table = tableOf(sheet, KEY_SHEET_HEADERS);
  const ranges = table.rows.flatMap((row) => {
    const [, number] = /^range(\d+)$/.exec(keyOfRow(table, row) ?? '') ?? [];
    return number === undefined ? [] : [{ number: Number(number), row }];
  });
  return {
    ...table,
    ranges: ranges.sort((a, b) => a.number - b.number),
    rowOf: (key) => table.rows.findLast((row) => keyOfRow(table, row) === nameKey(key)),
  };
}

/** Every cell of the sheet other than its ranges. */
export const VBAR_SETTINGS = {
  style: {
    key: 'Style',
    column: 'Parameter1',
    label: 'Style',
    kind: 'choice',
    choices: ['bar', 'bar filled'],
    default: 'bar',
    help: 'All ranges with a needle, or filled up to the value.',
  },
  barWidth: {
    key: 'BarWidth',
    column: 'Parameter1',
    label: 'Bar width',
    kind: 'number',
    help: 'In pixels. Empty: all the room that the scale leaves.',
    isInPixels: true,
  },
  emptyColor: {
    key: 'BarBackColor',
    column: 'Parameter1',
    label: 'Empty colour',
    kind: 'color',
    help: 'The unfilled part of a filled bar.',
  },
  x: {
    key: 'Position',
    column: 'Parameter1',
    label: 'Bar X',
    kind: 'length',
    help: 'From the left of the object, in pixels or per cent of its width.',
    isInPixels: true,
  },
  y: {
    key: 'Position',
    column: 'Parameter2',
    label: 'Bar Y',
    kind: 'length',
    help: 'From the top of the object, in pixels or per cent of its height.',
    isInPixels: true,
  },
  scale: {
    key: 'Values',
    column: 'Parameter1',
    label: 'Scale',
    kind: 'step',
    help: 'A label at each multiple of a number, or the texts of the ranges.',
  },
  scaleSide: {
    key: 'Values',
    column: 'Parameter2',
    label: 'Scale side',
    kind: 'choice',
    choices: ['left', 'right'],
    default: 'left',
    help: 'On a horizontal bar, left is above and right is below.',
  },
  scaleFormat: {
    key: 'Values',
    column: 'Text',
    label: 'Scale format',
    kind: 'format',
    default: '%d',
    help: 'How the numbers of the scale are written.',
  },
  needleWidth: {
    key: 'Needle',
    column: 'Parameter1',
    label: 'Needle',
    kind: 'number',
    help: 'The width of the line at the value, in pixels.',
    isInPixels: true,
  },
  needleColor: {
    key: 'Needle',
    column: 'Parameter2',
    label: 'Needle colour',
    kind: 'color',
    default: 'black',
    help: 'The colour of the line at the value.',
  },
  needleImage: {
    key: 'Needle',
    column: 'Text',
    label: 'Needle image',
    kind: 'image',
    help: 'An image that stands at the value in place of the line.',
  },
  separatorWidth: {
    key: 'Separator',
    column: 'Parameter1',
    label: 'Separator',
    kind: 'number',
    help: 'The width of the lines between ranges, in pixels.',
    isInPixels: true,
  },
  separatorColor: {
    key: 'Separator',
    column: 'Parameter2',
    label: 'Separator colour',
    kind: 'color',
    default: 'black',
    help: 'The colour of the lines between ranges.',
  },
  separatorLength: {
    key: 'Width',
    column: 'Parameter1',
    label: 'Separator length',
    kind: 'length',
    help: 'In pixels or per cent of the object. Empty: as wide as the bar.',
    isInPixels: true,
  },
  outlineWidth: {
    key: 'Border',
    column: 'Parameter1',
    label: 'Outline',
    kind: 'number',
    help: 'The width of the frame around the bar, in pixels.',
    isInPixels: true,
  },
  outlineColor: {
    key: 'Border',
    column: 'Parameter2',
    label: 'Outline colour',
    kind: 'color',
    default: 'black',
    help: 'The colour of the frame around the bar.',
  },
} as const satisfies Record<string, RangeSheetSetting>;
