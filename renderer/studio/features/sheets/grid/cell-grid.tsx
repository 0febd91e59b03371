import {
  type KeyboardEvent,
  type MouseEvent,
  type ReactElement,
  useEffect,
  useId,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from 'react';
import { cellAddress } from '#shared/project/cell-address.ts';
import { CommandContextMenu } from '../../../core/commands/menu.tsx';
import type { MenuEntry } from '../../../core/commands/menu-entries.ts';
import { useSession } from '../../../core/project/session.ts';
import { commitTyping } from '../../../ui/focus.ts';
import { CellBar } from './cell-bar.tsx';
import { CellEditor, moveOf } from './cell-editor.tsx';
import { shownGrid } from './commands.ts';
import { CellRow, LetterRow, slotsOf } from './grid-row.tsx';
import { Layout, ROW_HEIGHT } from './layout.ts';
import { type CellLook, changeGrid, type GridModel, selectCells, useGridState } from './model.ts';
import { type KeyMove, moved } from './moves.ts';
import { beginPointing, fitColumn, partAt } from './pointing.ts';
import { isOneCell, only, rangeOf, type Spot, span, within } from './range.ts';
import { fillSelection, takeClipboardEvent } from './transfer.ts';
import { useViewport } from './use-viewport.ts';
import './cell-grid.css';

const REMEMBERED_ROWS = 500;

/** Each request to bring a cell into sight counts once. Taking it back would render the grid a second time. */
const reached = new WeakSet<Spot>();

interface CellGridProps {
  readonly model: GridModel;
  readonly menu: readonly MenuEntry[];
  readonly hasBar?: boolean;
  /** It stands for an object that is selected on the canvas. */
  isRowMarked(row: number): boolean;
  /** A cell's editor opens or closes. */
  onEditing?(isEditing: boolean): void;
}

interface Editing {
  readonly initial: string;
  readonly place: 'typed' | 'cell' | 'bar';
}

function inOrder(indices: readonly number[]): number[] {
  return [...new Set(indices)].filter((index) => index >= 0).sort((a, b) => a - b);
}

/** Remembers the rows that were asked for lately. */
function looksByRow(model: GridModel, columns: readonly number[]): (row: number) => readonly CellLook[] {
  const known = new Map<number, readonly CellLook[]>();
  return (row) => {
    if (known.size > REMEMBERED_ROWS) known.clear();
    const looks = known.get(row) ?? columns.map((column) => model.look({ row, column }));
    known.set(row, looks);
    return looks;
  };
}

/** A spreadsheet's grid. Only the rows and columns in sight exist. */
export function CellGrid({ model, menu, hasBar, isRowMarked, onEditing }: CellGridProps): ReactElement {
  const session = useSession();
  const activeId = useId();
  const [scroller, setScroller] = useState<HTMLDivElement | null>(null);
  const [editing, setEditing] = useState<Editing>();
  const [dropRow, showDrop] = useState<number>();
  /** Enter after a run of Tabs returns to the column where that began. */
  const tabbedFrom = useRef<number>(undefined);
  const { selection: stored, widths, sought } = useGridState(model.id);
  const { size } = model;
  const active = within(size, stored.active);
  const selection = { anchor: within(size, stored.anchor), reach: within(size, stored.reach), active };
  const layout = useMemo(() => new Layout(model, widths), [model, widths]);
  const view = useViewport(model.id, scroller);
  // The rows that a scroll will bring are made with the selection, so that the browser lays out the window once.
  const scroll = sought && !reached.has(sought) && layout.scrollFor(sought, view);
  const coming = scroll ? { ...view, scrollTop: scroll.top, scrollLeft: scroll.left } : view;
  const focus = (): void => scroller?.focus({ preventScroll: true });

  useEffect(() => scroller?.focus({ preventScroll: true }), [scroller]);
  useLayoutEffect(() => {
    if (!scroller || !sought || reached.has(sought)) return;
    reached.add(sought);
    scroller.scrollTo(layout.scrollFor(sought, scroller));
  }, [scroller, sought, layout]);
  useEffect(() => {
    const end = new AbortController();
    const take = (event: ClipboardEvent): unknown =>
      document.activeElement === scroller && takeClipboardEvent(session, model, event);
    for (const type of ['copy', 'cut', 'paste'] as const) document.addEventListener(type, take, { signal: end.signal });
    shownGrid(session).model = model;
    return () => {
      end.abort();
      shownGrid(session).model = undefined;
    };
  }, [model, scroller, session]);

  const edit = (place: Editing['place'], initial = model.text(active)): void => {
    if (active.column < model.firstEditable) return;
    changeGrid(session, model.id, { sought: active });
    setEditing({ place, initial });
    onEditing?.(true);
  };
  const go = (move: KeyMove): boolean => {
    const next = moved(model, selection, move, Math.max(1, Math.floor(view.clientHeight / ROW_HEIGHT) - 2));
    if (!next) return false;
    const returnsTo = move.key === 'Enter' && isOneCell(next) ? tabbedFrom.current : undefined;
    tabbedFrom.current = move.key === 'Tab' ? (tabbedFrom.current ?? active.column) : undefined;
    const extendsRange = move.shift && /^(Arrow|Page|Home|End)/.test(move.key);
    if (returnsTo === undefined) selectCells(session, model, next, extendsRange ? next.reach : next.active);
    else selectCells(session, model, only({ ...next.active, column: returnsTo }));
    return true;
  };
  const endEdit = (text: string | undefined, move?: KeyMove): void => {
    const fills = move?.key === 'Enter' && move.mod;
    setEditing(undefined);
    onEditing?.(false);
    // The caret of a field that is gone has the browser search the whole window for a place for it, in every frame.
    getSelection()?.removeAllRanges();
    if (move) focus();
    // A command such as Save ends the edit by taking the focus from it.
    else setTimeout(() => document.activeElement === document.body && focus());
    if (text === undefined) return;
    if (fills) void fillSelection(session, model, 'Fill cells', text);
    else void model.write('Edit cell', [{ ...active, text }]);
    if (move && !fills) go(move);
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== scroller) return;
    const move = moveOf(event);
    const { key } = move;
    const isPlain = (!move.mod && !event.altKey) || event.getModifierState('AltGraph');
    // Tab leaves the grid at its sides, so that it is no trap.
    if (key === 'Tab' && isOneCell(selection) && active.column === (move.shift ? 0 : size.columns - 1)) return;
    // What is being composed goes to the field that opens.
    if (key === 'Dead' || key === 'Process') {
      edit('typed', '');
      return;
    }
    if (key === 'F2' && isPlain && !move.shift) edit('cell');
    else if (key === 'Delete' && isPlain) void fillSelection(session, model, 'Clear cells', '');
    else if (key === 'Backspace' && isPlain) edit('typed', '');
    else if (key === 'Escape' && !isOneCell(selection)) selectCells(session, model, only(active));
    else if (event.altKey || (move.mod && /^(Tab|Enter)$/.test(key)) || !go(move)) {
      if (!isPlain || [...key].length !== 1) return;
      edit('typed', key);
    }
    event.preventDefault();
  };
  const onDoubleClick = ({ target }: MouseEvent): void => {
    const { row, column, isGrip } = partAt(target) ?? {};
    if (column !== undefined && isGrip) fitColumn(session, model, column);
    else if (column !== undefined && row !== undefined) edit('cell');
  };

  const editor = editing && (
    <CellEditor
      label={`Cell ${cellAddress(active.row, active.column)}`}
      initial={editing.initial}
      isQuick={editing.place === 'typed'}
      onEnd={endEdit}
    />
  );
  // The active cell always exists: it may hold the editor, and a screen reader speaks of it.
  const { top, left, bottom, right } = layout.visible(coming);
  const rows = size.rows === 0 ? [] : inOrder([model.frozenRow, active.row, ...span(top, bottom)]);
  const columns = useMemo(() => inOrder([active.column, ...span(left, right)]), [active.column, left, right]);
  const range = rangeOf(selection);
  const slots = useMemo(() => slotsOf(layout, columns), [layout, columns]);
  const looksOf = useMemo(() => looksByRow(model, columns), [model, columns]);
  const parts = { slots, gutter: layout.gutter, left: range.left, right: range.right };

  return (
    <>
      {hasBar && (
        <CellBar
          model={model}
          selection={selection}
          editor={editing?.place === 'bar' && editor}
          onEdit={() => edit('bar')}
          onLeave={focus}
        />
      )}
      <CommandContextMenu commands={menu}>
        {/* biome-ignore lint/a11y/useSemanticElements: a table cannot leave rows out */}
        <div
          ref={setScroller}
          className="cells"
          role="grid"
          aria-label={model.label}
          aria-multiselectable
          aria-rowcount={size.rows + 1}
          aria-colcount={size.columns + 1}
          aria-activedescendant={rows.length > 0 ? activeId : undefined}
          data-panned={view.scrollLeft > 0}
          tabIndex={0}
          onKeyDown={onKeyDown}
          onDoubleClick={onDoubleClick}
          onPointerDown={(event) => {
            commitTyping();
            tabbedFrom.current = undefined;
            if (scroller) beginPointing(session, { model, layout, scroller, showDrop }, event);
          }}
        >
          <div className="cells-sheet" style={{ width: layout.left(size.columns), height: layout.top(size.rows) }}>
            <LetterRow {...parts} model={model} />
            {rows.map((row) => (
              <CellRow
                key={row}
                {...parts}
                row={row}
                top={layout.top(row)}
                looks={looksOf(row)}
                firstEditable={model.firstEditable}
                isFrozen={row === model.frozenRow}
                {...((row < range.top || row > range.bottom) && { left: -1, right: -1 })}
                isMarked={isRowMarked(row)}
                activeColumn={row === active.row ? active.column : -1}
                activeId={activeId}
                editor={row === active.row && editing?.place !== 'bar' && editor}
              />
            ))}
            {dropRow !== undefined && <div className="cells-drop" style={{ top: layout.top(dropRow) }} />}
          </div>
        </div>
      </CommandContextMenu>
    </>
  );
}
