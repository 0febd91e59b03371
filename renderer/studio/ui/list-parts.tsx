import { useVirtualizer } from '@tanstack/react-virtual';
import { Search } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, type ReactNode, useLayoutEffect, useRef } from 'react';
import './watch-table.css';
import './list-parts.css';

const ROW_HEIGHT = 24;

interface RowListProps<Row> {
  readonly label: string;
  readonly headings: readonly string[];
  /** As `grid-template-columns`. */
  readonly columns: string;
  readonly rows: readonly Row[];
  /** Shown when there is no row. */
  readonly empty: string;
  readonly selected?: Row | undefined;
  /** Keeps the last row in view, until the user scrolls away from it. */
  readonly follows?: boolean;
  keyOf(row: Row): string | number;
  cellsOf(row: Row): readonly ReactNode[];
  onSelect?(row: Row): void;
}

/** A table of which only the rows in view exist. */
export function RowList<Row>(props: RowListProps<Row>): ReactElement {
  const { label, headings, columns, rows, empty, selected, follows, keyOf, cellsOf, onSelect } = props;
  const scroller = useRef<HTMLDivElement>(null);
  const isAtEnd = useRef(true);
  const virtual = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 4,
    paddingStart: ROW_HEIGHT,
    scrollPaddingStart: ROW_HEIGHT,
  });
  useLayoutEffect(() => {
    if (follows && isAtEnd.current && rows.length > 0)
      scroller.current?.scrollTo({ top: scroller.current.scrollHeight });
  }, [follows, rows]);

  const selectedKey = selected === undefined ? undefined : keyOf(selected);
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!onSelect || !step) return;
    event.preventDefault();
    const index = rows.findIndex((row) => keyOf(row) === selectedKey) + step;
    const row = rows[index];
    if (row === undefined) return;
    onSelect(row);
    virtual.scrollToIndex(index);
  };

  return (
    <div
      className="row-list"
      ref={scroller}
      onScroll={({ currentTarget: { scrollTop, scrollHeight, clientHeight } }) => {
        isAtEnd.current = scrollHeight - scrollTop - clientHeight < ROW_HEIGHT;
      }}
    >
      <table
        className="watch-table"
        aria-label={label}
        aria-rowcount={rows.length + 1}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys scroll it and choose a row
        tabIndex={0}
        style={{ height: virtual.getTotalSize() }}
        onKeyDown={onKeyDown}
      >
        <thead>
          <tr style={{ gridTemplateColumns: columns }}>
            {headings.map((heading) => (
              <th key={heading}>{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {virtual.getVirtualItems().map(({ index, start }) => {
            const row = rows[index];
            return (
              row !== undefined && (
                <tr
                  key={keyOf(row)}
                  aria-current={keyOf(row) === selectedKey || undefined}
                  style={{ gridTemplateColumns: columns, top: start }}
                  onClick={() => onSelect?.(row)}
                >
                  {cellsOf(row).map((cell, column) => (
                    <td key={headings[column]} title={typeof cell === 'string' ? cell : undefined}>
                      {cell}
                    </td>
                  ))}
                </tr>
              )
            );
          })}
        </tbody>
      </table>
      {rows.length === 0 && <p className="watch-empty">{empty}</p>}
    </div>
  );
}

interface FilterProps {
  readonly label: string;
  readonly value: string;
  onChange(text: string): void;
}

export function ListFilter({ label, value, onChange }: FilterProps): ReactElement {
  return (
    <label className="watch-filter list-filter">
      <Search size={13} aria-hidden />
      <input
        placeholder={label}
        aria-label={label}
        spellCheck={false}
        value={value}
        onChange={({ target }) => onChange(target.value)}
      />
    </label>
  );
}

export function Failure({ children }: { readonly children: string }): ReactElement {
  return (
    <span className="list-failure" title={children}>
      {children}
    </span>
  );
}
