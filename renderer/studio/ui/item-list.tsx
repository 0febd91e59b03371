import { useVirtualizer } from '@tanstack/react-virtual';
import { type KeyboardEvent, type ReactElement, type ReactNode, useEffect, useId, useState } from 'react';
import { indexAfterKey } from './list-keys.ts';
import './item-list.css';

const ROW_HEIGHT = 26;

interface ItemListProps<Item> {
  readonly className: string;
  readonly label: string;
  readonly items: readonly Item[];
  /** The index of the item that is kept in view, or -1. */
  readonly current: number;
  rowProps(item: Item): { readonly className: string; readonly [data: `data-${string}`]: string };
  children(item: Item, index: number): ReactNode;
  /** By the arrow keys. */
  onMove(index: number): void;
  /** By a click or Enter. */
  onPick(index: number): void;
}

/** A list box with rows of any height, of which only those in view exist. */
export function ItemList<Item>(props: ItemListProps<Item>): ReactElement {
  const { className, label, items, current, rowProps, children, onMove, onPick } = props;
  const id = useId();
  const [scroller, setScroller] = useState<HTMLDivElement | null>(null);
  const rows = useVirtualizer({
    count: items.length,
    getScrollElement: () => scroller,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
  });
  useEffect(() => {
    if (scroller && current >= 0) rows.scrollToIndex(current);
  }, [scroller, current, rows]);

  const onKeyDown = (event: KeyboardEvent): void => {
    // A row's menu is elsewhere in the page, but its keys pass through here.
    if (event.target !== event.currentTarget) return;
    if (event.key === 'Enter' && current >= 0) {
      event.preventDefault();
      onPick(current);
    }
    const index = indexAfterKey(event, current, items.length);
    if (index !== undefined) onMove(index);
  };

  const shown = rows.getVirtualItems();
  return (
    <div
      ref={setScroller}
      className={`item-list ${className}`}
      role="listbox"
      aria-label={label}
      aria-activedescendant={shown.some(({ index }) => index === current) ? `${id}-${current}` : undefined}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <div style={{ position: 'relative', height: rows.getTotalSize() }}>
        {shown.map(({ index, start }) => {
          const item = items[index] as Item;
          const own = rowProps(item);
          return (
            // biome-ignore lint/a11y: the list holds the focus and takes the keys
            <div
              key={index}
              {...own}
              ref={rows.measureElement}
              data-index={index}
              id={`${id}-${index}`}
              className={`item-list-row ${own.className}`}
              role="option"
              aria-selected={index === current}
              aria-posinset={index + 1}
              aria-setsize={items.length}
              style={{ top: start }}
              onClick={() => onPick(index)}
            >
              {children(item, index)}
            </div>
          );
        })}
      </div>
    </div>
  );
}
