import { useVirtualizer } from '@tanstack/react-virtual';
import {
  ArrowRightLeft,
  ArrowUpDown,
  type LucideIcon,
  Minus,
  Move,
  Pencil,
  Plus,
  Scaling,
  TriangleAlert,
} from 'lucide-react';
import { type KeyboardEvent, type ReactElement, useId, useMemo, useState } from 'react';
import type { Change, ChangeKind } from '#shared/diff/change.ts';
import { indexAfterKey } from '../ui/list-keys.ts';
import './changes.css';

const ROW_HEIGHT = 26;
const ICONS: Readonly<Record<ChangeKind, LucideIcon>> = {
  added: Plus,
  removed: Minus,
  renamed: Pencil,
  changed: Pencil,
  moved: Move,
  resized: Scaling,
  reordered: ArrowUpDown,
  relocated: ArrowRightLeft,
};

interface ChangeListProps {
  readonly label: string;
  readonly changes: readonly Change[];
  /** Changes to these rows and sheets are marked, and come first. */
  readonly clashes?: ReadonlySet<string>;
  onPick?(change: Change): void;
}

function clashesIn(clashes: ChangeListProps['clashes'], { rowId = '', sheetId }: Change): boolean {
  return clashes !== undefined && (clashes.has(rowId) || clashes.has(sheetId));
}

export function ChangeList({ label, changes: given, clashes, onPick }: ChangeListProps): ReactElement {
  const id = useId();
  const [scroller, setScroller] = useState<HTMLDivElement | null>(null);
  const [current, setCurrent] = useState(-1);
  const changes = useMemo(
    () => given.toSorted((a, b) => Number(clashesIn(clashes, b)) - Number(clashesIn(clashes, a))),
    [given, clashes],
  );
  const rows = useVirtualizer({
    count: changes.length,
    getScrollElement: () => scroller,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
  });
  if (changes.length === 0) return <p className="change-list change-list-empty">No cell has changed.</p>;

  const pick = (index: number): void => {
    setCurrent(index);
    if (changes[index]) onPick?.(changes[index]);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const index = event.key === 'Enter' ? current : indexAfterKey(event, current, changes.length);
    if (index === undefined || index < 0) return;
    pick(index);
    rows.scrollToIndex(index);
  };

  return (
    <div
      ref={setScroller}
      className="change-list"
      role="listbox"
      aria-label={label}
      aria-activedescendant={changes[current] && `${id}-${current}`}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <div style={{ position: 'relative', height: rows.getTotalSize() }}>
        {rows.getVirtualItems().map(({ index, start }) => {
          const change = changes[index] as Change;
          const isClash = clashesIn(clashes, change);
          const Icon = ICONS[change.kind];
          return (
            // biome-ignore lint/a11y: the list holds the focus and takes the keys
            <div
              key={index}
              ref={rows.measureElement}
              data-index={index}
              id={`${id}-${index}`}
              className="change-row"
              role="option"
              aria-selected={index === current}
              data-kind={change.kind}
              style={{ top: start }}
              onClick={() => pick(index)}
            >
              <Icon size={14} strokeWidth={1.75} aria-hidden />
              <span>{change.text}</span>
              {isClash && (
                <TriangleAlert className="change-clash" size={14} role="img" aria-hidden={false} aria-label="Clashes" />
              )}
            </div>
          );
        })}
      </div>
    </div>
  );
}
