import * as losses from '../../base/losses.ts';
import { nameKey } from '../../base/name-key.ts';
import { atOrigin } from '../../paint/geometry.ts';
import { cellOf } from '../../project/document.ts';
import { defineForm, ownRow, type Rewriting } from '../kit/epam-form.ts';
import { tableSheetOf } from '../table/sheet-rows.ts';
import { SHEET_TIME_FORMAT } from './columns.ts';
import type { AlarmListProps } from './properties.ts';

const EPAM_COLUMNS = ['AlarmNo', 'AlarmOn', 'AlarmOff', 'AlarmQuit', 'AlarmText'].map(nameKey);

/** EPAM's list needs a sheet, and knows five columns. */
function sheetFor(object: Rewriting<AlarmListProps>): string {
  const { sheet, props, cells, name } = object;
  if (sheet) {
    const { columns, indexOf } = tableSheetOf(sheet);
    const column = indexOf('ID');
    const ours = columns.filter((row) => !EPAM_COLUMNS.includes(nameKey(cellOf(row, column))));
    for (const row of ours) object.lose({ row, column }, losses.listColumn({ name: cellOf(row, column) }));
    object.amendSheet(sheet.rows.filter((row) => !ours.includes(row)).map((row) => row.cells));
    return cells.Text;
  }
  const times = props.isHistory ? ['AlarmOff', 'AlarmQuit'] : [];
  return object.addSheet(name, [
    ['Tag', 'Value'],
    ['#Header:Height', props.hasHeader && !props.isBanner ? '-1' : '0'],
    ['#Column', 'AlarmOn', SHEET_TIME_FORMAT],
    ['#Column', 'AlarmText', '%s'],
    ...times.map((id) => ['#Column', id, SHEET_TIME_FORMAT]),
  ]);
}

export const alarmListForm = defineForm<AlarmListProps>((object) => {
  const { props, cells, size, type } = object;
  const list = ownRow(object, { Text: sheetFor(object), Action: '' }, ['Header', 'Acknowledge', 'Banner']);
  if (props.isBanner) {
    object.lose('Option', losses.banner());
    const touch = { Format: 'Invisible', Action: cells.Action };
    return [list, { type: 'Button', box: atOrigin(size), cells: touch }];
  }
  if (!props.acknowledges) object.lock('Option', losses.displayOnly({ option: 'Acknowledge=no' }));
  else if (!props.isHistory) object.lose('Object', losses.listKeys({ type: type.name }));
  return [list];
});
