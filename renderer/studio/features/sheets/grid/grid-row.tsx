// biome-ignore-all lint/a11y: a virtual grid is no table element, and holds the focus for its cells
import { memo, type ReactElement, type ReactNode } from 'react';
import { type Layout, ROW_HEIGHT } from './layout.ts';
import type { GridModel } from './model.ts';

/** More than a cell can show. */
const SHOWN_CHARACTERS = 300;

interface RowProps {
  readonly model: GridModel;
  readonly layout: Layout;
  readonly columns: readonly number[];
  /** The selected columns; -1 in a row that has none. */
  readonly left: number;
  readonly right: number;
}

export function LetterRow({ model, layout, columns, left, right }: RowProps): ReactElement {
  return (
    <div className="cells-row cells-letters" role="row" aria-rowindex={1}>
      <div className="cells-number" role="columnheader" aria-colindex={1} data-part style={{ width: layout.gutter }}>
        <span className="cells-unseen">Row</span>
      </div>
      {columns.map((column) => (
        <div
          key={column}
          className="cells-letter"
          role="columnheader"
          aria-colindex={column + 2}
          data-part
          data-column={column}
          data-chosen={column >= left && column <= right}
          style={{ left: layout.left(column), width: layout.width(column) }}
        >
          <span className="truncated">{model.columnTitle(column)}</span>
          <span className="cells-grip" data-part="grip" data-column={column} />
        </div>
      ))}
    </div>
  );
}

interface CellRowProps extends RowProps {
  readonly row: number;
  readonly isMarked: boolean;
  /** -1 in every other row. */
  readonly activeColumn: number;
  readonly activeId: string;
  /** Lies over the active cell. */
  readonly editor: ReactNode;
}

export const CellRow = memo(function CellRow(props: CellRowProps): ReactElement {
  const { model, layout, columns, left, right, row, isMarked, activeColumn, activeId, editor } = props;
  const isFrozen = row === model.frozenRow;
  return (
    <div
      className="cells-row"
      role="row"
      aria-rowindex={row + 2}
      data-frozen={isFrozen}
      data-editing={Boolean(editor)}
      style={isFrozen ? { marginTop: row * ROW_HEIGHT } : { top: layout.top(row) }}
    >
      <div
        className="cells-number"
        role="rowheader"
        aria-colindex={1}
        data-part
        data-row={row}
        data-chosen={left >= 0}
        data-marked={isMarked}
        style={{ width: layout.gutter }}
      >
        {row + 1}
      </div>
      {columns.map((column) => {
        const { text, note, tone, hasFormula, severity } = model.look({ row, column });
        const isActive = column === activeColumn;
        return (
          <div
            key={column}
            id={isActive ? activeId : undefined}
            className="cells-cell"
            role="gridcell"
            aria-colindex={column + 2}
            aria-selected={column >= left && column <= right}
            aria-readonly={column < model.firstEditable || undefined}
            aria-invalid={severity === 'error' || undefined}
            title={note}
            data-part
            data-row={row}
            data-column={column}
            data-active={isActive}
            data-tone={tone}
            data-formula={hasFormula}
            data-severity={severity}
            style={{ left: layout.left(column), width: layout.width(column) }}
          >
            <span>{text.slice(0, SHOWN_CHARACTERS).replace(/\r?\n/g, ' ↵ ')}</span>
            {isActive && editor}
          </div>
        );
      })}
    </div>
  );
});
