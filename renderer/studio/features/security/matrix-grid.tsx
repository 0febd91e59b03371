import { useVirtualizer } from '@tanstack/react-virtual';
import { type KeyboardEvent, type ReactElement, useEffect, useRef, useState } from 'react';
import type { AccessMatrix } from '#shared/analysis/security/matrix.ts';
import type { Operable } from '#shared/analysis/security/operables.ts';
import { labelOf } from '#shared/compile/scene.ts';
import type { LockOption } from '#shared/edit/security/object-lock.ts';
import { MAX_LEVEL } from '#shared/objects/kit/actions.ts';
import { clamp } from '#shared/text/numbers.ts';
import { useSession } from '../../core/project/session.ts';
import { selectIn, showContainer, useStudio } from '../../core/project/studio.ts';
import { indexAfterKey } from '../../ui/list-keys.ts';
import { changeLock, mayLoseLastBit } from './actions.ts';
import { CURSOR_ID, keyOf, MatrixCells, rowNow } from './matrix-row.tsx';
import { useSecurity } from './use-security.ts';

const ROW_HEIGHT = 30;
const HEAD_HEIGHT = 40;

/** The canvas selects an object inside a group by its instance. */
const selectionOf = ({ chain }: Operable): string[] => chain.slice(0, 1).map(({ rowId }) => rowId);

export function MatrixGrid({
  matrix,
  rows,
}: {
  readonly matrix: AccessMatrix;
  readonly rows: readonly Operable[];
}): ReactElement {
  const session = useSession();
  const { bitwise, neededRights } = useSecurity();
  const containerId = useStudio((state) => state.containerId);
  const selection = useStudio((state) => state.selection);
  const hasUsers = useStudio(({ compiled }) => compiled.scope.definitions.users.length > 0);
  const locks: LockOption[] = hasUsers || neededRights.length > 0 ? ['PWL', 'Right'] : ['PWL'];
  const firstVerdict = 1 + locks.length;
  const lastColumn = firstVerdict + matrix.columns.length - 1;
  const grid = useRef<HTMLTableElement>(null);
  const [pointed, setPointed] = useState({ key: '', column: 0 });

  const isSelected = (row: Operable): boolean =>
    row.page.root.rowId === containerId && selection.includes(selectionOf(row)[0] ?? '');
  // The cursor follows a selection that was made elsewhere, or by an undo.
  const pointedIndex = rows.findIndex((one) => isSelected(one) && keyOf(one) === pointed.key);
  const index = pointedIndex >= 0 ? pointedIndex : rows.findIndex(isSelected);
  const [row, column] = [rows[index], Math.min(pointed.column, lastColumn)];
  const viewer = matrix.columns[column - firstVerdict];

  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => grid.current,
    estimateSize: () => ROW_HEIGHT,
    scrollMargin: HEAD_HEIGHT,
    scrollPaddingStart: HEAD_HEIGHT,
    overscan: 6,
  });
  const items = virtualizer.getVirtualItems();
  useEffect(() => {
    if (index >= 0) virtualizer.scrollToIndex(index);
  }, [index, virtualizer]);
  useEffect(() => {
    if (pointed.key) document.getElementById(CURSOR_ID)?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [pointed]);

  const point = (to: Operable | undefined, at: number): void => {
    if (!to) return;
    setPointed({ key: keyOf(to), column: clamp(at, 0, lastColumn) });
    selectIn(session, to.page.root.rowId, selectionOf(to));
  };
  const activate = async (shown: Operable, at: number): Promise<void> => {
    const target = rowNow(session.state.compiled, shown);
    if (!target) return;
    const chosen = matrix.columns[at - firstVerdict];
    const own = target.node.props.level ?? 0;
    if (at === 0) showContainer(session, target.page.root.rowId, selectionOf(target));
    else if (!chosen) document.getElementById(CURSOR_ID)?.querySelector('input')?.focus();
    else if (chosen.kind === 'level') {
      const isBit = bitwise && chosen.level > 0 && chosen.level !== MAX_LEVEL;
      const level = isBit ? own ^ chosen.level : chosen.level;
      if (level !== own && (!isBit || (await mayLoseLastBit([own], [level]))))
        void changeLock(session, target, 'PWL', level === 0 ? '' : String(level));
    }
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== grid.current || event.ctrlKey || event.metaKey || event.altKey) return;
    const next = indexAfterKey(event, index, rows.length);
    if (next !== undefined) point(rows[next], column);
    else if (event.key === 'ArrowLeft') point(row ?? rows[0], column - 1);
    else if (event.key === 'ArrowRight') point(row ?? rows[0], column + 1);
    else if (row && ['Enter', ' ', 'F2'].includes(event.key)) activate(row, column);
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  /** A field that has taken Enter, or has left on Escape, gives the keys back to the grid. */
  const onKeyDownCapture = ({ key, target }: KeyboardEvent): void => {
    if (!(target instanceof HTMLInputElement) || (key !== 'Enter' && key !== 'Escape')) return;
    setTimeout(() => {
      const isTaken = key === 'Enter' && document.activeElement === target && target.ariaInvalid !== 'true';
      if (isTaken || document.activeElement === document.body) grid.current?.focus();
    });
  };

  return (
    <>
      <table
        ref={grid}
        className="matrix-grid"
        // biome-ignore lint/a11y/noNoninteractiveElementToInteractiveRole: a table with a cursor is a grid.
        role="grid"
        aria-label="Access matrix"
        aria-rowcount={rows.length + 1}
        aria-activedescendant={items.some((item) => item.index === index) ? CURSOR_ID : undefined}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onKeyDownCapture={onKeyDownCapture}
      >
        <thead>
          <tr aria-rowindex={1} style={{ height: HEAD_HEIGHT }}>
            <th className="matrix-object">Page and object</th>
            {locks.map((option) => (
              <th key={option} className="matrix-lock">
                {option === 'PWL' ? 'Needs level' : 'Needs right'}
              </th>
            ))}
            {matrix.columns.map(({ kind, name, level }) => (
              <th key={`${kind} ${level} ${name}`} className="matrix-verdict" title={name}>
                <span className="truncated">{name}</span>
                <span className="matrix-muted">{kind === 'user' ? 'user' : level}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody
          style={{ height: virtualizer.getTotalSize(), paddingTop: (items[0]?.start ?? HEAD_HEIGHT) - HEAD_HEIGHT }}
        >
          {items.flatMap((item) => {
            const shown = rows[item.index];
            return shown ? (
              <tr
                key={keyOf(shown)}
                aria-rowindex={item.index + 2}
                aria-selected={isSelected(shown)}
                style={{ height: ROW_HEIGHT }}
              >
                <MatrixCells
                  matrix={matrix}
                  row={shown}
                  locks={locks}
                  cursor={item.index === index ? column : undefined}
                  onPoint={(at) => point(shown, at)}
                  onActivate={(at) => activate(shown, at)}
                />
              </tr>
            ) : (
              []
            );
          })}
        </tbody>
      </table>
      <p className="matrix-detail trailing" role="status">
        {row && viewer ? (
          <>
            <strong>
              {labelOf(row.node)} for {viewer.name}.
            </strong>{' '}
            {matrix.explain(row, viewer)}
          </>
        ) : (
          `Click a cell to see why, and by which pages. Double-click it or press Enter to ${bitwise ? 'give or take that bit' : 'ask for that level'}.`
        )}
      </p>
    </>
  );
}
