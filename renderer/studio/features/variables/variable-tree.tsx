// biome-ignore-all lint/a11y: a virtual tree is no table element, and holds the focus for its rows

import { useVirtualizer } from '@tanstack/react-virtual';
import { type KeyboardEvent, type PointerEvent, type ReactElement, useEffect, useId, useMemo, useState } from 'react';
import type { VariableNode } from '#shared/analysis/variable-tree.ts';
import { useSession } from '../../core/project/session.ts';
import { useStudio } from '../../core/project/studio.ts';
import { useFromSettled } from '../../core/project/use-from-settled.ts';
import { indexAfterKey } from '../../ui/list-keys.ts';
import { dragToCanvas } from '../palette/dragging.ts';
import { startRename } from '../usages/actions.ts';
import { cargoOf, placeOnPage, readUses, removeVariables } from './actions.ts';
import { type TreeRow, useVariablesEditor, variableSoFar } from './editor-state.ts';
import { HEADINGS, VariableCells } from './variable-cells.tsx';

const ROW_HEIGHT = 24;

interface TreeProps {
  readonly rows: readonly TreeRow[];
  /** The selected ones. */
  readonly nodes: readonly VariableNode[];
  readonly empty: string;
}

type Modifiers = Pick<KeyboardEvent, 'shiftKey' | 'ctrlKey' | 'metaKey'>;

export function VariableTree({ rows, nodes, empty }: TreeProps): ReactElement {
  const session = useSession();
  const store = useVariablesEditor.of(session);
  const id = useId();
  const [scroller, setScroller] = useState<HTMLDivElement | null>(null);
  const { selected, current: currentKey, anchor } = useVariablesEditor();
  const current = useMemo(() => rows.findIndex(({ node }) => node.key === currentKey), [rows, currentKey]);
  const virtual = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller,
    estimateSize: () => ROW_HEIGHT,
    overscan: 4,
    paddingStart: ROW_HEIGHT,
    scrollPaddingStart: ROW_HEIGHT,
  });
  const compiled = useStudio((studio) => studio.compiled);
  const settled = useStudio((studio) => studio.settled);
  const { variables } = settled;
  const { value: counting, isBehind } = useFromSettled(readUses);
  const height = virtual.scrollRect?.height;
  // biome-ignore lint/correctness/useExhaustiveDependencies: also when the form takes room, or an edit moves the row
  useEffect(() => {
    if (scroller && current >= 0) virtual.scrollToIndex(current);
  }, [scroller, currentKey, height, variables]);
  useEffect(() => scroller?.focus({ preventScroll: true }), [scroller]);

  const toggle = ({ node, isOpen }: TreeRow): void =>
    store.setState(({ opened }) => ({ opened: new Map(opened).set(node.key, !isOpen) }));
  const select = (index: number, { shiftKey, ctrlKey, metaKey }: Modifiers): void => {
    const key = rows[index]?.node.key;
    if (key === undefined) return;
    const from = shiftKey ? rows.findIndex(({ node }) => node.key === anchor) : -1;
    if (from >= 0) {
      const range = rows.slice(Math.min(from, index), Math.max(from, index) + 1);
      store.setState({ selected: new Set(range.map(({ node }) => node.key)), current: key });
      return;
    }
    const next = new Set(ctrlKey || metaKey ? selected : []);
    if (!next.delete(key)) next.add(key);
    store.setState({ selected: next, current: key, anchor: key });
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== scroller) return;
    const { key, ctrlKey, metaKey } = event;
    const row = rows[current];
    const moved = indexAfterKey(event, current, rows.length);
    if (moved !== undefined) select(moved, event);
    else if (key === 'ArrowRight' && row?.node.isBranch) row.isOpen ? select(current + 1, event) : toggle(row);
    else if (key === 'ArrowLeft' && row)
      row.isOpen
        ? toggle(row)
        : select(
            rows.findLastIndex(({ depth }, at) => at < current && depth < row.depth),
            event,
          );
    else if (key === 'Delete' && nodes.length > 0) void removeVariables(session, nodes);
    else if (key === 'F2' && row?.node.variable) startRename({ kind: 'variable', name: row.node.path });
    else if (key === 'Enter' && event.shiftKey && nodes.length > 0) placeOnPage(session, nodes);
    else if (key === 'a' && (ctrlKey || metaKey))
      store.setState({ selected: new Set(rows.map(({ node }) => node.key)) });
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  const onPress = (event: PointerEvent, { node }: TreeRow, index: number): void => {
    if (event.button !== 0 || (event.target as Element).closest('button')) return;
    const adds = event.shiftKey || event.ctrlKey || event.metaKey;
    // A press on one of several keeps them, so that they can be dragged. The click then leaves only that one.
    const isAmong = !adds && selected.has(node.key);
    if (!isAmong) select(index, event);
    if (!adds)
      dragToCanvas(
        session,
        () => cargoOf(session, isAmong && !node.variable ? nodes : [node]),
        document.body,
        event.nativeEvent,
      );
  };

  const items = virtual.getVirtualItems();
  return (
    <div
      ref={setScroller}
      className="variable-tree"
      role="treegrid"
      aria-label="All variables"
      aria-multiselectable
      aria-busy={isBehind}
      aria-rowcount={rows.length + 1}
      aria-activedescendant={items.some(({ index }) => index === current) ? `${id}-${current}` : undefined}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <div role="rowgroup" style={{ height: virtual.getTotalSize() }}>
        <div role="row" className="variable-row variable-headings">
          {HEADINGS.map((heading) => (
            <span key={heading} role="columnheader" data-column={heading}>
              {heading}
            </span>
          ))}
        </div>
        {items.map(({ index, start }) => {
          const row = rows[index];
          if (!row) return undefined;
          const { node, depth, isOpen } = row;
          const isGone = compiled !== settled && !node.isBranch && !variableSoFar({ compiled, settled }, node.key);
          return (
            <div
              key={node.key}
              id={`${id}-${index}`}
              role="row"
              className={isGone ? 'variable-row trailing' : 'variable-row'}
              aria-label={node.path}
              aria-rowindex={index + 2}
              aria-level={depth + 1}
              aria-expanded={node.isBranch ? isOpen : undefined}
              aria-selected={selected.has(node.key)}
              style={{ top: start }}
              onPointerDown={(event) => onPress(event, row, index)}
              onClick={(event) => !(event.shiftKey || event.ctrlKey || event.metaKey) && select(index, event)}
              onDoubleClick={() => node.isBranch && toggle(row)}
            >
              <VariableCells row={row} counting={counting} onToggle={() => toggle(row)} />
            </div>
          );
        })}
      </div>
      {rows.length === 0 && <p className="watch-empty">{empty}</p>}
    </div>
  );
}
