import type { Severity } from '#shared/compile/problems.ts';
import type { CellWrite } from '#shared/edit/sheets/cells.ts';
import type { Session } from '../../../core/project/session.ts';
import { defineStore } from '../../../core/project/session.ts';
import { type Extent, only, type Selection, type Spot } from './range.ts';

export interface CellLook {
  readonly text: string;
  /** Its tooltip. */
  readonly note?: string | undefined;
  readonly tone?: 'heading' | 'muted' | 'gap' | undefined;
  readonly hasFormula?: boolean;
  readonly severity?: Severity | undefined;
}

/** What a grid shows and edits. */
export interface GridModel {
  readonly id: string;
  readonly label: string;
  readonly size: Extent;
  /** The part that is not empty. */
  readonly used: Extent;
  /** The row that stays in sight, or -1. */
  readonly frozenRow: number;
  /** The columns before this one cannot be edited. */
  readonly firstEditable: number;
  columnTitle(column: number): string;
  /** The width that a column has until the user sets one. */
  columnWidth(column: number): number;
  /** What is edited and copied. */
  text(spot: Spot): string;
  look(spot: Spot): CellLook;
  write(label: string, writes: readonly CellWrite[]): Promise<boolean>;
  /** The user has moved the selection. */
  onSelect?(selection: Selection): void;
  /** The selected rows were dragged, so that the first is to stand there. */
  moveRowsTo?(row: number): void;
}

/** It outlasts the view, so a tab comes back as it was left. */
export interface GridState {
  readonly selection: Selection;
  readonly widths: Readonly<Record<number, number>>;
  /** The cell to bring into sight. */
  readonly sought: Spot | undefined;
}

const FRESH: GridState = { selection: only({ row: 0, column: 0 }), widths: {}, sought: undefined };

const useGrids = defineStore<Readonly<Record<string, GridState>>>(() => ({}));

export function useGridState(id: string): GridState {
  return useGrids((grids) => grids[id] ?? FRESH);
}

export function gridState(session: Session, id: string): GridState {
  return useGrids.of(session).getState()[id] ?? FRESH;
}

export function changeGrid(session: Session, id: string, change: Partial<GridState>): void {
  useGrids.of(session).setState({
    [id]: { ...gridState(session, id), ...change, ...(change.sought && { sought: { ...change.sought } }) },
  });
}

/** With `null`, the view does not scroll. */
export function selectCells(
  session: Session,
  model: GridModel,
  selection: Selection,
  sought: Spot | null = selection.active,
): void {
  changeGrid(session, model.id, { selection, sought: sought ?? undefined });
  model.onSelect?.(selection);
}
