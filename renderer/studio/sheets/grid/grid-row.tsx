// biome-ignore-all lint/a11y: a virtual grid is no table element, and holds the focus for its cells
import type { ReactElement, ReactNode } from 'react';
import { type Layout, ROW_HEIGHT } from './layout.ts';
import type { GridModel } from './model.ts';
import { holds, type Range, type Spot } from './range.ts';

/** More than a cell can show. */
const SHOWN_CHARACTERS = 300;

export interface RowProps {
  readonly model: GridModel;
  readonly layout: Layout;
  readonly columns: readonly number[];
  readonly range: Range;
}

export function LetterRow({ model, layout, columns, range }: RowProps): ReactElement {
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
          data-chosen={column >= range.left && column <= range.right}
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
  readonly active: Spot;
  readonly activeId: string;
  /** Lies over the active cell. */
  readonly editor: ReactNode;
}

export function CellRow({ model, layout, columns, range, row, active, activeId, editor }: CellRowProps): ReactElement {
  const isFrozen = row === model.frozenRow;
  return (
    <div
      className="cells-row"
      role="row"
      aria-rowindex={row + 2}
      data-frozen={isFrozen}
      style={isFrozen ? { marginTop: row * ROW_HEIGHT } : { top: layout.top(row) }}
    >
      <div
        className="cells-number"
        role="rowheader"
        aria-colindex={1}
        data-part
        data-row={row}
        data-chosen={row >= range.top && row <= range.bottom}
        data-marked={model.isRowMarked?.(row)}
        style={{ width: layout.gutter }}
      >
        {row + 1}
      </div>
      {columns.map((column) => {
        const { text, note, tone, hasFormula, severity } = model.look({ row, column });
        const isActive = row === active.row && column === active.column;
        return (
          <div
            key={column}
            id={isActive ? activeId : undefined}
            className="cells-cell"
            role="gridcell"
            aria-colindex={column + 2}
            aria-selected={holds(range, { row, column })}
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
}
