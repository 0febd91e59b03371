import type { Frame } from '../../paint/frame.ts';
import type { Live, Look } from '../kit/object-type.ts';
import { rowsOf } from './layout.ts';
import type { ShownTable, Table, TableRow } from './model.ts';

/** Of a longer list, `text` and `spoken` have only the rows in view. */
const MAX_TOLD_ROWS = 100;

export interface TableLook extends Frame, Look {
  readonly backcolor: Frame['backcolor'];
  readonly table: ShownTable;
  readonly isLocked: boolean;
  readonly isFocused: boolean;
  readonly pressedKey: string | undefined;
}

export function textOfRow({ columns }: Pick<Table, 'columns'>, row: TableRow): string {
  return row.text ?? columns.flatMap(({ index }) => row.cells[index] || []).join(', ');
}

/** Its value is the number of rows. */
export function showTable(table: Table, frame: Frame, live: Live): TableLook {
  const { model, scroll, maxScroll } = table;
  const { count, summary, isDoubtful = false } = model;
  const told = model.tellsAllRows || count <= MAX_TOLD_ROWS ? rowsOf(model, 0, count) : table.shown;
  const note = model.note ? [model.note] : [];
  const softKeys = [...table.keys, ...table.filters];
  const spoken = told.map(
    ({ index, row }) => `${index === model.selected ? 'Selected, ' : ''}${row.spoken ?? textOfRow(table, row)}`,
  );
  const { itemAt: _itemAt, rowOf: _rowOf, ...plain } = model;
  return {
    ...frame,
    table: { ...table, model: plain },
    softKeys,
    isLocked: !live.enabled,
    isFocused: live.focused,
    pressedKey: softKeys.find(({ id }) => id === live.dragged)?.id,
    text: [
      ...(isDoubtful || count === 0 ? [summary] : []),
      ...told.map(({ row }) => textOfRow(table, row)),
      ...note,
    ].join('\n'),
    spoken: [summary, ...spoken, ...note].join('\n'),
    textColor: frame.lineColor,
    value: isDoubtful ? undefined : count,
    fill: maxScroll > 0 ? scroll / maxScroll : undefined,
    unusable: isDoubtful,
  };
}
