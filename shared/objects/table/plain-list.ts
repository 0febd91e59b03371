import type { Clock } from '../../base/clock.ts';
import { formatValue } from '../../paint/number-format.ts';
import { formatTime, localTime, TIME_FORMAT } from '../../paint/time-format.ts';
import * as common from '../kit/common-properties.ts';
import type { Live } from '../kit/object-type.ts';
import { phrase } from '../kit/phrase.ts';
import { applyTableSheet, type ColumnDefinition, type TableDefinition } from './definition.ts';
import type { TableModel } from './model.ts';

// For a list whose columns are plain fields of its items, and which works with or without a table sheet.

export const PLAIN_LIST_CELLS = {
  DX: '560',
  DY: '220',
  Font: 'Arial12.FNT',
  Color: 'black',
  Backcolor: 'white',
  Format: 'Border=Standard',
};

export const plainListLook = {
  font: common.font,
  color: common.color('Text colour', 'The colour of the text and the rules.'),
  backcolor: common.backcolor(),
  border: common.border,
};

/** The columns of the sheet, or else `usual` under a header. `titles` are among the type's `words`. */
export function plainColumns<Id extends string>(
  sheet: TableDefinition<Id> | undefined,
  live: Live,
  own: { readonly titles: Readonly<Record<Id, string>>; readonly usual: readonly Id[]; readonly flexible: Id },
): Pick<TableModel<unknown>, 'columns' | 'style'> & { readonly defined: readonly ColumnDefinition<Id>[] } {
  const definition: TableDefinition<Id> = sheet ?? {
    columns: own.usual.map((id) => ({ id, format: '', width: 'auto', title: '', align: 'left', options: [] })),
    style: {},
    colors: { header: undefined, headerBack: undefined, grid: undefined },
  };
  const applied = applyTableSheet(definition, live, ({ id }) => ({
    title: phrase(live, own.titles[id]),
    isFlexible: id === own.flexible,
  }));
  return { ...applied, defined: definition.columns };
}

export function plainCell(format: string, value: string | number): string {
  return format === '' ? String(value) : formatValue(format, value);
}

/** In the panel's local time. A DT counts seconds. */
export function timeCell(
  format: string,
  time: number | undefined,
  clock: Pick<Clock, 'zoneOffset'>,
  { locale }: Live,
): string {
  if (time === undefined) return '';
  const local = localTime(clock, time);
  return format === ''
    ? formatTime(`${locale.dateFormat} ${TIME_FORMAT}`, local)
    : formatValue(format, Math.floor(local / 1000));
}
