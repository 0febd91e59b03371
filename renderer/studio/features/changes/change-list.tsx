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
import { type ReactElement, useMemo, useState } from 'react';
import type { Change, ChangeKind } from '#shared/diff/change.ts';
import { ItemList } from '../../ui/item-list.tsx';
import './changes.css';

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
  const [current, setCurrent] = useState(-1);
  const changes = useMemo(
    () => given.toSorted((a, b) => Number(clashesIn(clashes, b)) - Number(clashesIn(clashes, a))),
    [given, clashes],
  );
  if (changes.length === 0) return <p className="change-list change-list-empty">No cell has changed.</p>;

  const pick = (index: number): void => {
    setCurrent(index);
    if (changes[index]) onPick?.(changes[index]);
  };
  return (
    <ItemList
      className="change-list"
      label={label}
      items={changes}
      current={current}
      rowProps={({ kind }) => ({ className: 'change-row', 'data-kind': kind })}
      onMove={pick}
      onPick={pick}
    >
      {(change) => {
        const Icon = ICONS[change.kind];
        return (
          <>
            <Icon size={14} strokeWidth={1.75} aria-hidden />
            <span>{change.text}</span>
            {clashesIn(clashes, change) && (
              <TriangleAlert className="change-clash" size={14} role="img" aria-hidden={false} aria-label="Clashes" />
            )}
          </>
        );
      }}
    </ItemList>
  );
}
