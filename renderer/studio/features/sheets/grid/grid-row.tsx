// biome-ignore-all lint/a11y: a virtual grid is no table element, and holds the focus for its cells

import { memo, type ReactElement, type ReactNode } from 'react';
import { sameFields } from '#shared/base/same-items.ts';
import { type Layout, ROW_HEIGHT } from './layout.ts';
import type { CellLook, GridModel } from './model.ts';

/** More than a cell can show. */
const SHOWN_CHARACTERS = 300;

/** A column that exists, and the room that those before it, which do not, would take. */
export interface Slot {
  readonly column: number;
  readonly marginLeft: number;
  readonly width: number;
}

export function slotsOf(layout: Layout, columns: readonly number[]): Slot[] {
  return columns.map((column, index) => ({
    column,
    marginLeft: layout.left(column) - layout.left((columns[index - 1] ?? -1) + 1),
    width: layout.width(column),
  }));
}

interface RowProps {
  readonly slots: readonly Slot[];
  readonly gutter: number;
  /** The selected columns; -1 in a row that has none. */
  readonly left: number;
  readonly right: number;
}

export const LetterRow = memo(function LetterRow({
  model,
  slots,
  gutter,
  left,
  right,
}: RowProps & { readonly model: GridModel }): ReactElement {
  return (
    <div className="cells-row cells-letters" role="row" aria-rowindex={1}>
      <div className="cells-number" role="columnheader" aria-colindex={1} data-part style={{ width: gutter }}>
        <span className="cells-unseen">Row</span>
      </div>
      {slots.map(({ column, ...style }) => (
        <div
          key={column}
          className="cells-letter"
          role="columnheader"
          aria-colindex={column + 2}
          data-part
          data-column={column}
          data-chosen={column >= left && column <= right}
          style={style}
        >
          <span className="truncated">{model.columnTitle(column)}</span>
          <span className="cells-grip" data-part="grip" data-column={column} />
        </div>
      ))}
    </div>
  );
});

interface CellRowProps extends RowProps {
  readonly row: number;
  readonly top: number;
  /** One for each slot. */
  readonly looks: readonly CellLook[];
  readonly firstEditable: number;
  readonly isFrozen: boolean;
  readonly isMarked: boolean;
  /** -1 in every other row. */
  readonly activeColumn: number;
  readonly activeId: string;
  /** Lies over the active cell. */
  readonly editor: ReactNode;
}

function sameList<Item extends object>(a: readonly Item[], b: readonly Item[]): boolean {
  return a === b || (a.length === b.length && a.every((item, index) => sameFields(item, b[index])));
}

/** An edit makes the whole model anew, but changes few rows. */
function showsSame({ slots, looks, ...others }: CellRowProps, now: CellRowProps): boolean {
  return (
    sameFields({ ...others, slots: now.slots, looks: now.looks }, now) &&
    sameList(slots, now.slots) &&
    sameList(looks, now.looks)
  );
}

export const CellRow = memo(function CellRow(props: CellRowProps): ReactElement {
  const { slots, looks, left, right, row, isFrozen, isMarked, activeColumn, activeId, editor } = props;
  return (
    <div
      className="cells-row"
      role="row"
      aria-rowindex={row + 2}
      data-frozen={isFrozen}
      data-editing={Boolean(editor)}
      style={isFrozen ? { marginTop: row * ROW_HEIGHT } : { top: props.top }}
    >
      <div
        className="cells-number"
        role="rowheader"
        aria-colindex={1}
        data-part
        data-row={row}
        data-chosen={left >= 0}
        data-marked={isMarked}
        style={{ width: props.gutter }}
      >
        {row + 1}
      </div>
      {slots.map(({ column, ...style }, index) => {
        const { text, note, tone, hasFormula, severity } = looks[index] as CellLook;
        const isActive = column === activeColumn;
        return (
          <div
            key={column}
            id={isActive ? activeId : undefined}
            className={isActive ? 'cells-cell cells-active' : 'cells-cell'}
            role="gridcell"
            aria-colindex={column + 2}
            aria-selected={column >= left && column <= right}
            aria-readonly={column < props.firstEditable || undefined}
            aria-invalid={severity === 'error' || undefined}
            title={note}
            data-part
            data-row={row}
            data-column={column}
            data-tone={tone}
            data-formula={hasFormula}
            data-severity={severity}
            style={style}
          >
            {text !== '' && <span>{text.slice(0, SHOWN_CHARACTERS).replace(/\r?\n/g, ' ↵ ')}</span>}
            {isActive && editor}
          </div>
        );
      })}
    </div>
  );
}, showsSame);
