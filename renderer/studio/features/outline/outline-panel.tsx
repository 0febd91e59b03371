import { useVirtualizer } from '@tanstack/react-virtual';
import {
  type KeyboardEvent,
  type MouseEvent,
  type ReactElement,
  useEffect,
  useId,
  useMemo,
  useRef,
  useState,
} from 'react';
import type { Problem } from '#shared/compile/problems.ts';
import { reorderObjects } from '#shared/edit/core/objects.ts';
import type { RowId } from '#shared/project/document.ts';
import { clamp } from '#shared/text/numbers.ts';
import { isEditing } from '../../core/commands/run.ts';
import { useSession } from '../../core/project/session.ts';
import { select, useStudio } from '../../core/project/studio.ts';
import { transact } from '../../core/project/transactions.ts';
import { useProblems } from '../../core/project/use-problems.ts';
import { type Gap, useRowDrag } from '../../ui/row-drag.tsx';
import { boardOf, idOf, selectedObjects } from '../board/board.ts';
import { useCanvas } from '../board/canvas-state.ts';
import { labelFor, unlocked } from '../board/edits.ts';
import { enterObject } from '../board/typing.ts';
import { ObjectMenu } from '../canvas/object-menu.tsx';
import { OutlineRow, ROW_HEIGHT } from './outline-row.tsx';
import './outline-panel.css';

/** The objects of the active container, topmost first. */
export function OutlinePanel(): ReactElement {
  const session = useSession();
  const board = useStudio(() => boardOf(session));
  const selection = useStudio((studio) => studio.selection);
  const report = useProblems();
  const objects = useMemo(() => board?.objects.toReversed() ?? [], [board]);
  const ids = useMemo(() => objects.map(idOf), [objects]);
  const selected = useMemo(() => new Set(selection), [selection]);
  const problems = useMemo(() => problemsByRow(report.problems), [report]);
  const list = useRef<HTMLDivElement>(null);
  const listId = useId();
  const drag = useRowDrag();
  const rows = useVirtualizer({
    count: objects.length,
    getScrollElement: () => list.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
  });

  // A range runs from the anchor to the cursor. Both give way to a selection that was made elsewhere.
  const [ends, setEnds] = useState<{ readonly anchor?: RowId; readonly cursor?: RowId }>({});
  const indexOf = (id: RowId | undefined): number =>
    ids.indexOf((id && selected.has(id) ? id : selection.at(-1)) ?? '');
  const cursor = indexOf(ends.cursor);
  // Behind another tab the list has no height, and cannot scroll.
  const isInView = Boolean(rows.scrollRect?.height);
  useEffect(() => {
    if (cursor >= 0 && isInView) rows.scrollToIndex(cursor);
  }, [cursor, isInView, rows]);

  const choose = (index: number, extend: boolean, toggle: boolean): void => {
    const id = ids[index];
    if (id === undefined) return;
    const anchor = extend && cursor >= 0 ? indexOf(ends.anchor) : index;
    setEnds({ anchor: ids[anchor] ?? id, cursor: id });
    if (toggle) select(session, selected.has(id) ? selection.filter((other) => other !== id) : [...selection, id]);
    else select(session, ids.slice(Math.min(anchor, index), Math.max(anchor, index) + 1));
  };
  const onPress = (index: number, event: MouseEvent): void => {
    // First, so that a field that is being typed in applies its text to what is still selected.
    list.current?.focus();
    const isPlain = !event.shiftKey && !event.ctrlKey && !event.metaKey;
    // A plain press on one of several may begin to drag them all, so it waits for the click.
    if (event.button === 0 && !isPlain) choose(index, event.shiftKey, event.ctrlKey || event.metaKey);
    else if (!selected.has(ids[index] ?? '')) choose(index, false, false);
    if (isPlain && list.current && isEditing(session)) drag.start(event, list.current, gapAt, moveTo);
  };
  const onClick = (index: number, { shiftKey, ctrlKey, metaKey }: MouseEvent): void => {
    if (!shiftKey && !ctrlKey && !metaKey) choose(index, false, false);
  };
  const gapAt = (y: number): Gap => {
    const index = clamp(Math.round(y / ROW_HEIGHT), 0, ids.length);
    return { index, top: Math.max(1, index * ROW_HEIGHT) };
  };
  const moveTo = (index: number): void => {
    const moved = unlocked(session, selectedObjects(session));
    if (board && moved.length > 0)
      void transact(session, labelFor('Reorder', moved), (project) =>
        reorderObjects(project, board.id, moved.map(idOf), ids.length - index),
      );
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const targets: Record<string, number> = {
      ArrowUp: Math.max(0, cursor - 1),
      ArrowDown: cursor + 1,
      Home: 0,
      End: ids.length - 1,
    };
    const target = targets[event.key];
    if (target !== undefined) choose(target, event.shiftKey, false);
    else if (event.key === 'Enter' && objects[cursor]) enterObject(session, objects[cursor]);
    else if (event.key === 'Escape') select(session, []);
    else return;
    event.preventDefault();
  };

  return (
    <ObjectMenu>
      <div
        ref={list}
        className="outline"
        role="listbox"
        aria-label="Outline"
        aria-multiselectable
        aria-activedescendant={cursor >= 0 ? `${listId}-${cursor}` : undefined}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onPointerLeave={() => useCanvas.of(session).setState({ hovered: undefined })}
      >
        {objects.length === 0 && <p className="outline-empty">No objects yet.</p>}
        <div className="outline-rows" style={{ height: rows.getTotalSize() }}>
          {rows.getVirtualItems().map(({ index }) => {
            const object = objects[index];
            return (
              object && (
                <OutlineRow
                  key={idOf(object)}
                  id={`${listId}-${index}`}
                  object={object}
                  index={index}
                  count={objects.length}
                  isSelected={selected.has(idOf(object))}
                  problem={problems.get(idOf(object))}
                  onPress={(event) => onPress(index, event)}
                  onClick={(event) => onClick(index, event)}
                />
              )
            );
          })}
          {drag.line}
        </div>
      </div>
    </ObjectMenu>
  );
}

/** The gravest error or warning of each row. */
function problemsByRow(problems: readonly Problem[]): Map<RowId | undefined, Problem> {
  const gravestLast = problems.filter(({ severity }) => severity !== 'info').reverse();
  return new Map(gravestLast.map((problem) => [problem.at?.rowId, problem]));
}
